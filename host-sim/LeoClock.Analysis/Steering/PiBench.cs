using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>
/// A proportional-integral loop. For each new offset x it sets the rate to -(P x + I Σx) / T, with T its interval.
/// Without a new solution it holds the integral's part.
/// </summary>
/// <param name="IsSearched">Whether its gains were searched for in hindsight, and not set by a time constant.</param>
public sealed record PiLoop(Duration Interval, double Proportional, double Integral, bool IsSearched);

/// <summary>
/// Runs PI loops on the same solutions, actuator and limits as the firmware had. They are spared the clock's first
/// offset and its steps, which would otherwise decide their gains.
/// </summary>
internal sealed class PiBench
{
    private const double NanosecondsPerSecond = 1e9;
    private const int SamplesOfFirstRate = 10;

    // The search's first grid, in octaves below P = 1 and below I = P². Each further one is finer, about the best.
    private const int OctavesOfProportional = 10;
    private const int OctavesOfIntegral = 10;
    private const int Refinements = 3;

    private readonly SteeringJob _job;
    private readonly IReadOnlyList<ClockSample> _solutions;
    private readonly GpsInstant[] _arrivals;
    private readonly Duration _interval;

    /// <param name="scored">The indices of the true clock's samples that count.</param>
    public PiBench(SteeringJob job, IReadOnlyList<ClockSample> solutions, GpsInstant[] arrivals, List<int> scored)
    {
        (_job, _arrivals) = (job, arrivals);
        _interval = AgeLadder.RoundUp(job.Settings.SteerInterval, Truth.Of(job.Clock).Spacing);
        PhaseStep[] spared = [new(default, default, solutions[0].Offset), .. job.Truth.Steps.All];
        _solutions = solutions.WithoutSteps(spared);
        var truth = job.Truth.Samples.WithoutSteps(spared);
        Free = scored.ConvertAll(index => truth[index]);
    }

    public IReadOnlyList<ClockSample> Free { get; }

    /// <summary>
    /// The loop with the firmware's own poles or, where that steers tightly, with the least RMS offset.
    /// </summary>
    public PiLoop Tuned(CancellationToken cancel)
    {
        if (_job.Settings.SteerTimeConstant > Duration.Zero)
        {
            var pole = Math.Exp(-(_interval / _job.Settings.SteerTimeConstant));
            return new PiLoop(_interval, 1 - pole * pole, (1 - pole) * (1 - pole), IsSearched: false);
        }

        var best = Best(
            from p in Enumerable.Range(0, OctavesOfProportional + 1)
            from i in Enumerable.Range(0, OctavesOfIntegral / 2 + 1)
            select ((double)-p, -2.0 * (p + i)));
        for (var round = 0; round < Refinements; round++)
        {
            var stride = Math.Pow(0.5, round);
            best = Best(
                from p in Enumerable.Range(-1, 3)
                from i in Enumerable.Range(-2, 5)
                select (best.P + p * stride / 2, best.I + i * stride));
        }

        return LoopOf(best);

        (double P, double I) Best(IEnumerable<(double P, double I)> octaves) =>
            octaves.AsParallel().AsOrdered().WithCancellation(cancel)
                .Select(gains => (Gains: gains, Cost: Run(LoopOf(gains)).Samples.Sum(Square)))
                .ToList()
                .MinBy(tried => double.IsNaN(tried.Cost) ? double.PositiveInfinity : tried.Cost)
                .Gains;

        PiLoop LoopOf((double P, double I) octaves) =>
            new(_interval, double.Exp2(octaves.P), double.Exp2(octaves.I), true);

        static double Square(ClockSample sample) => sample.Offset.Nanoseconds * sample.Offset.Nanoseconds;
    }

    public SteeredClock Run(PiLoop loop)
    {
        var actuator = new SimulatedActuator(_job.Rig, [], _job.Start);
        var (range, largestStep) = (LimitOf(_job.Settings.SteerRange), LimitOf(_job.Settings.SteerMaxStep));
        var integral = Math.Clamp(_solutions.MedianRate(0, SamplesOfFirstRate), -range, range);
        actuator.Apply(_job.Start, -integral);
        var arrived = 0;
        for (var now = _arrivals[0]; arrived < _arrivals.Length; now += loop.Interval)
        {
            var before = arrived;
            while (arrived < _arrivals.Length && _arrivals[arrived] <= now)
            {
                arrived++;
            }

            var latest = _solutions[arrived - 1];
            var offset = arrived > before ? actuator.Reported(latest, latest.Time).Offset.Nanoseconds : 0;
            integral = Math.Clamp(integral + loop.Integral * offset / loop.Interval.Seconds, -range, range);
            var wanted = Math.Clamp(-integral - loop.Proportional * offset / loop.Interval.Seconds, -range, range);
            actuator.Apply(now, Math.Clamp(wanted, actuator.Setting - largestStep, actuator.Setting + largestStep));
        }

        return new SteeredClock(Free, actuator);
    }

    private static double LimitOf(double fraction) =>
        fraction > 0 ? fraction * NanosecondsPerSecond : double.PositiveInfinity;
}
