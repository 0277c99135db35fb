namespace LeoClock.Flight.Tests;

/// <summary>One forecast beside the true clock. Times are in seconds, and the rest in ns.</summary>
internal readonly record struct Outcome(int Origin, double Error, double Sigma, PredictorState State)
{
    public bool IsMisleading =>
        State is PredictorState.Tracking or PredictorState.Holdover && !(Math.Abs(Error) <= 10 * Sigma + 1);
}

/// <summary>A true clock, by the second, and what a made-up receiver reports of it.</summary>
internal sealed record Flight(double[] Truth)
{
    public PredictorSettings Settings { get; init; } = Profiles.Generic;

    public int Interval { get; init; } = 10;

    public double White { get; init; } = 0.01;

    /// <summary>A Gauss-Markov error.</summary>
    public double Lasting { get; init; }

    public double LastingSeconds { get; init; } = 1500;

    public bool StatesSigma { get; init; }

    public double Tick { get; init; }

    public Func<double, double> Temperature { get; init; }

    public Func<int, bool> HasFix { get; init; } = _ => true;

    public List<ClockSample> Samples()
    {
        var random = new Random(Truth.Length);
        var kept = Math.Exp(-Interval / LastingSeconds);
        var lasting = Lasting * random.NextGaussian();
        List<ClockSample> samples = [];
        for (var t = 0; t < Truth.Length; t += Interval)
        {
            lasting = kept * lasting + Lasting * Math.Sqrt(1 - kept * kept) * random.NextGaussian();
            var offset = Truth[t] + lasting + White * random.NextGaussian();
            if (HasFix(t))
            {
                samples.Add(Clocks.Sample(t, Tick > 0 ? Math.Round(offset / Tick) * Tick : offset) with
                {
                    Sigma = StatesSigma ? new ClockOffset(double.Hypot(White, Lasting)) : null,
                    TemperatureCelsius = Temperature?.Invoke(t),
                });
            }
        }

        return samples;
    }

    /// <summary>The predictor's forecasts, from each sample.</summary>
    public List<Outcome> Forecasts(int horizon)
    {
        var predictor = new ClockPredictor(Settings);
        List<Outcome> outcomes = [];
        foreach (var sample in Samples())
        {
            predictor.Add(sample);
            var origin = (int)(sample.Time - Clocks.Start).Seconds;
            if (origin + horizon < Truth.Length)
            {
                var (_, offset, sigma, state) = predictor.Predict(sample.Time, Duration.FromSeconds(horizon));
                outcomes.Add(new Outcome(origin, Truth[origin + horizon] - offset.Nanoseconds, sigma.Nanoseconds, state));
            }
        }

        return outcomes;
    }

    /// <summary>The RMS error of a plain filter of phase, rate and drift, with the best of many noises in hindsight.</summary>
    public double BestPlainRms(int horizon, Func<int, bool> counts)
    {
        var samples = Samples();
        var decades = Enumerable.Range(0, 11).Select(i => Math.Pow(100, -i)).ToList();
        return (from white in decades[..4]
                from walk in decades[..7]
                from driftWalk in decades[1..]
                select PlainRms(samples, horizon, counts, [white / 2, walk, driftWalk])).Min();
    }

    /// <summary>The same for given variances of white frequency, frequency walk and drift walk, in textbook form.</summary>
    public double PlainRms(List<ClockSample> samples, int horizon, Func<int, bool> counts, double[] q)
    {
        var r = White * White + Tick * Tick / 12;
        var x = samples[0].Offset.Nanoseconds;
        var (v, a) = ((samples[1].Offset.Nanoseconds - x) / Interval, 0.0);
        var (pxx, pxv, pxa, pvv, pva, paa) = (r, 0.0, 0.0, 100.0, 0.0, 1e-2);
        var (last, squares, count) = (0, 0.0, 0);
        foreach (var sample in samples)
        {
            var origin = (int)(sample.Time - Clocks.Start).Seconds;
            double t = origin - last, half = t * t / 2;
            (x, v, last) = (x + v * t + a * half, v + a * t, origin);
            var (xx, xv, xa) = (pxx + t * pxv + half * pxa, pxv + t * pvv + half * pva, pxa + t * pva + half * paa);
            var (vv, va) = (pvv + t * pva, pva + t * paa);
            pxx = xx + t * xv + half * xa + t * (q[0] + t * t * (q[1] / 3 + t * t * q[2] / 20));
            pxv = xv + t * xa + half * (q[1] + q[2] * half / 2);
            pxa = xa + q[2] * t * half / 3;
            (pvv, pva, paa) = (vv + t * va + t * (q[1] + q[2] * t * t / 3), va + q[2] * half, paa + q[2] * t);

            var (s, miss) = (pxx + r, sample.Offset.Nanoseconds - x);
            (x, v, a) = (x + pxx / s * miss, v + pxv / s * miss, a + pxa / s * miss);
            (pvv, pva, paa) = (pvv - pxv * pxv / s, pva - pxv * pxa / s, paa - pxa * pxa / s);
            (pxx, pxv, pxa) = (pxx * r / s, pxv * r / s, pxa * r / s);
            if (origin + horizon < Truth.Length && counts(origin))
            {
                squares += Math.Pow(Truth[origin + horizon] - (x + horizon * (v + horizon * a / 2)), 2);
                count++;
            }
        }

        return double.IsFinite(squares) ? Math.Sqrt(squares / count) : double.MaxValue;
    }
}
