using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Onboard;

/// <summary>Sends events, throttled for each code so that a storm of one kind can neither fill the link nor hide another kind.</summary>
internal sealed class EventLog(Downlink downlink, Counters counters)
{
    // Eight of a kind at once, then one a minute.
    private const double Burst = 8;
    private const double SecondsPerEvent = 60;

    private readonly (Findings Finding, EventCode Code)[] _screening =
    [
        (Findings.Gap, EventCode.Gap),
        (Findings.Outlier, EventCode.Outlier),
        (Findings.PhaseStep, EventCode.PhaseStep),
        (Findings.FrequencyStep, EventCode.FrequencyStep),
        (Findings.Reconvergence, EventCode.Reconvergence),
        (Findings.Repeated, EventCode.RepeatedSample),
        (Findings.Late, EventCode.LateSample),
        (Findings.NotFinite, EventCode.NonFiniteSample),
        (Findings.WrongTime, EventCode.WrongTime),
        (Findings.TimeStep, EventCode.TimeStep),
        (Findings.FalseStep, EventCode.FalseStep),
        (Findings.Frozen, EventCode.FrozenSample),
        (Findings.NumericalFailure, EventCode.NumericalFailure),
    ];

    private readonly (double PaidAt, uint Suppressed)[] _codes = new (double, uint)[byte.MaxValue + 1];
    private double _now;

    /// <summary>Both the board's time and the samples' time count, so that a fast replay is throttled no harder than a flight.</summary>
    public void Advance(Duration elapsed) => _now += elapsed.Seconds;

    public void Raise(EventCode code, GpsInstant time, double value = 0)
    {
        counters.Events++;
        ref var entry = ref _codes[(int)code];
        if (entry.PaidAt - _now > (Burst - 1) * SecondsPerEvent)
        {
            counters.EventsSuppressed++;
            entry.Suppressed++;
            return;
        }

        downlink.Send(new EventTelemetry(code, time, value, entry.Suppressed));
        entry = (Math.Max(entry.PaidAt, _now) + SecondsPerEvent, 0);
    }

    public void Raise(in SampleReport report)
    {
        foreach (var (finding, code) in _screening)
        {
            if ((report.Findings & finding) != 0)
            {
                Raise(code, report.Time, report.Size.Nanoseconds);
            }
        }
    }
}
