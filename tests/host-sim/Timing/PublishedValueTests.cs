using System.Text.RegularExpressions;
using LeoClock.Analysis;
using LeoClock.Formats;
using static LeoClock.Ground.Tests.Timing.Clocks;

namespace LeoClock.Ground.Tests.Timing;

public sealed class PublishedValueTests(ITestOutputHelper output)
{
    [Fact]
    public void The_handbooks_1000_point_set_gives_its_deviations()
    {
        var state = 1234567890L;
        double[] readings = [.. Enumerable.Range(0, 1000).Select(i => (i == 0 ? state : state = state * 16807 % int.MaxValue) / (double)int.MaxValue)];
        var series = PhaseSeries.FromFrequency(readings, Second);

        Near(9.159953e-2, Deviations.Of(Statistic.Oadev, series, [10], Cancel)[0].Value, 1e-6);
        Near(6.172376e-2, Deviations.Of(Statistic.Mdev, series, [10], Cancel)[0].Value, 1e-6);
        Near(9.581083e-2, Deviations.Of(Statistic.Ohdev, series, [10], Cancel)[0].Value, 1e-6);
    }

    [Fact]
    public void All_30_NIST_values_come_out_of_the_command_line()
    {
        using var scratch = new Scratch();
        var expected = File.ReadLines(Checkout.Data("stability/nist/expected.csv")).Skip(1).Select(line => line.Split(',')).ToList();
        var misses = expected.GroupBy(row => row[0]).SelectMany(set =>
        {
            scratch.Run("analyze", Checkout.Data($"stability/nist/{set.Key}_frequency.txt"), "--data", "frequency", "--interval", "1", "--taus", string.Join(",", set.Select(row => row[2])));
            var ours = File.ReadLines(scratch["analyze/stability.csv"]).Select(line => line.Split(',')).ToDictionary(row => (row[0], row[1]), row => row[2]);
            return set.Select(row => Math.Abs(double.Parse(ours[(row[1].ToLowerInvariant(), row[2])]) / double.Parse(row[3]) - 1));
        }).ToList();

        output.WriteLine($"worst {misses.Max():0.0e0}");
        Assert.Equal(30, misses.Count(miss => miss < 1e-6));
    }

    // The octave tables of the OCXO were made from readings that had lost digits, and are up to 0.1 % off; they serve for the intervals' widths alone.
    // Where Stable32 names another noise, the interval is checked under that noise.
    [Theory]
    [InlineData("phasedat", "PHASE.DAT", 28)]
    [InlineData("Cs5071A", "5071A_phase.txt.gz", 19)]
    [InlineData("ocxo", "ocxo_frequency.txt", 14)]
    public void Stable32s_tables_match_in_value_and_interval(string folder, string log, int tables)
    {
        var readings = BareLog.Read([Checkout.Data($"stability/{folder}/{log}")]).Readings;
        var series = folder == "ocxo" ? PhaseSeries.FromFrequency([.. readings.Select(hertz => hertz / 1e7)], Second) : PhaseSeries.FromPhase(readings, Second);
        var paths = Directory.GetFiles(Checkout.Data($"stability/{folder}"), "*.txt").Where(path => Path.GetFileName(path) != log).Order().ToList();
        var (values, ends, noises) = (new List<(double Miss, string Where)>(), new List<(double Miss, string Where, bool Agrees)>(), new List<bool>());
        var repaired = new AnomalySearch(series).Repaired;
        foreach (var path in paths)
        {
            var (name, rows) = (Path.GetFileName(path), Rows(path));
            var statistic = name.Split('_', '.').SelectMany(word => Enum.GetValues<Statistic>().Where(known => known.Name() == word)).Single();
            var ours = new StabilityRun([statistic], [.. rows.Keys.Order()]) { Repaired = repaired }.On(series, Cancel);
            Assert.Equal(rows.Count, ours.Count);
            foreach (var (point, row) in ours.Select(point => (point, rows[point.Factor])))
            {
                var isCorrected = statistic is Statistic.Totdev or Statistic.Theo1 || name is "phase_dat_htotdev_octave.txt" or "phase_dat_mtotdev.txt" or "phase_dat_ttotdev_all.txt";

                // For Theo1 under flicker PM, Stable32 scales the variance by 0.6028 where the handbook has 0.6.
                var bias = name == "phase_dat_theo1.txt" ? Math.Sqrt(0.6028) : isCorrected ? Confidence.BiasFactor(statistic, (NoiseType)row[3], point.Factor, point.Count) : 1;
                var (theirs, where) = (row.Length == 4 ? row[3] : row[5], $"{name} at {point.Factor}");
                values.Add((folder == "ocxo" && name.Contains("octave") ? 0 : Math.Abs(point.Value * bias / theirs - 1), where));
                if (row is [_, _, _, var alpha, > 0 and var lower, _, var upper] && point.Uncertainty is { } known)
                {
                    noises.Add((int)known.Noise == alpha);
                    var interval = Confidence.Interval(theirs, noises[^1] ? known.Freedom : Confidence.Freedom(statistic, (NoiseType)alpha, point.Factor, point.Count), Confidence.OneSigma);
                    ends.Add((Math.Max(Math.Abs(interval.Lower / lower - 1), Math.Abs(interval.Upper / upper - 1)), where, noises[^1]));
                }
            }
        }

        output.WriteLine($"{values.Count} values, worst {values.Max()}; noise agrees at {noises.Count(agrees => agrees)} of {noises.Count}, worst end {ends.Max()}");
        Assert.Equal(tables, paths.Count);
        Assert.True(values.Max().Miss < 1e-4, string.Join("\n", values.Where(value => value.Miss >= 1e-4).GroupBy(value => value.Where.Split(' ')[0]).Select(table => $"{table.Count()}: {table.Max()}")));
        Assert.DoesNotContain(ends, end => end.Miss >= (end.Agrees ? 0.05 : 0.1));
        Assert.Contains(true, noises);
    }

    private static Dictionary<int, double[]> Rows(string path) => File.ReadLines(path).Where(line => Regex.IsMatch(line, @"^\s*\d"))
        .Select(line => Array.ConvertAll(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), double.Parse)).DistinctBy(row => row[0]).ToDictionary(row => (int)row[0]);
}
