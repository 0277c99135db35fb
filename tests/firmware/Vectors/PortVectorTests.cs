using System.Globalization;

namespace LeoClock.Flight.Tests;

/// <summary>
/// The vectors that a port is checked against; the comments at their heads say how. The tolerance leaves room for
/// another processor's rounding. To renew <c>expected.csv</c> after a deliberate change, run from the checkout's root:
/// <code>
/// LEOCLOCK_RENEW_VECTORS=$PWD/tests/firmware/Vectors dotnet run -c Release --project tests/firmware -- \
///     -class '*PortVector*'
/// </code>
/// </summary>
public class PortVectorTests
{
    private const string Header = """
        # Add each row of input.csv under the generic profile, and forecast from the time of every tenth.
        # States must be equal, and offsets and sigmas within 1 % of the sigma.
        # This is the predictor's own output, and no independent truth.
        t_s,horizon_s,state,offset_ns,sigma_ns
        """;

    private const int SamplesPerOrigin = 10;
    private const double ToleranceInSigmas = 0.01;

    private static readonly double[] Horizons = [30, 600];

    [Fact]
    public void The_input_gives_the_expected_forecasts()
    {
        var actual = Forecasts();
        if (Environment.GetEnvironmentVariable("LEOCLOCK_RENEW_VECTORS") is { Length: > 0 } folder)
        {
            File.WriteAllLines(Path.Combine(folder, "expected.csv"), [Header, .. actual.Select(row => row.ToCsv())]);
            Assert.Skip("expected.csv was renewed. Build again to check it.");
        }

        var expected = Cells("expected.csv").Select(Row.Parse).ToList();

        Assert.Equal(expected.Count, actual.Count);
        foreach (var (wanted, got) in expected.Zip(actual))
        {
            Assert.True(got.Matches(wanted), $"Expected {wanted.ToCsv()}, but got {got.ToCsv()}");
        }
    }

    [Fact]
    public void The_input_holds_an_outlier_a_phase_step_and_a_gap()
    {
        var reports = new ClockPredictor(Profiles.Generic).Feed(Samples());

        Assert.Equal([Findings.Outlier, Findings.PhaseStep, Findings.Gap], reports.Select(report => report.Findings));
    }

    private static List<Row> Forecasts()
    {
        var predictor = new ClockPredictor(Profiles.Generic);
        List<Row> rows = [];
        foreach (var samples in Samples().Chunk(SamplesPerOrigin))
        {
            predictor.Feed(samples);
            var origin = samples[^1].Time;
            foreach (var horizon in Horizons)
            {
                var (_, offset, sigma, state) = predictor.Predict(origin, Duration.FromSeconds(horizon));
                var seconds = (origin - Clocks.Start).Seconds;
                rows.Add(new Row(seconds, horizon, state, offset.Nanoseconds, sigma.Nanoseconds));
            }
        }

        return rows;
    }

    private static IEnumerable<ClockSample> Samples() =>
        from cells in Cells("input.csv")
        let position = new EarthFixedPosition(Number(cells[2]), Number(cells[3]), Number(cells[4]))
        select Clocks.Sample(Number(cells[0]), Number(cells[1])) with { Position = position };

    private static IEnumerable<string[]> Cells(string name)
    {
        using var file = new StreamReader(typeof(PortVectorTests).Assembly.GetManifestResourceStream(name));
        var lines = file.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return lines.Where(line => !line.StartsWith('#')).Skip(1).Select(line => line.Split(','));
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private sealed record Row(double Seconds, double Horizon, PredictorState State, double Offset, double Sigma)
    {
        public static Row Parse(string[] cells) => new(
            Number(cells[0]),
            Number(cells[1]),
            Enum.Parse<PredictorState>(cells[2]),
            Number(cells[3]),
            Number(cells[4]));

        public string ToCsv() =>
            string.Create(CultureInfo.InvariantCulture, $"{Seconds},{Horizon},{State},{Offset:F6},{Sigma:F6}");

        public bool Matches(Row expected) =>
            (Seconds, Horizon, State) == (expected.Seconds, expected.Horizon, expected.State)
            && Math.Abs(Offset - expected.Offset) <= ToleranceInSigmas * expected.Sigma
            && Math.Abs(Sigma - expected.Sigma) <= ToleranceInSigmas * expected.Sigma;
    }
}
