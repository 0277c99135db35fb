using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Onboard;

/// <summary>
/// The present GPS time: from pulses once a tone has named one, and from the samples until then. No witness is believed
/// alone: a pulse must fall on the beat, a tone must agree with the count and the samples, and the count with the
/// samples.
/// </summary>
internal sealed class Timekeeper(EventLog events)
{
    // So many samples bear out a pulse count, or overturn it.
    private const int SamplesThatDecide = 3;

    // Tones that contradict the count win once they outnumber those behind it, or have lasted four minutes.
    private const int MostSupport = 240;

    // A board's crystal keeps the beat for about this long.
    private const int LongestRememberedSeconds = 3600;

    private SampleClock _samples;
    private Duration _shift;
    private (GpsInstant Time, Duration Uptime)? _tone;
    private GpsInstant _pulseTime;
    private Duration _pulseUptime;
    private Duration? _offBeatUptime;
    private int _supportingTones;
    private (Duration Lead, int Tones, Duration Uptime) _dissent;
    private int _agreeingSamples;
    private int _disagreeingSamples;

    public static Duration Second => Duration.FromSeconds(1);

    public TimeSource Source { get; private set; }

    private static Duration PulseOverdue => Duration.FromSeconds(1.5);

    // Edges are timed in user space, and a busy board may see one this late.
    private static Duration BeatTolerance => Duration.FromSeconds(0.25);

    // An older tone named a pulse that never came.
    private static Duration ToneLife => Duration.FromSeconds(2.5);

    // A contradicting tone that is not repeated for this long was alone.
    private static Duration DissentLife => Duration.FromSeconds(10);

    /// <summary>Null until there is a sample or a named pulse.</summary>
    public GpsInstant? Now(Duration uptime) =>
        Source == TimeSource.Samples ? _samples.Now(uptime) : _pulseTime + (uptime - _pulseUptime);

    /// <summary>How long pulses have been missing; zero while they come, and where none was ever expected.</summary>
    public Duration WithoutPulse(Duration uptime) =>
        Source == TimeSource.Flywheel ? uptime - _pulseUptime : Duration.Zero;

    /// <summary>Whether a tone or the samples contradict the pulse count, and that is not yet settled.</summary>
    public bool IsInDoubt(Duration uptime) =>
        _disagreeingSamples > 0 || (_dissent.Tones > 0 && uptime - _dissent.Uptime <= DissentLife);

    /// <summary>What a sample that arrives now can be checked against.</summary>
    public SampleArrival Arrival(Duration uptime)
    {
        var pulseTime = _agreeingSamples >= SamplesThatDecide && !IsInDoubt(uptime) ? Now(uptime) : null;
        return new SampleArrival
        {
            NotBefore = pulseTime,
            PulseTime = pulseTime,
            ExpectedTag = _samples.KeepsPace ? _samples.Now(uptime) : null,
        };
    }

    public void Tone(GpsInstant time, Duration uptime) => _tone = (time, uptime);

    /// <summary>Takes note of what the predictor has made of a sample. Only a believed tag says anything of the time.</summary>
    public void Follow(in PredictorStatus status, GpsInstant tag, Duration uptime)
    {
        if (status.Shift != _shift || status.DataTime < _samples.Latest)
        {
            _shift = status.Shift;
            _samples.Break();
        }

        if (status.DataTime != tag || tag == _samples.Latest)
        {
            return;
        }

        _samples.Add(tag, uptime);
        if (Source == TimeSource.Samples || Now(uptime) is not { } counted)
        {
            return;
        }

        if (_samples.Allows(counted, uptime))
        {
            _agreeingSamples = Math.Min(_agreeingSamples + 1, SamplesThatDecide);
            _disagreeingSamples = 0;
        }
        else if (++_disagreeingSamples >= SamplesThatDecide)
        {
            events.Raise(EventCode.WrongTone, tag, (counted - tag).Seconds);
            ForgetPulses();
        }
    }

