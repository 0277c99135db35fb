using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static LeoClock.Prediction.FilterDesigns;
using static LeoClock.Prediction.LaneMath;
using Weights = System.Runtime.CompilerServices.InlineArray4<System.Runtime.Intrinsics.Vector256<double>>;

namespace LeoClock.Prediction;

/// <summary>
/// Weighs the filters at each horizon by their own past errors there, and the bank against the monitor likewise.
/// A long horizon has had few independent forecasts, so it also draws on the shorter ones.
/// The weights follow from the ledger, so a checkpoint does not hold them.
/// </summary>
internal struct FilterWeights
{
    // A weight is the mean square error to the minus this power, which grows with the errors seen.
    private const double FirstPower = 0.5;
    private const double PowerPerError = 1.0 / 16;
    private const double HighestPower = 20;

    // How much of the next shorter rung's penalty a rung takes on. A pass through the anomaly makes a long horizon's few
    // errors a poor guide, so the bank for quartz leans more on the shorter ones. The monitor does
    // well at short horizons whatever it does at long ones, so it never gains by that.
    private const double UsualShare = 0.3;
    private const double ShareForQuartz = 0.7;

    // Caution applies from the rung of 5 h on, and has halved once so many errors are in.
    private const int FirstCautiousRung = 9;
    private const double ErrorsThatHalveCaution = 8;
    private const double SteadiestWalk = 2e-8;

    // Taken off every weight, so that a filter that is far behind the best counts for nothing at all.
    private const double LeastWeight = 2.5e-3;

    private readonly double _shareOfShorterRung;
    private Weights _cautionPenalties;
    private InlineArray11<Weights> _weights;
    private InlineArray11<double> _bankShares;

    /// <param name="caution">See <see cref="PredictorSettings.FilterCaution"/>.</param>
    public FilterWeights(FilterDesign[] filters, double caution)
    {
        _shareOfShorterRung = filters[^1].Field is null ? UsualShare : ShareForQuartz;
        var penalties = LaneMath.AsDoubles(_cautionPenalties);
        for (var filter = 0; filter < Count; filter++)
        {
            penalties[filter] = caution * Math.Log(Math.Max(filters[filter].Noise.FrequencyWalk / SteadiestWalk, 1));
        }
    }

    /// <summary>Turns each penalty into a weight of e to the minus that, and scales them to sum to 1.</summary>
    public static void FromPenalties(Span<Lanes> weights)
    {
        ref var first = ref weights[..Groups][0];
        var least = first;
        for (var group = 1; group < Groups; group++)
        {
            least = Vector256.MinNative(least, At(ref first, group));
        }

        var half = Vector128.MinNative(least.GetLower(), least.GetUpper());
        var best = All(double.MinNative(half[0], half[1]));
        var sum = Lanes.Zero;
        for (var group = 0; group < Groups; group++)
        {
            var weight = Vector256.MaxNative(RoughDecay(At(ref first, group) - best) - All(LeastWeight), Lanes.Zero);
            At(ref first, group) = weight;
            sum += weight;
        }

        var scale = All(1 / Vector256.Sum(sum));
        for (var group = 0; group < Groups; group++)
        {
            At(ref first, group) *= scale;
        }
    }

    public void Learn(in ErrorLedger ledger)
    {
        // The profile's own filter and the monitor's forecast, until there are errors to go by.
        InlineArray5<Lanes> pooled = default;
        Weights weights = default;
        weights[0].Lane(0) = 1;
        var (bankShare, filled) = (0.0, 0);
        for (var rung = 0; rung < ErrorLedger.Rungs; rung++)
        {
            var scored = ledger[rung].Scored;
            var isCautious = rung >= FirstCautiousRung && filled > 0 && _cautionPenalties[0] != Lanes.Zero;
            if (scored == 0 && !isCautious)
            {
                continue;
            }

            Fill(filled > 0 ? filled : rung, rung, weights, bankShare);
            Pool(ledger[rung], isCautious, pooled);
            pooled[..Groups].CopyTo(weights);
            FromPenalties(weights);
            var penalties = LaneMath.AsDoubles(pooled);
            bankShare = 1 / (1 + Math.Exp(penalties[ErrorLedger.Bank] - penalties[ErrorLedger.Monitor]));
            Fill(filled > 0 ? rung : 0, rung + 1, weights, bankShare);
            filled = rung + 1;
        }

        Fill(filled, ErrorLedger.Rungs, weights, bankShare);
    }

    /// <summary>Fills <paramref name="weights"/>, which sum to 1, and returns the bank's share against the monitor.</summary>
    public readonly double Weigh(double seconds, out Weights weights)
    {
        var place = double.MinNative(ErrorLedger.RungOf(seconds), ErrorLedger.Rungs - 1);
        var lower = Math.Min((int)place, ErrorLedger.Rungs - 2);
        ref readonly var below = ref _weights[lower];
        ref readonly var above = ref _weights[lower + 1];
        var share = All(place - lower);
        Unsafe.SkipInit(out weights);
        for (var group = 0; group < Groups; group++)
        {
            weights[group] = MultiplyAdd(above[group] - below[group], share, below[group]);
        }

        return double.Lerp(_bankShares[lower], _bankShares[lower + 1], place - lower);
    }

    private void Fill(int from, int until, in Weights weights, double bankShare)
    {
        for (var rung = from; rung < until; rung++)
        {
            _weights[rung] = weights;
            _bankShares[rung] = bankShare;
        }
    }

    // The likelihood of so many independent Gaussian errors, tempered since real ones have heavy tails.
    private readonly void Pool(in Rung rung, bool isCautious, Span<Lanes> pooled)
    {
        if (rung.Scored > 0)
        {
            var power = All(Math.Min(FirstPower + rung.Scored * PowerPerError, HighestPower));
            for (var group = 0; group < pooled.Length; group++)
            {
                var own = power * RoughLog(rung.MeanSquares[group] + All(ErrorLedger.LeastMeanSquare));
                var share = group < Groups ? _shareOfShorterRung : UsualShare;
                pooled[group] = MultiplyAdd(pooled[group], All(share), own);
            }
        }

        for (var group = 0; isCautious && group < Groups; group++)
        {
            pooled[group] += _cautionPenalties[group] / (1 + rung.Scored / ErrorsThatHalveCaution);
        }
    }
}
