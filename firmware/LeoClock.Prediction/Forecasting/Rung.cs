using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using static LeoClock.Prediction.ErrorLedger;
using Entry = System.Runtime.CompilerServices.InlineArray5<System.Runtime.Intrinsics.Vector256<double>>;

namespace LeoClock.Prediction;

/// <summary>One horizon of the <see cref="ErrorLedger"/>: its waiting forecasts, and the errors of the earlier ones.</summary>
internal struct Rung
{
    /// <summary>Forecasts that overlap more than this tell little more.</summary>
    public const int Slots = 4;

    /// <summary>The count stops here, so that the mean looks back over about a third as many forecasts.</summary>
    public const int MostScored = 768;

    // One gross error, left by a fault, would otherwise swell the sigma for hours. Lasting ones still raise it fast.
    private const double LargestErrorInRms = 10;
    private const int ScoredBeforeClipping = 16;

    // The weights must outlast the calm between passes, so they start again only after errors this much larger.
    private const double RiseBeyondAnyPass = 1000;

    // What a record that starts again counts for.
    private const int FewErrors = 4;

    public Entry MeanSquares;
    public InlineArray4<Entry> Forecasts;
    public InlineArray4<GpsInstant> Targets;
    public InlineArray4<double> Exposures;

    /// <summary>The blend's errors, apart for quiet and for exposed forecasts.</summary>
    public ErrorsByExposure ByExposure;

    public GpsInstant NextOrigin;

    /// <summary>In seconds, a whole number of spacings: of the latest forecast, and of the latest that was scored.</summary>
    public double Horizon;
    public double ScoredHorizon;

    public int First;
    public int Waiting;
    public int Scored;

    public readonly bool HasRoomAt(GpsInstant time) => Waiting < Slots && time >= NextOrigin;

    /// <summary>Books a forecast, and returns the room for its values.</summary>
    [UnscopedRef]
    public Span<Lanes> Open(GpsInstant origin, GpsInstant target, out int slot)
    {
        slot = (First + Waiting++) % Slots;
        Horizon = (target - origin).Seconds;
        NextOrigin = origin + (target - origin) / Slots;
        Targets[slot] = target;
        return Forecasts[slot];
    }

    public void Score(in NormalPoint point)
    {
        for (; Waiting > 0; Waiting--, First = (First + 1) % Slots)
        {
            var halfSpacing = point.Spacing.Seconds / 2;
            var late = (point.Time - Targets[First]).Seconds;
            if (late < -halfSpacing)
            {
                return;
            }

            if (late <= Math.Max(halfSpacing, Horizon / 16) && !point.IsRough)
            {
                ScoreFirst(point.Offset + point.Monitor.PhaseAt(-late) - point.Monitor.Phase, 2 * halfSpacing);
            }
        }
    }

    public void ForgetBank()
    {
        const double Handicap = 4;
        foreach (ref var entry in Forecasts)
        {
            StartBankFromMonitor(LaneMath.AsDoubles(entry), 1);
        }

        StartBankFromMonitor(LaneMath.AsDoubles(MeanSquares), Handicap);
        Scored = Math.Min(Scored, 2 * ScoredBeforeClipping);
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Values(LaneMath.AsDoubles(MeanSquares));
        for (var slot = 0; slot < Slots; slot++)
        {
            codec.Values(LaneMath.AsDoubles(Forecasts[slot]));
            codec.Value(ref Targets[slot]);
        }

        codec.Values(Exposures);
        ByExposure.Transfer(ref codec);
        codec.Value(ref NextOrigin);
        codec.Value(ref Horizon);
        codec.Value(ref ScoredHorizon);
        codec.Count(ref First, Slots - 1);
        codec.Count(ref Waiting, Slots);
        codec.Count(ref Scored, MostScored);
    }

    private static void StartBankFromMonitor(Span<double> entry, double factor)
    {
        entry[..Blend].Fill(factor * entry[ErrorLedger.Monitor]);
        entry[Bank] = factor * entry[ErrorLedger.Monitor];
    }

    private void ScoreFirst(double actual, double spacing)
    {
        Scored = Math.Min(Scored + 1, MostScored);
        ScoredHorizon = Horizon;
        ref var blendSquare = ref LaneMath.AsDoubles(MeanSquares)[Blend];
        var before = blendSquare;
        var largest = LargestErrorInRms * Math.Sqrt(Math.Max(before, LeastMeanSquare));
        var error = Math.Abs(actual - LaneMath.AsDoubles(Forecasts[First])[Blend]);
        error = Scored > ScoredBeforeClipping ? Math.Min(error, largest) : error;

        // A gain of 3 / (n + 2) weighs the n-th forecast as n², which soon forgets a model's first poor ones.
        var gain = 3.0 / (Scored + 2);
        ref var forecasts = ref Forecasts[First];
        for (var group = 0; group <= FilterDesigns.Groups; group++)
        {
            var errors = LaneMath.All(actual) - forecasts[group];
            MeanSquares[group] += gain * (errors * errors - MeanSquares[group]);
        }

        blendSquare = before + gain * (error * error - before);
        ByExposure.Add(error, Exposures[First], Math.Max(spacing, Horizon / Slots), MostScored);
        if (ByExposure.IsOutdated(Horizon))
        {
            StartAgainFrom(ByExposure.RecentSquare);
        }
    }

    private void StartAgainFrom(double recentSquare)
    {
        ByExposure = ErrorsByExposure.Of(recentSquare, FewErrors);
        var meanSquares = LaneMath.AsDoubles(MeanSquares);
        if (meanSquares[Blend] > RiseBeyondAnyPass * recentSquare)
        {
            meanSquares.Fill(recentSquare);
            Scored = FewErrors;
        }
    }
}
