using System.Numerics;

namespace LeoClock.Prediction;

/// <summary>
/// Weighs the filters at each horizon by their own past errors there. A long horizon has had few independent forecasts,
/// so it also draws on the shorter ones.
/// </summary>
/// <param name="caution">See <see cref="PredictorSettings.FilterCaution"/>.</param>
internal sealed class Blend(ClockNoise[] filters, double caution)
{
    // A weight is the mean square error to the minus this power, which grows with the errors seen.
    private const double FirstEvidence = 0.5;
    private const double EvidencePerError = 1.0 / 16;
    private const double MostEvidence = 20;

    private const double ShareOfShorterRung = 0.3;

    // Caution applies from the rung of 5 h on, and has halved once so many errors are in.
    private const int FirstCautiousRung = 9;
    private const double ErrorsThatHalveCaution = 8;
    private const double SteadiestWalk = 2e-8;

    // Taken off every weight, so that a filter that is far behind the best counts for nothing at all. e⁻⁶ is below it.
    private const double LeastWeight = 2.5e-3;
    private const double FarBehind = 6;

    // Each filter's penalty on each rung: the rung's own, and that pooled with the shorter rungs'. A weight is e to the minus that.
    private readonly double[] _own = new double[ErrorLedger.Rungs * Lanes.Count];
    private readonly double[] _pooled = new double[ErrorLedger.Rungs * Lanes.Count];
    private readonly double[] _restlessness = Array.ConvertAll(filters, filter => Math.Log(Math.Max(filter.FrequencyWalk / SteadiestWalk, 1)));
    private int _measured;

    public void Clear()
    {
        Array.Clear(_own);
        Array.Clear(_pooled);
        _measured = 0;
    }

    /// <param name="changed">A bit for each rung with new errors.</param>
    public void Learn(ErrorLedger ledger, int changed)
    {
        _measured |= changed;
        for (var r = BitOperations.TrailingZeroCount(changed); r < ErrorLedger.Rungs; r++)
        {
            var own = Row(_own, r);
            if ((changed >> r & 1) != 0)
            {
                // The likelihood of so many independent Gaussian errors, tempered since real ones have heavy tails.
                var evidence = Math.Min(FirstEvidence + ledger.Scored(r) * EvidencePerError, MostEvidence);
                var meanSquares = ledger.MeanSquares(r)[1..].AsVectors();
                for (var g = 0; g < own.Length; g++)
                {
                    own[g] = evidence * Vector.Log(meanSquares[g] + new Vector<double>(ErrorLedger.LeastMeanSquare));
                }
            }

            var pooled = Row(_pooled, r);
            var shorter = Row(_pooled, Math.Max(r - 1, 0));
            var carried = r == 0 ? 0 : (_measured >> r & 1) != 0 ? ShareOfShorterRung : 1;
            for (var g = 0; g < own.Length; g++)
            {
                pooled[g] = own[g] + carried * shorter[g];
            }

            for (var g = 0; g < own.Length && r >= FirstCautiousRung && caution > 0; g++)
            {
                pooled[g] += Row(_restlessness, 0)[g] * (caution / (1 + ledger.Scored(r) / ErrorsThatHalveCaution));
            }
        }
    }

    /// <summary>Fills <paramref name="weights"/>, which sum to 1.</summary>
    public void Weigh(double seconds, Span<Vector<double>> weights)
    {
        if (_measured == 0)
        {
            // The profile's own filter, until there are errors to go by.
            weights.Clear();
            weights[0].Lane(0) = 1;
            return;
        }

        var place = Math.Clamp(ErrorLedger.RungOf(seconds), BitOperations.TrailingZeroCount(_measured), ErrorLedger.Rungs - 1);
        var lower = Math.Min((int)place, ErrorLedger.Rungs - 2);
        var below = Row(_pooled, lower);
        var above = Row(_pooled, lower + 1);
        var least = new Vector<double>(double.MaxValue);
        for (var g = 0; g < weights.Length; g++)
        {
            weights[g] = below[g] + (above[g] - below[g]) * (place - lower);
            least = Vector.MinNative(least, weights[g]);
        }

        var best = least[0];
        for (var lane = 1; lane < Vector<double>.Count; lane++)
        {
            best = Math.Min(best, least[lane]);
        }

        var sum = Vector<double>.Zero;
        foreach (ref var weight in weights)
        {
            var behind = weight - new Vector<double>(best);
            weight = Vector.GreaterThanAll(behind, new Vector<double>(FarBehind))
                ? Vector<double>.Zero
                : Vector.MaxNative(Lanes.Decay(behind) - new Vector<double>(LeastWeight), Vector<double>.Zero);
            sum += weight;
        }

        var scale = 1 / Vector.Sum(sum);
        foreach (ref var weight in weights)
        {
            weight *= scale;
        }
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Values<double>(_own);
        codec.Values<double>(_pooled);
        codec.Count(ref _measured, (1 << ErrorLedger.Rungs) - 1);
    }

    private static Span<Vector<double>> Row(double[] rows, int rung) => rows.AsSpan(rung * Lanes.Count, Lanes.Count).AsVectors();
}
