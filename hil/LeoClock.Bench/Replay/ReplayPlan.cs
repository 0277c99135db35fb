using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>What to send, and what to ask for.</summary>
/// <param name="Samples">In the order to send them.</param>
/// <param name="Origins">Rising. The request at an origin follows the samples that arrive up to it, and precedes all later ones.</param>
public sealed record ReplayPlan(PredictorSettings Settings, IReadOnlyList<ClockSample> Samples, IReadOnlyList<GpsInstant> Origins, IReadOnlyList<Duration> Horizons)
{
    /// <summary>Seconds of data per second of wall time; null for as fast as the target answers.</summary>
    public double? Speed { get; init; }

    /// <summary>When each sample is sent, in rising order, where that is not the time of its tag.</summary>
    public IReadOnlyList<GpsInstant>? Arrivals { get; init; }

    /// <summary>Where given, its epochs are sent in place of the samples, which then only give their times.</summary>
    public ReceiverFeed? Receiver { get; init; }

    /// <summary>What commands the oscillator meanwhile, if anything. It serves for one replay.</summary>
    public ISteering? Steering { get; init; }

    public GpsInstant ArrivalOf(int sample) => Arrivals?[sample] ?? Samples[sample].Time;
}
