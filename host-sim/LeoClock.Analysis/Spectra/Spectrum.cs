using LeoClock.Prediction;
using MathNet.Numerics;

namespace LeoClock.Analysis;

/// <summary>A clock's amplitude spectrum, and the periodic terms that stand out of it, as in Wang et al. (2024), §1.</summary>
public sealed class Spectrum
{
    public const int FewestSamples = 64;

    // Slow terms lie close together and are fitted jointly, to at most this many block means.
    private const int MostBlocks = 4096;
    private const int MostSlowTerms = 10;
    private const int MostFastTerms = 4;
    private const int MostHarmonics = 8;
    private const int MostRows = 50_000;

    // Amplitude over noise. A term is tried from the first; it is kept from the second, or from the first where the orbit foretells its period.
    private const double Likely = 2.5;
    private const double Certain = 5;

    private readonly double _seconds;
    private readonly double _orbitCycles;
    private readonly double _rounding;

    /// <param name="series">Without outliers and steps, which would bury the terms.</param>
    /// <param name="orbitPeriod">Zero where unknown.</param>
    public Spectrum(PhaseSeries series, Duration orbitPeriod)
    {
        OrbitPeriod = orbitPeriod;
        _seconds = series.Length * series.Interval.Seconds;
        _orbitCycles = orbitPeriod > Duration.Zero ? _seconds / orbitPeriod.Seconds : 0;
        _rounding = 1e-13 * (Math.Abs(series.Offset.Seconds) + series.Values.Max(Math.Abs));
        if (series.Values.Count(double.IsFinite) < FewestSamples)
        {
            return;
        }

        var (values, length) = (Trend.Removed(series.Values), series.Length);
        var block = (length + MostBlocks - 1) / MostBlocks;

        // Block means keep a term with at least four blocks to a cycle.
        var slowest = block == 1 ? length / 2.0 - 1 : length / (4.0 * block);
        var terms = SlowTerms(values, block, slowest);
        var rest = Trend.Removed(Plus(values, terms, -1));
        var fast = block == 1 ? [] : FastTerms(rest, slowest);
        if (fast.Count > 0)
        {
            // Block means fold a fast term down among the slow ones, so those are sought again without it.
            terms = SlowTerms(Plus(values, fast, -1), block, slowest);
            rest = Trend.Removed(Plus(values, terms, -1));
        }

        Peaks = [.. terms.Concat(fast).OrderBy(term => term.Sine.Cycles).Select(term => Describe(term.Sine, term.Noise))];

        // Gaps are filled with the slow terms, and a line between what they leave on either side.
        var whole = new Periodogram(Plus(Periodogram.Bridge(rest), terms, 1), padding: length <= MostRows / 4 ? 4 : 1);
        var group = (whole.Amplitudes.Count + MostRows - 1) / MostRows;
        Rows = [.. Highest(whole.Amplitudes, (int)Math.Ceiling(1 / whole.Step), group).Select(i => (i * whole.Step / _seconds, ClockOffset.FromSeconds(whole.Amplitudes[i])))];
    }

    /// <summary>Zero where unknown.</summary>
    public Duration OrbitPeriod { get; }

    /// <summary>In rising frequency. Of a long series, the highest of each few bins. Empty where the series is too short.</summary>
    public IReadOnlyList<(double Hertz, ClockOffset Amplitude)> Rows { get; } = [];

    /// <summary>The longest period first.</summary>
    public IReadOnlyList<Peak> Peaks { get; } = [];

    private static double[] Plus(double[] values, List<(Sine Sine, double Noise)> terms, int sign)
    {
        var sums = (double[])values.Clone();
        foreach (var (sine, _) in terms)
        {
            for (var i = 0; i < sums.Length; i++)
            {
                sums[i] += sign * sine.At(i / (double)sums.Length - 0.5);
            }
        }

        return sums;
    }

    // The lowest bins stay apart, since a logarithmic axis spreads them out.
    private static IEnumerable<int> Highest(IReadOnlyList<double> amplitudes, int first, int group)
    {
        for (int i = first, size; i < amplitudes.Count; i += size)
        {
            size = Math.Min(Math.Clamp(i / 2000, 1, group), amplitudes.Count - i);
            yield return Enumerable.Range(i, size).MaxBy(bin => amplitudes[bin]);
        }
    }

