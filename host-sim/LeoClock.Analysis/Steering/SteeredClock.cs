using LeoClock.Bench;
using LeoClock.Prediction;
using MathNet.Numerics.Statistics;

namespace LeoClock.Analysis;

/// <summary>The sizes of a steered clock's true offsets, in ns. They are NaN where there are none.</summary>
public readonly record struct OffsetScore(double Rms, double P95, double Largest)
{
    public static OffsetScore Of(IEnumerable<ClockSample> samples)
    {
        double[] sizes = [.. samples.Select(sample => Math.Abs(sample.Offset.Nanoseconds))];
        return new OffsetScore(sizes.RootMeanSquare(), sizes.Quantile(0.95), sizes.Maximum());
    }
}

/// <summary>What a loop made of a free clock, over the times that are scored.</summary>
public sealed class SteeredClock(IReadOnlyList<ClockSample> free, SimulatedActuator actuator)
{
    public IReadOnlyList<ClockSample> Samples { get; } = [.. free.Select(actuator.Effect.AddTo)];

    /// <summary>All of them, those of the warm-up too.</summary>
    public IReadOnlyList<AppliedCommand> Commands => actuator.Commands;

    /// <summary>Those from the first scored time on.</summary>
    public IEnumerable<AppliedCommand> ScoredCommands => Commands.Where(command => command.Time >= free[0].Time);
}
