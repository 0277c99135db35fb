using LeoClock.Prediction;

namespace LeoClock.Receivers;

/// <summary>What a message is for, whether or not it has a value this time.</summary>
[Flags]
internal enum EpochParts
{
    None = 0,
    Clock = 1,
    Sigma = 2,
    Position = 4,
    Fix = 8,
    Week = 16,

    /// <summary>The receiver's word that the epoch has no more messages.</summary>
    End = 32,
}

/// <summary>What the messages of one epoch have said.</summary>
internal struct Epoch
{
    public ClockOffset? Offset;
    public ClockOffset? Sigma;
    public EarthFixedPosition? Position;

    /// <summary>Null where no message says.</summary>
    public bool? HasFix;
}

/// <summary>Gathers the messages that share a time of week into one sample.</summary>
internal sealed class EpochAssembler(bool isLive)
{
    private const long NanosecondsPerMillisecond = 1_000_000;
    private const long WeekMilliseconds = 604_800_000;
    private const long WeekNanoseconds = WeekMilliseconds * NanosecondsPerMillisecond;
    private const int LastWeek = 11_000;
    private const long NoEpoch = -1;

    // A receiver measures on its own clock's tick, so a tag may be a millisecond or so off the round time it means.
    private const long RoundMilliseconds = 50;
    private const long MostMillisecondsOffRound = 4;

    // Where no message says whether there is a fix, a worse accuracy than this (300 m) says that there is none.
    private const double WorstSigmaOfAFix = 1000;

    // Receivers keep their clocks within milliseconds, and none lets one run a day off.
    private const double LargestOffset = 86_400e9;

    private Epoch _epoch;
    private long _millisecond = NoEpoch;
    private GpsInstant? _time;
    private EpochParts _parts;
    private bool _isDone;

    // Of the last two epochs with a clock, so that one lost message does not change what the next is expected to have.
    private EpochParts _lastParts;
    private EpochParts _expectedParts;

    private GpsInstant? _roughTime;
    private double? _celsius;
    private GpsInstant? _celsiusSince;
    private ClockSample _ready;
    private bool _isReady;

    public long Samples { get; private set; }

    public long WithoutFix { get; private set; }

    public long WithoutWeek { get; private set; }

    public bool WasHeld { get; private set; }

    public bool SteersClock { get; set; }

    public string TimeSystem { get; set; } = "GPS";

    // A time of week that lies further from the last known time may be of any week.
    private static Duration RoughTimeReach => Duration.FromDays(1);

    private static Duration TemperatureLife => Duration.FromMinutes(1);

    private bool IsComplete =>
        (_parts & EpochParts.End) != 0 || (_expectedParts != 0 && (_parts & _expectedParts) == _expectedParts);

    /// <summary>The epoch that a message belongs to. A new time of week closes the one before.</summary>
    public ref Epoch At(long millisecondOfWeek, EpochParts parts)
    {
        var millisecond = Rounded(millisecondOfWeek) % WeekMilliseconds;
        if (millisecond != _millisecond)
        {
            Close();
            _millisecond = millisecond;
            _time = Dated(millisecond);
            _roughTime = _time ?? _roughTime;
        }

        _parts |= parts;
        return ref _epoch;
    }

    /// <summary>The instant that a message names; null where its fields are out of range.</summary>
    public static GpsInstant? Instant(long week, long millisecondOfWeek) =>
        week is >= 0 and <= LastWeek && millisecondOfWeek is >= 0 and <= WeekMilliseconds
            ? GpsInstant.FromWeek((int)week, new Duration(millisecondOfWeek * NanosecondsPerMillisecond))
            : null;

    /// <summary>Takes the time of the open epoch, which need only be right to some hours.</summary>
    public void Date(GpsInstant? time)
    {
        if (time is not null)
        {
            _roughTime = time;
            _time = Dated(_millisecond);
        }
    }

    /// <summary>The same from a message that may be of this epoch or of the next.</summary>
    public void Hint(GpsInstant? time) => _roughTime = time ?? _roughTime;

    /// <summary>Takes a reading that has no time of its own, for the samples of the next minute.</summary>
    public void SetTemperature(double celsius)
    {
        _celsius = celsius;
        _celsiusSince = null;
    }

    public bool TryTake(out ClockSample sample)
    {
        if (!_isReady && isLive && IsComplete)
        {
            Finish(isHeld: false);
        }

        sample = _ready;
        var wasReady = _isReady;
        _isReady = false;
        return wasReady;
    }

    public void Close()
    {
        Finish(isHeld: true);
        if ((_parts & EpochParts.Clock) != 0)
        {
            var parts = _parts & ~EpochParts.End;
            _expectedParts = parts | _lastParts;
            _lastParts = parts;
        }

        _epoch = default;
        _millisecond = NoEpoch;
        _parts = EpochParts.None;
        _isDone = false;
    }

    private static long Rounded(long millisecond)
    {
        var round = (millisecond + RoundMilliseconds / 2) / RoundMilliseconds * RoundMilliseconds;
        return Math.Abs(millisecond - round) <= MostMillisecondsOffRound ? round : millisecond;
    }

    // The instant with this time of week that is nearest to the last known time, which carries it over a week's end.
    private GpsInstant? Dated(long millisecond)
    {
        if (_roughTime is not { } rough)
        {
            return null;
        }

        var intoWeek = millisecond * NanosecondsPerMillisecond;
        var week = (rough.Nanoseconds - intoWeek + WeekNanoseconds / 2) / WeekNanoseconds;
        var time = new GpsInstant(week * WeekNanoseconds + intoWeek);
        return Math.Abs((time - rough).Nanoseconds) <= RoughTimeReach.Nanoseconds ? time : null;
    }

    private void Finish(bool isHeld)
    {
        if (_isDone || (_parts & EpochParts.Clock) == 0)
        {
            return;
        }

        _isDone = true;
        var hasFix = _epoch.HasFix ?? !(_epoch.Sigma?.Nanoseconds > WorstSigmaOfAFix);
        if (!hasFix || _epoch.Offset is not { Nanoseconds: > -LargestOffset and < LargestOffset } offset)
        {
            WithoutFix++;
            return;
        }

        if ((_time ?? Dated(_millisecond)) is not { } time)
        {
            WithoutWeek++;
            return;
        }

        _celsiusSince ??= time;
        var isFresh = time >= _celsiusSince && time - _celsiusSince <= TemperatureLife;
        var sigma = _epoch.Sigma is { Nanoseconds: > 0 and < LargestOffset } ? _epoch.Sigma : null;
        var position = _epoch.Position is { } place && double.IsFinite(place.X + place.Y + place.Z)
            ? _epoch.Position
            : null;
        _ready = new ClockSample(time, offset, sigma, position, isFresh ? _celsius : null);
        _isReady = true;
        WasHeld = isHeld;
        Samples++;
    }
}
