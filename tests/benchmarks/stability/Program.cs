// Times the octave stability statistics beside NumPy, turn by turn on one thread each, and then on a series ten times as long.
// Both sides count processor time, so that a busy machine favours neither. Exits with 1 where a target is missed or the two disagree.
using System.Diagnostics;
using LeoClock.Analysis;
using LeoClock.Formats;
using LeoClock.Prediction;

const int Turns = 30;
const double LeastSpeedUp = 10;

// Ten times the samples also bring three or four more octaves, and no longer fit the cache.
const double MostGrowth = 25;
const double MostBytesPerSample = 64;

if (args is not [var path])
{
    Console.Error.WriteLine("Give a one-column phase log in seconds, sampled at 1 s.");
    return 2;
}

var series = PhaseSeries.FromPhase(BareLog.Read([path]).Readings, Duration.FromSeconds(1));
var tenfold = series with { Values = [.. Enumerable.Range(0, 10).SelectMany(copy => copy % 2 == 0 ? series.Values : series.Values.Reverse())] };
using var numpy = Process.Start(new ProcessStartInfo("/usr/bin/python3", [Path.Combine(AppContext.BaseDirectory, "rival.py"), path]) { RedirectStandardInput = true, RedirectStandardOutput = true });
Console.WriteLine($"{series.Length} samples, NumPy {numpy.StandardOutput.ReadLine()}, best of {Turns}");
Console.WriteLine("statistic   ours ms  NumPy ms  speed-up  difference | at ten times the length: time  bytes a sample");
var isMet = true;
foreach (var statistic in new[] { Statistic.Oadev, Statistic.Mdev, Statistic.Ohdev, Statistic.Totdev, Statistic.Mtie })
{
    var turns = Enumerable.Range(0, Turns).Select(_ => (Ours: Time(statistic, series), Theirs: statistic == Statistic.Mtie ? [double.NaN] : Rival(statistic))).ToList();
    var (ours, theirs) = (turns.Select(turn => turn.Ours).MinBy(run => run.Seconds), turns.Select(turn => turn.Theirs).MinBy(run => run[0]));
    var difference = theirs[1..].Zip(ours.Values, (a, b) => Math.Abs(a / b.Value - 1)).DefaultIfEmpty(double.NaN).Max();
    var longer = Enumerable.Range(0, Turns).Select(_ => Time(statistic, tenfold)).ToList();
    var (growth, memory) = (longer.Min(run => run.Seconds) / ours.Seconds, longer.Max(run => run.Bytes) / tenfold.Length);
    Console.WriteLine($"{statistic.Name(),-9} {1e3 * ours.Seconds,9:F2} {1e3 * theirs[0],9:F2} {theirs[0] / ours.Seconds,9:F1} {difference,11:0e0} | {growth,28:F1}x {memory,15:F1}".Replace("NaN", "  -"));
    isMet &= !(theirs[0] / ours.Seconds < LeastSpeedUp || difference > 1e-8 || growth > MostGrowth || memory > MostBytesPerSample);
}

numpy.StandardInput.Close();
return isMet ? 0 : 1;

double[] Rival(Statistic statistic)
{
    numpy.StandardInput.WriteLine(statistic.Name());
    return Array.ConvertAll(numpy.StandardOutput.ReadLine().Split(' '), double.Parse);
}

static (double Seconds, double Bytes, Estimate[] Values) Time(Statistic statistic, PhaseSeries series)
{
    var (bytes, start) = (GC.GetAllocatedBytesForCurrentThread(), Environment.CpuUsage.TotalTime);
    var values = Deviations.Of(statistic, series, AveragingFactors.Octave(series.Length));
    return ((Environment.CpuUsage.TotalTime - start).TotalSeconds, GC.GetAllocatedBytesForCurrentThread() - bytes, values);
}