    private List<(Sine Sine, double Noise)> SlowTerms(double[] values, int block, double highest)
    {
        var blocks = Enumerable.Range(0, values.Length).Chunk(block).Select(indices => Array.FindAll(indices, i => !double.IsNaN(values[i])))
            .Select(kept => kept.Length == 0 ? (Time: 0, Value: double.NaN) : (Time: kept.Average() / values.Length - 0.5, Value: kept.Average(i => values[i]))).ToList();

        // The last block may be short, so the blocks span a little more than the series. The fit takes up the difference.
        var fit = new SineFit([.. blocks.Select(mean => mean.Value)], i => blocks[i].Time);
        var rest = new Periodogram(fit.Residuals(), padding: 4);
        while (fit.Terms.Count < Math.Min(MostSlowTerms, blocks.Count(mean => !double.IsNaN(mean.Value)) / 16)
            && rest.Maxima(SineFit.FewestCycles, highest, Removed())
                .Where(top => top.Amplitude > _rounding && (fit.Terms.Count == 0 || top.Amplitude > Likely * top.Noise) && Removed().All(other => Math.Abs(other - top.Cycles) > SineFit.Separation))
                .OrderByDescending(top => top.Amplitude).Take(1).ToList() is [var next])
        {
            Refit([.. fit.Terms, new Sine(next.Cycles)]);
        }

        while (fit.Terms.Where(term => term != fit.Terms.MaxBy(other => other.Amplitude) && !StandsOut(term, Noise(term)))
            .OrderBy(term => term.Amplitude / Noise(term)).Take(1).ToList() is [var weakest])
        {
            Refit([.. fit.Terms.Where(term => term != weakest)]);
        }

        // The orbit foretells its first two harmonics, so their amplitudes are given even where they do not stand out.
        Refit([.. fit.Terms, .. new[] { _orbitCycles, 2 * _orbitCycles }
            .Where(cycles => cycles > SineFit.FewestCycles && cycles < highest && Removed().TrueForAll(other => Math.Abs(other - cycles) > SineFit.Separation))
            .Select(cycles => new Sine(cycles, IsHeld: true))]);

        // A term stuck at the lowest frequency is a trend, and a block mean shrinks the others.
        return [.. fit.Terms.Where(term => term.Cycles > SineFit.FewestCycles + 0.01).Select(term =>
        {
            var gain = Trig.Sinc(term.Cycles * block / values.Length) / Trig.Sinc(term.Cycles / values.Length);
            return (term with { Sin = term.Sin / gain, Cos = term.Cos / gain }, Noise(term) / gain);
        })];

        List<double> Removed() => [.. fit.Terms.Select(term => term.Cycles)];

        double Noise(Sine term) => rest.Noise(term.Cycles, Removed());

        void Refit(List<Sine> guesses)
        {
            // The second fit weighs by the noise that the first has laid bare.
            fit.Fit(guesses);
            fit.Fit(fit.Terms);
            rest = new Periodogram(fit.Residuals(), padding: 4);
        }
    }

    // Each term is taken out before the next is sought, since a gap gives it side lobes.
    private List<(Sine Sine, double Noise)> FastTerms(double[] rest, double lowest)
    {
        List<(Sine Sine, double Noise)> terms = [];
        while (terms.Count < MostFastTerms && new Periodogram(rest, padding: 1).Maxima(lowest, rest.Length / 2.0 - 1, [])
            .Where(top => StandsOut(new Sine(top.Cycles, top.Amplitude), top.Noise) && terms.TrueForAll(other => Math.Abs(other.Sine.Cycles - top.Cycles) > 0.01 * top.Cycles))
            .OrderByDescending(top => top.Amplitude).Take(1).ToList() is [var next])
        {
            terms.Add((FastSine.Near(rest, next.Cycles), next.Noise));
            rest = Plus(rest, [terms[^1]], -1);
        }

        return terms;
    }

    private bool StandsOut(Sine term, double noise) => term.Amplitude > _rounding && term.Amplitude > (Harmonic(term) is null ? Certain : Likely) * noise;

    // Within a third of the resolution, or of what a nominal period may be off by.
    private int? Harmonic(Sine term) =>
        Math.Round(term.Cycles / _orbitCycles) is >= 1 and <= MostHarmonics and var k && Math.Abs(term.Cycles - k * _orbitCycles) < Math.Max(1 / 3.0, 0.002 * term.Cycles) ? (int)k : null;

    private Peak Describe(Sine term, double noise)
    {
        var period = Duration.FromSeconds(_seconds / term.Cycles);
        var isLong = OrbitPeriod > Duration.Zero ? period / OrbitPeriod > 1.5 : period > Duration.FromHours(3);
        var phase = Math.IEEERemainder(Math.Atan2(term.Cos, term.Sin) - Math.PI * term.Cycles, Math.Tau);
        return new Peak(period, ClockOffset.FromSeconds(term.Amplitude), phase, ClockOffset.FromSeconds(noise), Harmonic(term), isLong, !StandsOut(term, noise));
    }
}
