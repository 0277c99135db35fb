using System.Diagnostics.CodeAnalysis;

namespace LeoClock.Prediction;

/// <summary>
/// Takes clock samples one at a time, at any spacing, and forecasts the clock for any horizon.
/// Every call first checks the state for upsets, and mends it. All memory is taken by the constructor.
/// An instance is for one thread.
/// </summary>
public sealed class ClockPredictor
{
    /// <summary>No model's saved state is larger.</summary>
    public const int MostStateBytes = 96 * 1024;

    // So many samples in a row that each leave the model without numbers show that the model is at fault.
    private const int MostUnsoundSamples = 3;

    private readonly UpsetGuard _guard;
    private int _unsoundSamples;

    /// <exception cref="ArgumentException">A setting is out of range.</exception>
    public ClockPredictor(PredictorSettings settings)
    {
        if (settings.Problem() is { } problem)
        {
            throw new ArgumentException(problem, nameof(settings));
        }

        _guard = new UpsetGuard(new Forecaster(settings));
    }

    public PredictorSettings Settings => _guard.Unchecked.Settings;

    /// <summary>The time of the latest sample whose tag was in order.</summary>
    public GpsInstant? LatestSampleTime => _guard.ForReading().LatestSampleTime;

    /// <summary>Whether a sample, a step or the time is in doubt. The sigma then covers it, or the state is invalid.</summary>
    public bool IsInDoubt => _guard.ForReading().IsInDoubt;

    /// <summary>How often the state was found damaged, and was mended.</summary>
    public int Upsets => _guard.Upsets;

    /// <summary>For callers that ask several things of one check.</summary>
    internal UpsetGuard Guard => _guard;

    /// <summary>Makes a predictor from what <see cref="Save"/> wrote under the same settings.</summary>
    public static bool TryRestore(PredictorSettings settings, ReadOnlySpan<byte> state, [NotNullWhen(true)] out ClockPredictor? predictor)
    {
        var restored = new ClockPredictor(settings);
        var codec = StateCodec.Restoring(state);
        var isWhole = restored._guard.Unchecked.Transfer(ref codec) && !codec.Failed && codec.Position == state.Length;
        restored._guard.Commit();
        predictor = isWhole ? restored : null;
        return isWhole;
    }

    /// <summary>Screens the sample and learns from it. A bad sample is reported, never thrown; a bad optional field is ignored.</summary>
    public SampleReport Add(in ClockSample sample) => Add(sample, default);

    /// <summary>The same, with what else is known of the time, which the sample's tag is checked against.</summary>
    public SampleReport Add(in ClockSample sample, in SampleArrival arrival)
    {
        var forecaster = _guard.ForWriting();
        var report = forecaster.Add(sample, arrival);
        if (forecaster.IsSound)
        {
            _unsoundSamples = 0;
            _guard.Commit();
            return report;
        }

        _guard.Mend();
        if (++_unsoundSamples >= MostUnsoundSamples)
        {
            _guard.StartOver();
        }

        return new SampleReport(Findings.NotFinite, sample.Time, default);
    }

    /// <summary>
    /// Takes a reading of the oscillator's temperature from after the latest sample. In an outage such readings carry
    /// the forecasts whose origin is not before them. One that is out of order or out of range is ignored.
    /// </summary>
    public void AddTemperature(GpsInstant time, double celsius)
    {
        _guard.ForWriting().AddTemperature(time, celsius);
        _guard.Commit();
    }

    /// <summary>
    /// Tells of a step at the next sample, such as a receiver's millisecond jump, a restart of the solution or a change
    /// of product. One of known size is applied as it is. One of unknown size is believed from three samples, with no probation.
    /// </summary>
    public void AnnounceStep(ClockOffset? size)
    {
        _guard.ForWriting().AnnounceStep(size);
        _guard.Commit();
    }

    /// <summary>
    /// Tells of an error that the latest samples share, such as a GNSS solution's. No model can see it in their scatter,
    /// so it is added to every forecast's sigma, in quadrature, until it is told anew.
    /// </summary>
    public void AnnounceSharedError(ClockOffset sigma)
    {
        _guard.ForWriting().AnnounceSharedError(sigma);
        _guard.Commit();
    }

    /// <summary>
    /// The clock at <paramref name="origin"/> + <paramref name="horizon"/>, as known at <paramref name="origin"/>.
    /// An origin before the samples in use gives no forecast, since that would be hindsight.
    /// </summary>
    public Forecast Predict(GpsInstant origin, Duration horizon) => _guard.ForReading().Predict(origin, horizon);

    public PredictorState StateAt(GpsInstant now) => _guard.ForReading().StateAt(now);

    /// <summary>How long after <paramref name="origin"/> two sigmas stay within <see cref="PredictorSettings.ValidityLimit"/>.</summary>
    public Duration ValidFor(GpsInstant origin) => _guard.ForReading().ValidFor(origin);

    /// <summary>The compact navigation message for <see cref="PredictorSettings.MessageInterval"/> from <paramref name="origin"/> on.</summary>
    public BroadcastMessage Broadcast(GpsInstant origin) => Broadcast(origin, MessageFormat.Compact);

    /// <summary>The same in either format. The wide one also holds a clock that is far off, or that drifts fast.</summary>
    public BroadcastMessage Broadcast(GpsInstant origin, MessageFormat format) =>
        _guard.ForReading().Broadcast(origin, format);

    /// <summary>The curve behind the forecast at <paramref name="horizon"/> from the latest accepted sample; all zero before the first.</summary>
    /// <param name="terms">Room for <see cref="ModelCoefficients.MostTerms"/> periodic terms.</param>
    public ModelCoefficients GetCoefficients(Duration horizon, Span<PeriodicTerm> terms) =>
        _guard.ForWriting().GetCoefficients(horizon, terms);

    /// <summary>What has been learned of the clock's answer to radiation and temperature. Only the adaptive model learns it.</summary>
    public RadiationResponse GetRadiationResponse() => _guard.ForReading().GetRadiationResponse();

    /// <summary>Writes everything learned, and returns its length. It has no checksum: store it under one.</summary>
    /// <param name="destination">At least <see cref="MostStateBytes"/> long.</param>
    public int Save(Span<byte> destination)
    {
        var codec = StateCodec.Saving(destination);
        _guard.ForWriting().Transfer(ref codec);
        return codec.Position;
    }
}
