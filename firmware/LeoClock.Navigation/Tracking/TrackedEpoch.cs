using LeoClock.Prediction;

namespace LeoClock.Navigation;

/// <summary>One satellite's code and phase in metres, free of the ionosphere where it has two carriers.</summary>
/// <param name="Phase">NaN where there is none.</param>
/// <param name="Arc">Changes whenever the phase may have a new ambiguity.</param>
/// <param name="CodePair">
/// 0 for the pair of channels that defines the receiver's clock. Each other pair has a receiver bias of its own.
/// </param>
/// <param name="Ripples">
/// Counts the arc's geometry-free jumps that may be the ionosphere's. Only the residuals can tell those from slips.
/// </param>
public readonly record struct Measurement(
    SatelliteId Satellite, double Code, double Phase, int Arc, int CodePair, int Ripples = 0)
{
    public required BandPair Bands { get; init; }

    /// <summary>Whether the satellite's delay of this code, against the pair of its clock, is still in it.</summary>
    public bool HasGroupDelay { get; init; }
}

/// <summary>One epoch's measurements. On board a single one is filled again and again.</summary>
public sealed class TrackedEpoch(int capacity)
{
    private const long GridNanoseconds = 10_000_000;
    private const long SecondNanoseconds = 1_000_000_000;

    /// <summary>The receiver clock's reading.</summary>
    public GpsInstant Tag { get; internal set; }

    public List<Measurement> Measurements { get; } = new(capacity);

    /// <summary>The instant of reception in GPS time, for a receiver clock in metres.</summary>
    public GpsInstant Reception(double clock) => Tag - Duration.FromSeconds(clock / Physics.SpeedOfLight);

    /// <summary>
    /// The round GPS time that results are given for: the tag where the receiver samples on its own round times, else
    /// the round time nearest to reception.
    /// </summary>
    public GpsInstant Nominal(GpsInstant reception)
    {
        var round = Round(reception);
        var isTagRound = Tag.Nanoseconds % GridNanoseconds == 0
            && Math.Abs((Tag - reception).Nanoseconds) < 2 * GridNanoseconds;

        // A receiver that samples on GPS seconds has a round tag by chance, whenever its clock passes 10 ms.
        return isTagRound && round.Nanoseconds % SecondNanoseconds != 0 ? Tag : round;
    }

    /// <summary>The nearest multiple of 10 ms.</summary>
    public static GpsInstant Round(GpsInstant time) =>
        new((time.Nanoseconds + GridNanoseconds / 2) / GridNanoseconds * GridNanoseconds);

    /// <summary>
    /// The multiple of <paramref name="interval"/> that the tag stands for, or null if it lies between two.
    /// </summary>
    public GpsInstant? OnGrid(Duration interval)
    {
        var nearest = (Tag.Nanoseconds + interval.Nanoseconds / 2) / interval.Nanoseconds * interval.Nanoseconds;
        return Math.Abs(Tag.Nanoseconds - nearest) < 2 * GridNanoseconds ? new GpsInstant(nearest) : null;
    }
}
