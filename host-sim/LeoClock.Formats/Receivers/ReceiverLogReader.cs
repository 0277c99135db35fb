using LeoClock.Analysis;
using LeoClock.Bench;
using LeoClock.Prediction;
using LeoClock.Receivers;

namespace LeoClock.Formats;

/// <summary>
/// Reads a GNSS receiver's own log with the firmware's decoders. Memory does not grow with its length.
/// </summary>
internal sealed class ReceiverLogReader
{
    // A log may begin with a terminal's text, or with minutes of NMEA from before the receiver was set up.
    private const int BytesSearched = 1 << 20;

    // Far more than a crystal wanders between two samples, and far less than a millisecond.
    private const double ResetTolerance = 20e3;
    private const double Millisecond = 1e6;

    private readonly ReceiverDecoder _decoder = new(isLive: false);
    private readonly SpooledList<ClockSample> _rising = new();
    private readonly SortedDictionary<GpsInstant, ClockSample> _earlier = [];
    private readonly SortedSet<string> _timeSystems = [];
    private readonly List<GpsInstant> _resets = [];
    private ClockSample? _latest;
    private double? _rate;
    private int _afterRepeat;
    private long _repeated;
    private long _steered;

    public static bool Recognises(string path)
    {
        using var bytes = new ByteSource(path);
        return Recognises(bytes);
    }

    /// <summary>Whether it has a maker's frame near its start. The checksum rules out chance.</summary>
    public static bool Recognises(ByteSource source)
    {
        var decoder = new ReceiverDecoder(isLive: false);
        var head = source.Peek(BytesSearched);
        _ = decoder.TryRead(ref head, out _) || decoder.TryFinish(out _);
        return decoder.Frames > 0;
    }

    /// <summary>Why a receiver's text that opens with this line gives no clock; null for other text.</summary>
    public static string? WhyUnreadable(ReadOnlySpan<char> line) => line switch
    {
        ['$', 'G', _, _, _, _, ',', ..] =>
            "this is NMEA, which has no clock offset; log the maker's own messages, as docs/plug-in-a-receiver.md says",
        _ when line.StartsWith("<TIME ") || line.StartsWith("<BESTXYZ ") =>
            "NovAtel's abbreviated ASCII has no checksum, and is not read; log TIMEA or TIMEB",
        _ when line.StartsWith("#TIMEA,") || line.StartsWith("#BESTXYZA,") =>
            "no line of this NovAtel log passes its checksum; it was edited, or saved as UTF-16 and not as ASCII",
        _ => null,
    };

    public static ClockSeries Read(ByteSource source)
    {
        var isSimulated = source.Head.StartsWith(ReceiverEncoder.SimulationMark);
        var reader = new ReceiverLogReader();
        reader.Decode(source);
        if (reader._latest is null)
        {
            throw new InputException(source.Path, ReceiverAdvice.WhyNoSample(reader._decoder));
        }

        return new ClockSeries(ClockSeries.Unnamed, reader.InOrder())
        {
            Notes = [.. reader.Notes().Select(note => ClockCollector.About(source.Path, note))],
            FlaggedSteps = reader._resets,
            IsSimulated = isSimulated,
        };
    }

    private void Decode(ByteSource source)
    {
        var buffer = new byte[ByteSource.BufferBytes];
        while (source.Read(buffer, 0, buffer.Length) is > 0 and var count)
        {
            ReadOnlySpan<byte> bytes = buffer.AsSpan(0, count);
            while (_decoder.TryRead(ref bytes, out var sample))
            {
                Add(sample);
            }
        }

        while (_decoder.TryFinish(out var sample))
        {
            Add(sample);
        }
    }

    private void Add(ClockSample sample)
    {
        if (sample.Time <= _latest?.Time)
        {
            _repeated += IsAmongRising(sample.Time) || !_earlier.TryAdd(sample.Time, sample) ? 1 : 0;
            return;
        }

        if (_latest is { } latest)
        {
            LookForReset(latest, sample);
        }

        _rising.Add(sample);
        _latest = sample;
        _timeSystems.Add(_decoder.TimeSystem);
        _steered += _decoder.SteersClock ? 1 : 0;
    }

    // Logs that overlap repeat a run of epochs, so the one after the last repeat is tried before a search.
    private bool IsAmongRising(GpsInstant time)
    {
        var continuesRun = _afterRepeat < _rising.Count && _rising[_afterRepeat].Time == time;
        _afterRepeat = continuesRun ? _afterRepeat + 1 : _rising.CountUpTo(time);
        return _afterRepeat > 0 && _rising[_afterRepeat - 1].Time == time;
    }

    private void LookForReset(ClockSample before, ClockSample sample)
    {
        var seconds = (sample.Time - before.Time).Seconds;
        var change = (sample.Offset - before.Offset).Nanoseconds;
        var miss = change - (_rate ?? 0) * seconds;
        var jump = Math.Round(miss / Millisecond) * Millisecond;
        var isReset = jump != 0 && Math.Abs(miss - jump) < ResetTolerance;
        if (isReset)
        {
            _resets.Add(sample.Time);
        }

        _rate = (isReset ? change - jump : change) / seconds;
    }

    private IReadOnlyList<ClockSample> InOrder() =>
        _earlier.Count == 0 ? _rising : _rising.Concat(_earlier.Values).OrderBy(sample => sample.Time).ToList();

    private IEnumerable<string> Notes()
    {
        if (_decoder.EpochsWithoutFix > 0)
        {
            yield return $"{_decoder.EpochsWithoutFix} epochs have no fix, and are left out.";
        }

        if (_decoder.EpochsWithoutWeek > 0)
        {
            yield return $"{_decoder.EpochsWithoutWeek} epochs have no message with their week, and are left out.";
        }

        if (_decoder.DamagedFrames > 0)
        {
            yield return $"{_decoder.DamagedFrames} damaged frames were passed over.";
        }

        if (_repeated > 0)
        {
            yield return $"{_repeated} epochs come again. The first of each is taken.";
        }

        if (_resets.Count > 0)
        {
            yield return $"The receiver reset its clock by whole milliseconds {_resets.Count} times, "
                + $"first at {_resets[0]}. The offsets keep those jumps.";
        }

        if (_steered > 0)
        {
            yield return ReceiverAdvice.Steering(_decoder.Protocol);
        }

        if (_timeSystems.Any(system => system != "GPS"))
        {
            yield return $"The offsets are from {string.Join(" and ", _timeSystems)} time, as the receiver gives them. "
                + "Another system's time differs from GPS time by nanoseconds or more.";
        }
    }
}
