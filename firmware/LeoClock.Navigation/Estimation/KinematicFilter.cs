using LeoClock.Prediction;

namespace LeoClock.Navigation;

/// <summary>An epoch that the filter has taken in.</summary>
/// <param name="Time">The round time that the results are given for.</param>
/// <param name="Prior">The position at that time, to which the filter's correction is added.</param>
/// <param name="ClockShift">What the clocks gain from the instant of reception to that time.</param>
/// <param name="LargestSigma">A position whose formal error is larger, in metres, has no geometry to speak of.</param>
internal readonly record struct KinematicEpoch(
    GpsInstant Time, Vector3D Prior, (ClockOffset Gain, ClockOffset Sigma) ClockShift, double LargestSigma)
{
    /// <summary>In metres: how far the position may be off because no velocity could carry it to its time.</summary>
    public double Lag { get; init; }

    /// <summary>A clock at <see cref="Time"/>, from its estimate at the instant of reception.</summary>
    public SystemClock Clock(in ClockEstimate estimate, double variance)
    {
        var clock = estimate.Solved(variance + ClockShift.Sigma.Metres * ClockShift.Sigma.Metres);
        return clock with { Offset = clock.Offset + ClockShift.Gain };
    }
}

/// <summary>
/// A receiver's position and clocks, free at every epoch, by a forward filter (Wang et al. 2024, section 2.1.1).
/// </summary>
internal sealed class KinematicFilter
{
    /// <summary>The position, a clock for each system, and the receiver's own.</summary>
    public const int MostStates = 3 + 3 + ReceiverUnknowns.MostStates;

    // Without a velocity, a position can be moved to its round time only if that is this close: 8 cm in low orbit.
    private const long NegligibleShiftNanoseconds = 10_000;
    private const double LowOrbitSpeed = 7800;

    // A position is given if its formal error is within so many metres, or so many times that of a range.
    private const double UsefulSigma = 10;
    private const double LargestDilution = 6;

    private readonly InformationFilter _filter;
    private readonly CodeFix _fix;
    private ClockRate _rate;

    public KinematicFilter(InformationFilter filter, ReceiverModel model, ObservationUse use, bool hasGradients)
    {
        _filter = filter;
        _fix = new CodeFix(model);
        Receiver = new ReceiverFilter(filter, use, hasGradients);
        Position = [Free(Vector3D.UnitX), Free(Vector3D.UnitY), Free(Vector3D.UnitZ)];
    }

    public ReceiverFilter Receiver { get; }

    public (Unknown Unknown, Vector3D Effect)[] Position { get; }

    public Vector3D Correction => new(Position[0].Unknown.Value, Position[1].Unknown.Value, Position[2].Unknown.Value);

    /// <summary>The formal error of the last epoch's position in three dimensions, in metres.</summary>
    public double PositionSigma => Math.Sqrt(Variance(0) + Variance(1) + Variance(2));

    /// <inheritdoc cref="ClockRate.MillisecondJump"/>
    public int MillisecondJump => _rate.MillisecondJump;

    /// <summary>Null where the code gives no fix. The filter is left as it was.</summary>
    public Fix? Locate(TrackedEpoch epoch) => _fix.Linearise(epoch, Receiver.Unknowns.RangeSigma);

    public KinematicEpoch Step(TrackedEpoch epoch, in Fix fix)
    {
        foreach (var (unknown, _) in Position)
        {
            _filter.Restart(unknown, ReceiverFilter.Unconstrained);
        }

        Receiver.Open(fix.Time, fix.Sightings, Position).Update();
        _rate.Follow(fix.Time, Receiver.Clocks[0].Solved(double.NaN).Offset);
        var velocity = _fix.Accept(fix.Time, fix.Position + Correction);
        var nominal = epoch.Nominal(fix.Time);
        var shift = nominal - fix.Time;
        var isLeftBehind = velocity is null && Math.Abs(shift.Nanoseconds) > NegligibleShiftNanoseconds;
        return new KinematicEpoch(
            nominal,
            fix.Position + shift.Seconds * (velocity ?? default),
            _rate.Over(shift),
            Math.Max(UsefulSigma, LargestDilution * Receiver.Unknowns.RangeSigma))
        {
            Lag = isLeftBehind ? LowOrbitSpeed * Math.Abs(shift.Seconds) : 0,
        };
    }

    private double Variance(int axis) => _filter.Variance((Position[axis].Unknown, 1));

    private (Unknown, Vector3D) Free(Vector3D axis) =>
        (_filter.Add(ReceiverFilter.EpochRank, ReceiverFilter.Unconstrained), axis);
}