    /// <summary>
    /// Returns whether the pulse marks an epoch. One before any good tone does not, nor does one off the beat.
    /// </summary>
    public bool Pulse(Duration uptime)
    {
        var seconds = (long)Math.Round((uptime - _pulseUptime).Seconds);
        if (Source != TimeSource.Samples && !IsOnABeat(uptime, seconds))
        {
            events.Raise(EventCode.FalsePulse, _pulseTime, (uptime - _pulseUptime).Seconds);
            return false;
        }

        var named = TakeTone(uptime);
        var counted = _pulseTime + Second * seconds;

        // A count that false tags overturned speaks again once the samples allow it.
        var hasCount = Source != TimeSource.Samples || (named is not null && IsVindicated(counted, seconds, uptime));
        var time = hasCount ? Reconcile(counted, named, uptime) : named;
        if (time is null)
        {
            return false;
        }

        if (Source != TimeSource.Pulse)
        {
            events.Raise(EventCode.PulseAcquired, time.Value);
        }

        _supportingTones = hasCount ? _supportingTones : 1;
        _pulseTime = time.Value;
        _pulseUptime = uptime;
        Source = TimeSource.Pulse;
        return true;
    }

    /// <summary>
    /// Notices that the pulse is overdue. After <paramref name="longestFlywheel"/> the samples give the time again.
    /// </summary>
    public void Tick(Duration uptime, Duration longestFlywheel)
    {
        if (Source == TimeSource.Pulse && uptime - _pulseUptime > PulseOverdue)
        {
            Source = TimeSource.Flywheel;
            events.Raise(EventCode.PulseLost, _pulseTime + (uptime - _pulseUptime));

            // A tone that is still waiting named the pulse that never came, unless it is new.
            _tone = _tone?.Uptime > _pulseUptime + Second ? _tone : null;
        }

        if (WithoutPulse(uptime) > longestFlywheel)
        {
            ForgetPulses();
        }
    }

    public void Reset()
    {
        ForgetPulses();
        _supportingTones = 0;
        _samples = default;
        _tone = null;
    }

    // On the old beat, or, with that lost, on a new one that two pulses have set.
    private bool IsOnABeat(Duration uptime, long seconds)
    {
        if (seconds >= 1 && IsNear(uptime - _pulseUptime, Second * seconds))
        {
            return true;
        }

        var setsNewBeat =
            Source == TimeSource.Flywheel && _offBeatUptime is { } before && IsNear(uptime - before, Second);
        _offBeatUptime = uptime;

        // The count is only rounded to the new beat, so the next tone knows better.
        _supportingTones = setsNewBeat ? 0 : _supportingTones;
        return setsNewBeat;
    }

    private bool IsVindicated(GpsInstant counted, long seconds, Duration uptime) =>
        _supportingTones > 0
        && seconds is > 0 and <= LongestRememberedSeconds
        && IsNear(uptime - _pulseUptime, Second * seconds)
        && _samples.Allows(counted, uptime);

    // The time that a tone gave for this pulse, unless the samples rule it out.
    private GpsInstant? TakeTone(Duration uptime)
    {
        var tone = _tone;
        _tone = null;
        if (tone is not var (time, heard) || uptime - heard > ToneLife)
        {
            return null;
        }

        if (time.IsInRange && _samples.Allows(time, uptime))
        {
            return time;
        }

        var now = Now(uptime) ?? default;
        events.Raise(EventCode.WrongTone, now, time.IsInRange ? (time - now).Seconds : double.NaN);
        return null;
    }

    private GpsInstant Reconcile(GpsInstant counted, GpsInstant? named, Duration uptime)
    {
        if (named is not { } time)
        {
            return counted;
        }

        if (time == counted)
        {
            _supportingTones = Math.Min(_supportingTones + 1, MostSupport);
            _dissent = default;
            return counted;
        }

        var lead = time - counted;
        _dissent = (lead, lead == _dissent.Lead ? _dissent.Tones + 1 : 1, uptime);
        if (_dissent.Tones <= _supportingTones)
        {
            events.Raise(EventCode.WrongTone, counted, lead.Seconds);
            return counted;
        }

        _supportingTones = Math.Min(_dissent.Tones, MostSupport);
        _dissent = default;
        _agreeingSamples = 0;
        _disagreeingSamples = 0;
        return time;
    }

    private void ForgetPulses()
    {
        Source = TimeSource.Samples;
        _dissent = default;
        _agreeingSamples = 0;
        _disagreeingSamples = 0;
    }

    private static bool IsNear(Duration a, Duration b) => a - b <= BeatTolerance && b - a <= BeatTolerance;
}
