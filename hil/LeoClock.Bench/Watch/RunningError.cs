using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>
/// One horizon's forecasts, each against the solution that later came for its time. Only usable ones count in the
/// statistics, since the first of a warm-up don't know the clock's rate.
/// </summary>
public sealed class RunningError(Duration horizon)
{
    private const double Millisecond = 1e6;

    private readonly PriorityQueue<Forecast, GpsInstant> _open = new();
    private double _squares;
    private long _withinTwoSigma;

    public Duration Horizon => horizon;

    /// <summary>The newest forecast, valid or not.</summary>
    public Forecast? Latest { get; private set; }

    public long Count { get; private set; }

    /// <summary>In ns; NaN before the first.</summary>
    public double LastError { get; private set; } = double.NaN;

    public double Rms => Math.Sqrt(_squares / Count);

    public double ShareWithinTwoSigma => _withinTwoSigma / (double)Count;

    internal void Add(Forecast forecast)
    {
        Latest = forecast;
        if (forecast.State != PredictorState.Invalid)
        {
            _open.Enqueue(forecast, forecast.Target);
        }
    }

    internal void Judge(ClockSample sample)
    {
        while (_open.TryPeek(out var forecast, out var target) && target <= sample.Time)
        {
            _open.Dequeue();
            if (target == sample.Time)
            {
                Score(forecast, sample);
            }
        }
    }

    private void Score(Forecast forecast, ClockSample sample)
    {
        // A receiver resets its clock by whole milliseconds, which no forecast can know of.
        LastError = Math.IEEERemainder((forecast.Offset - sample.Offset).Nanoseconds, Millisecond);
        if (forecast.State != PredictorState.WarmingUp)
        {
            _squares += LastError * LastError;
            _withinTwoSigma += Math.Abs(LastError) <= 2 * forecast.Sigma.Nanoseconds ? 1 : 0;
            Count++;
        }
    }
}
