namespace LeoClock.Prediction;

/// <summary>
/// What forecasts need of the commands where no more than one has come since the latest sample, as in a steering loop.
/// They then need not check the whole of <see cref="KnownInputs"/>.
/// </summary>
/// <param name="Sum">Of all commands, planned ones too, in ns/s.</param>
/// <param name="Pending">How many lie after the latest sample.</param>
internal readonly record struct CommandSummary(double Sum, long Pending, RateChange First, double GainError)
{
    /// <summary>What <see cref="KnownInputs.PendingAt"/> gives for the first of them alone.</summary>
    public (double Phase, double Rate, double PhaseVariance, double RateVariance) FirstAt(GpsInstant time)
    {
        var rate = time >= First.Time ? First.Rate : 0;
        var phase = time >= First.Time ? First.At(time) : 0;
        var variance = GainError * GainError;
        return (phase, rate, variance * phase * phase, variance * rate * rate);
    }
}
