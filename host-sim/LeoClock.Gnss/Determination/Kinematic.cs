namespace LeoClock.Gnss;

/// <summary>Runs the navigator's kinematic filter over a file, and smooths it if asked.</summary>
public sealed class Kinematic
{
    private readonly Smoother? _smoother;
    private readonly InformationFilter _filter;
    private readonly KinematicFilter _forward;
    private readonly List<EpochSolution> _solved = [];

    private Kinematic(ReceiverModel model, Receiver receiver, bool isSmoothed)
    {
        _smoother = isSmoothed ? new Smoother() : null;
        _filter = new InformationFilter(_smoother);
        _forward = new KinematicFilter(_filter, model, receiver.Use, receiver.HasGradients);
    }

    /// <param name="isSmoothed">False uses no observation later than each epoch. True uses them all.</param>
    public static Solution Solve(
        Receiver receiver, GnssProducts products, bool isSmoothed = false, CancellationToken cancellation = default)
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

        var statistics = kinematic._forward.Receiver.Statistics;
        return kinematic._solved.Count > 0
            ? new Solution(kinematic._solved, pass.Observed, pass.Breaks, statistics, ReceiverPass.Notices([pass]))
            : throw pass.Failure();
    }

    private void Step(TrackedEpoch tracked)
    {
        if (_forward.Locate(tracked) is not { } fix || _forward.Step(tracked, fix) is not { Lag: 0 } epoch)
        {
            return;
        }

        ClockEstimate[] clocks = [.. _forward.Receiver.Clocks];
        var used = _forward.Receiver.Used.Count;
        if (_smoother is null)
        {
            Record(epoch, clocks, used);
        }
        else
        {
            _smoother.Visit(() => Record(epoch, clocks, used));
        }
    }

    private double Variance(params ReadOnlySpan<(Unknown, double)> terms) =>
        _smoother?.Variance(terms) ?? _filter.Variance(terms);

    private void Record(KinematicEpoch epoch, ClockEstimate[] clocks, int used)
    {
        var variance = 0.0;
        foreach (var (unknown, _) in _forward.Position)
        {
            variance += Variance((unknown, 1));
        }

        var sigma = Math.Sqrt(variance);
        if (sigma < epoch.LargestSigma && (_solved.Count == 0 || _solved[^1].Time != epoch.Time))
        {
            var solved = Array.ConvertAll(clocks, clock => epoch.Clock(clock, Variance(clock.Terms)));
            _solved.Add(new EpochSolution(epoch.Time, epoch.Prior + _forward.Correction, sigma, solved, used));
        }
    }
}
