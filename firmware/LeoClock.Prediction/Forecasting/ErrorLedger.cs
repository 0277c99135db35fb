using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>
/// Keeps forecasts until the clock has reached them, and from that the mean square error on a ladder of horizons.
/// Each entry holds the forecasts of the bank's filters, and then the three named below.
/// </summary>
internal struct ErrorLedger
{
    // Horizons of 1, 3, 9, ... seconds, up to 16 h.
    public const int Rungs = 11;

    /// <summary>The forecast that users get, the model's own, and the monitor's.</summary>
    public const int Blend = FilterDesigns.Count;
    public const int Bank = Blend + 1;
    public const int Monitor = Blend + 2;

    /// <summary>No product is finer than 1 ps.</summary>
    public const double LeastMeanSquare = 1e-6;

    private InlineArray11<Rung> _rungs;

    private static ReadOnlySpan<double> NominalSeconds => [1, 3, 9, 27, 81, 243, 729, 2187, 6561, 19683, 59049];

    [UnscopedRef]
    public readonly ref readonly Rung this[int rung] => ref _rungs[rung];

    /// <summary>Where a horizon lies on the ladder, between rungs too.</summary>
    public static double RungOf(double seconds) => Math.Log(seconds > 1 ? seconds : 1) * (1 / Math.Log(3));

    [UnscopedRef]
    public ref Rung Edit(int rung) => ref _rungs[rung];

    /// <summary>Scores the forecasts that a point has reached.</summary>
    public void Score(in NormalPoint point)
    {
        for (var rung = 0; rung < Rungs; rung++)
        {
            // Once sampling has slowed, a short horizon gets no more errors, and its old ones would stand for ever.
            var isTooShort = NominalSeconds[rung] < point.Spacing.Seconds / 2;
            if (isTooShort && _rungs[rung].Scored > 0)
            {
                _rungs[rung] = default;
            }

            _rungs[rung].Score(point);
        }
    }

    /// <summary>The target of the rung's next forecast, or null where none is due.</summary>
    /// <param name="age">How much history there is. A forecast that reaches further says nothing about later ones.</param>
    public readonly GpsInstant? NextTarget(int rung, in NormalPoint point, Duration age)
    {
        if (!_rungs[rung].HasRoomAt(point.Time) || point.Spacing <= Duration.Zero)
        {
            return null;
        }

        var horizon = point.Spacing * (long)Math.Round(NominalSeconds[rung] / point.Spacing.Seconds);
        return horizon == Duration.Zero || age < horizon + point.Spacing ? null : point.Time + horizon;
    }

    public void DropWaiting()
    {
        foreach (ref var rung in _rungs)
        {
            rung.Waiting = 0;
        }
    }

    /// <summary>Whether the bank's errors at the shortest horizon are that many times the monitor's.</summary>
    public bool BankTrailsMonitorBy(double factor)
    {
        foreach (ref var rung in _rungs)
        {
            if (rung.Scored > 0)
            {
                var meanSquares = LaneMath.AsDoubles(rung.MeanSquares);
                return meanSquares[Bank] > factor * factor * (meanSquares[Monitor] + LeastMeanSquare);
            }
        }

        return false;
    }

    /// <summary>Whether the errors at the shortest horizon are that many times what the monitor now expects there.</summary>
    public bool IsOutdatedBy(double factor, in NormalPoint point)
    {
        foreach (ref var rung in _rungs)
        {
            if (rung.Scored > 0)
            {
                var expected = point.Monitor.PhaseVarianceAt(rung.ScoredHorizon) + point.Variance + LeastMeanSquare;
                return LaneMath.AsDoubles(rung.MeanSquares)[Monitor] > factor * factor * expected;
            }
        }

        return false;
    }

    /// <summary>Gives the bank and its filters the monitor's record, but worse, so that they must earn their weight.</summary>
    public void ForgetBank()
    {
        foreach (ref var rung in _rungs)
        {
            rung.ForgetBank();
        }
    }

    public void Transfer(ref StateCodec codec)
    {
        foreach (ref var rung in _rungs)
        {
            rung.Transfer(ref codec);
        }
    }
}
