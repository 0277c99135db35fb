namespace LeoClock.Prediction;

/// <summary>
/// Keeps forecasts until the clock has reached them, and from that the mean square error on a ladder of horizons.
/// Each entry holds the forecasts of <paramref name="width"/> rivals.
/// </summary>
internal sealed class ErrorLedger(int width)
{
    // Horizons of 1, 3, 9, ... seconds, up to 16 h.
    public const int Rungs = 11;

    /// <summary>No product is finer than 1 ps.</summary>
    public const double LeastMeanSquare = 1e-6;

    // Forecasts that overlap more than this tell little more.
    private const int Slots = 4;

    // The mean looks back over about this many forecasts.
    private const int Memory = 256;

    private readonly Rung[] _rungs = new Rung[Rungs];
    private readonly GpsInstant[] _targets = new GpsInstant[Rungs * Slots];
    private readonly double[] _forecasts = new double[Rungs * Slots * width];
    private readonly double[] _meanSquares = new double[Rungs * width];

    /// <summary>Where a horizon lies on the ladder, between rungs too.</summary>
    public static double RungOf(double seconds) => Math.Log(Math.Max(seconds, 1)) / Math.Log(3);

    /// <summary>How many forecasts the rung's mean rests on.</summary>
    public int Scored(int rung) => _rungs[rung].Scored;

    /// <summary>The rung's horizon in seconds, a whole number of sampling intervals.</summary>
    public double Horizon(int rung) => _rungs[rung].Horizon;

    public ReadOnlySpan<double> MeanSquares(int rung) => _meanSquares.AsSpan(rung * width, width);

    /// <summary>Scores the forecasts that the track's last sample has reached, and returns a bit for each rung that has changed.</summary>
    public int Score(in ClockTrack track)
    {
        var changed = 0;
        for (var r = 0; r < Rungs; r++)
        {
            ref var rung = ref _rungs[r];
            for (; rung.Waiting > 0; rung.Waiting--, rung.First = (rung.First + 1) % Slots)
            {
                var slot = r * Slots + rung.First;
                var late = (track.Last.Time - _targets[slot]).Seconds;
                if (late < -track.Interval.Seconds / 2)
                {
                    break;
                }

                if (late <= Math.Max(track.Interval.Seconds / 2, rung.Horizon / 16) && track.Last.Weight == 1)
                {
                    Score(r, slot, track.Last.Offset - track.Frequency * late);
                    changed |= 1 << r;
                }
            }
        }

        return changed;
    }

    /// <summary>Room for the rung's next forecasts, of <paramref name="target"/>; empty where none is due.</summary>
    /// <param name="age">How much history the forecasts have. One that reaches further than that says nothing about later ones.</param>
    public Span<double> Open(int r, in ClockTrack track, Duration age, out GpsInstant target)
    {
        ref var rung = ref _rungs[r];
        target = default;
        if (rung.Waiting == Slots || track.Last.Time < rung.NextOrigin || track.Interval <= Duration.Zero)
        {
            return [];
        }

        var horizon = track.Interval * (long)Math.Round(NominalSeconds[r] / track.Interval.Seconds);
        if (horizon == Duration.Zero || age < horizon + track.Interval)
        {
            return [];
        }

        var slot = r * Slots + (rung.First + rung.Waiting++) % Slots;
        rung.Horizon = horizon.Seconds;
        rung.NextOrigin = track.Last.Time + horizon / Slots;
        _targets[slot] = target = track.Last.Time + horizon;
        return _forecasts.AsSpan(slot * width, width);
    }

    /// <summary>Nobody could foresee a step, so it is added to the forecasts that are waiting.</summary>
    public void Step(in ClockStep step)
    {
        for (var i = 0; i < _forecasts.Length; i++)
        {
            _forecasts[i] += step.Phase;
        }

        // The size of a frequency step is too rough to carry far.
        for (var r = 0; r < Rungs && step.Frequency != 0; r++)
        {
            _rungs[r].Waiting = 0;
        }
    }

    public void Clear() => Array.Clear(_rungs);

    public void Transfer(ref StateCodec codec)
    {
        foreach (ref var rung in _rungs.AsSpan())
        {
            codec.Value(ref rung.NextOrigin);
            codec.Value(ref rung.Horizon);
            codec.Count(ref rung.First, Slots - 1);
            codec.Count(ref rung.Waiting, Slots);
            codec.Count(ref rung.Scored, int.MaxValue);
        }

        codec.Values<GpsInstant>(_targets);
        codec.Values<double>(_forecasts);
        codec.Values<double>(_meanSquares);
    }

    private static ReadOnlySpan<double> NominalSeconds => [1, 3, 9, 27, 81, 243, 729, 2187, 6561, 19683, 59049];

    private void Score(int r, int slot, double actual)
    {
        // A gain of 3 / (n + 2) weighs the n-th forecast as n², which soon forgets a model's first poor ones.
        _rungs[r].Scored = Math.Min(_rungs[r].Scored + 1, 3 * Memory);
        var gain = 3.0 / (_rungs[r].Scored + 2);
        var meanSquares = _meanSquares.AsSpan(r * width, width);
        var forecasts = _forecasts.AsSpan(slot * width, width);
        for (var i = 0; i < meanSquares.Length; i++)
        {
            var error = actual - forecasts[i];
            meanSquares[i] = (1 - gain) * meanSquares[i] + gain * error * error;
        }
    }

    private struct Rung
    {
        public GpsInstant NextOrigin;
        public double Horizon;
        public int First;
        public int Waiting;
        public int Scored;
    }
}
