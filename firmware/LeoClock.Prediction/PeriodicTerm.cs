namespace LeoClock.Prediction;

/// <summary>Sine × sin(2πt / period) + Cosine × cos(2πt / period), in nanoseconds, with t counted from the model's epoch.</summary>
public readonly record struct PeriodicTerm(Duration Period, double Sine, double Cosine)
{
    public ClockOffset Amplitude => new(double.Hypot(Sine, Cosine));

    public ClockOffset At(Duration sinceEpoch)
    {
        var (sin, cos) = Math.SinCos(Math.Tau * (sinceEpoch / Period));
        return new ClockOffset(Sine * sin + Cosine * cos);
    }

    /// <summary>The same wave, counted from an epoch that lies <paramref name="shift"/> later.</summary>
    internal PeriodicTerm Shifted(Duration shift)
    {
        var (sin, cos) = Math.SinCos(Math.Tau * (shift / Period));
        return new PeriodicTerm(Period, Sine * cos - Cosine * sin, Sine * sin + Cosine * cos);
    }
}
