using LeoClock.Analysis;
using LeoClock.Formats;

namespace LeoClock.Reports;

/// <summary>What <c>simulate clock</c> writes and says.</summary>
public static class SimulatedClockOutput
{
    public static RunOutput Of(DescribedClock described, int seed)
    {
        // Its id already marks it as simulated.
        var clock = described.Model.Observe(seed);
        var unmarked = clock with { IsSimulated = false, TrueClock = clock.TrueClock! with { IsSimulated = false } };
        var noise = described.Model.Noise;
        return Of(unmarked)
            .Notify(described.Notes)
            .Show($"Allan deviation of each noise at 1 s: white PM {noise.WhitePm:0.##e0}, white FM {noise.WhiteFm:0.##e0}, "
                + $"flicker FM {noise.FlickerFm:0.##e0}, random-walk FM {noise.RandomWalkFm:0.##e0}");
    }

    /// <param name="clock">Solutions, with their true clock.</param>
    public static RunOutput Of(ClockSeries clock)
    {
        var truth = clock.TrueClock!;
        var output = new RunOutput
        {
            Closing = folder =>
                $"Wrote {clock.Samples.Count} simulated samples to {Path.Combine(folder, "clock.csv")}, "
                + $"and the true clock to {Path.Combine(folder, "truth.csv")}",
        };
        output.File("clock.csv", writer => ClockCsvWriter.WriteWithIds(writer, clock))
            .File("truth.csv", writer => ClockCsvWriter.WriteWithIds(writer, truth))
            .Notify(clock.Notes);
        var error = SolutionError.Of(clock, truth);
        return error.Rms > 0
            ? output.Show($"The solutions are off by {Figures.Nanoseconds(error.Rms)} ns RMS.")
            : output;
    }
}
