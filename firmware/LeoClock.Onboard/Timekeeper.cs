using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Onboard;

/// <summary>The present GPS time: from pulses once a tone has named one, and from the samples until then.</summary>
internal sealed class Timekeeper
{
    public static Duration Second => Duration.FromSeconds(1);

    private static Duration PulseOverdue => Duration.FromSeconds(1.5);

    private GpsInstant? _tone;
    private GpsInstant? _anchor;
    private Duration _anchorUptime;

    public TimeSource Source { get; private set; }

    /// <summary>Null until there is a sample or a named pulse.</summary>
    public GpsInstant? Now(Duration uptime) => _anchor + (uptime - _anchorUptime);

    /// <summary>How long pulses have been missing; zero while they come, and where none was ever expected.</summary>
    public Duration WithoutPulse(Duration uptime) => Source == TimeSource.Flywheel ? uptime - _anchorUptime : Duration.Zero;

    public void Tone(GpsInstant time) => _tone = time;

    public void Sample(GpsInstant time, Duration uptime)
    {
        if (Source == TimeSource.Samples)
        {
            (_anchor, _anchorUptime) = (time, uptime);
        }
    }

    /// <summary>Returns whether the pulse marks an epoch. One before any tone does not, nor does a bounce of the last.</summary>
    public bool Pulse(Duration uptime)
    {
        var seconds = (long)Math.Round((uptime - _anchorUptime).Seconds);
        if (_tone is null && (Source == TimeSource.Samples || seconds < 1))
        {
            return false;
        }

        (_anchor, _anchorUptime, _tone, Source) = (_tone ?? _anchor + Second * seconds, uptime, null, TimeSource.Pulse);
        return true;
    }

    /// <summary>Returns true once, when the pulse becomes overdue.</summary>
    public bool LosesPulse(Duration uptime)
    {
        if (Source != TimeSource.Pulse || uptime - _anchorUptime <= PulseOverdue)
        {
            return false;
        }

        // A tone that is still waiting named the pulse that never came.
        (Source, _tone) = (TimeSource.Flywheel, null);
        return true;
    }

    public void Reset() => (_tone, _anchor, Source) = (null, null, TimeSource.Samples);
}
