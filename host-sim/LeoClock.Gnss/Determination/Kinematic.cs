using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Gnss;

/// <summary>A receiver's position and clocks, free at every epoch, by a forward Kalman filter (Wang et al. 2024, section 2.1.1).</summary>
public sealed class Kinematic
{
    // An epoch whose formal error is larger than this many metres has no geometry to speak of.
    private const double LargestSigma = 10;

    // Without a velocity, a position can be moved to its round time only if that is this close: 8 cm in low orbit.
    private static readonly Duration NegligibleShift = Duration.FromSeconds(1e-5);

    private readonly Smoother? _smoother;
    private readonly InformationFilter _filter;
    private readonly ReceiverFilter _receiver;
    private readonly CodeFix _fix;
    private readonly (Unknown Unknown, Vector3D Effect)[] _position;
    private readonly List<EpochSolution> _solved = [];

    private Kinematic(ReceiverModel model, Receiver receiver, bool isSmoothed)
    {
        _smoother = isSmoothed ? new Smoother() : null;
        _filter = new InformationFilter(_smoother);
        _receiver = new ReceiverFilter(_filter, receiver);
        _fix = new CodeFix(model);
        _position = [.. new[] { Vector3D.UnitX, Vector3D.UnitY, Vector3D.UnitZ }.Select(axis => (_filter.Add(ReceiverFilter.EpochRank, ReceiverFilter.Unconstrained), axis))];
    }

    private Vector3D Correction => new(_position[0].Unknown.Value, _position[1].Unknown.Value, _position[2].Unknown.Value);

    /// <param name="isSmoothed">False uses no observation later than each epoch. True uses them all.</param>
    public static Solution Solve(Receiver receiver, GnssProducts products, bool isSmoothed = false, CancellationToken cancellation = default)
    {
        var pass = new ReceiverPass(receiver, products);
        var kinematic = new Kinematic(pass.Model, receiver, isSmoothed);
        foreach (var epoch in pass.Epochs())
        {
            cancellation.ThrowIfCancellationRequested();
            kinematic.Step(epoch);
        }

        if (isSmoothed)
        {
            kinematic._filter.Smooth();
            kinematic._solved.Reverse();
        }

        return kinematic._solved.Count > 0 ? new Solution(kinematic._solved, pass.Observed, pass.Breaks, kinematic._receiver.Statistics, ReceiverPass.Notices([pass])) : throw pass.Failure();
    }

    private void Step(TrackedEpoch epoch)
    {
        if (_fix.Linearise(epoch) is not var (sightings, time, prior))
        {
            return;
        }

        foreach (var (unknown, _) in _position)
        {
            _filter.Restart(unknown, ReceiverFilter.Unconstrained);
        }

        ReceiverFilter.Update(_receiver.Open(time, sightings, _position));
        var (clocks, used) = (_receiver.Clocks, _receiver.Used.Count);
        var (velocity, nominal) = (_fix.Accept(time, prior + Correction), epoch.Nominal(time));
        if (velocity is null && Math.Abs((nominal - time).Nanoseconds) > NegligibleShift.Nanoseconds)
        {
            return;
        }

        var atNominal = prior + (nominal - time).Seconds * (velocity ?? default);
        if (_smoother is null)
        {
            Record(nominal, atNominal, clocks, used, terms => _filter.Variance(terms));
        }
        else
        {
            _smoother.Visit(() => Record(nominal, atNominal, clocks, used, terms => _smoother.Variance(terms)));
        }
    }

    private void Record(GpsInstant time, Vector3D prior, List<ClockEstimate> clocks, int used, Func<(Unknown, double)[], double> variance)
    {
        var sigma = Math.Sqrt(_position.Sum(axis => variance([(axis.Unknown, 1)])));
        if (sigma < LargestSigma && (_solved.Count == 0 || _solved[^1].Time != time))
        {
            _solved.Add(new EpochSolution(time, prior + Correction, sigma, clocks.ConvertAll(clock => clock.Solved(variance(clock.Terms))), used));
        }
    }
}
