using LeoClock.Prediction;
using MathNet.Numerics.Statistics;

namespace LeoClock.Formats;

/// <summary>
/// A counter's times of pulses, or their periods, as a TICC prints them: <c>17.123456789012 chA</c>. Without a
/// channel's label, they are told from phase by gaining a second each second.
/// </summary>
internal sealed class TimestampLog(string source)
{
    private const string BothChannels = "chA-chB";
    private const string Unlabelled = "the signal";
    private const decimal LargestSeconds = 1e12m;
    private const double PeriodTolerance = 0.01;

    // A counter resolves microseconds at least.
    private const int FewestDecimals = 6;

    // No clock's phase moves by this many seconds from one reading to the next, over so many readings.
    private const double ShortestPeriod = 1e-3;
    private const int ReadingsThatTell = 16;

    private readonly SortedDictionary<string, List<decimal>> _channels = new(StringComparer.Ordinal);
    private bool _mayBeUnlabelled = true;

    /// <summary>Whether readings with a channel's label have been added.</summary>
    public bool HasLabels => _channels.Count > 0 && !_channels.ContainsKey(Unlabelled);

    /// <summary>Takes a reading in seconds that has no label, for as long as such readings may be timestamps.</summary>
    public void Consider(string number)
    {
        if (!_mayBeUnlabelled || Numbers.Exact(NumberCells.Plain(number, out _)) is not { } seconds)
        {
            return;
        }

        _channels.TryAdd(Unlabelled, []);
        var readings = _channels[Unlabelled];
        readings.Add(seconds);
        var arePhase = readings.Count == ReadingsThatTell && UsualStep() < ShortestPeriod;
        if (arePhase || Math.Abs(seconds) >= LargestSeconds)
        {
            _mayBeUnlabelled = false;
            _channels.Remove(Unlabelled);
        }
    }

    /// <summary>Whether the readings are timestamps, given the time between them.</summary>
    public bool AreTimestamps(Duration? interval)
    {
        if (!_channels.TryGetValue(Unlabelled, out var readings) || interval is not { } period)
        {
            return HasLabels;
        }

        // The others are lost pulses, and the counter's starting again.
        var onTime = Steps(readings).Count(step => Math.Abs((double)step / period.Seconds - 1) < PeriodTolerance);
        return onTime > 0.75 * readings.Count && readings.Exists(seconds => seconds.Scale >= FewestDecimals);
    }

    public void Add(LineReader lines, string channel, string number)
    {
        _channels.TryAdd(channel, []);
        _channels[channel].Add(Numbers.Exact(NumberCells.Plain(number, out _)) is { } seconds
            && Math.Abs(seconds) < LargestSeconds
            ? seconds
            : throw lines.Error($"the timestamp {Fields.Quote(number)} is not a number of seconds"));
    }

    /// <summary>The phase of one channel against the counter's reference, or of chA against chB, in seconds.</summary>
    /// <param name="interval">The pulses' nominal period; null to take it from them.</param>
    /// <param name="asked">The channel; null for chA against chB where the log has both.</param>
    public BareLog ToPhase(Duration? interval, string? asked)
    {
        var hasBoth = _channels.ContainsKey("chA") && _channels.ContainsKey("chB");
        string[] choices = [.. hasBoth ? [BothChannels] : Array.Empty<string>(), .. _channels.Keys];
        var chosen =
            asked is null || choices.Length == 1
                ? choices[0]
                : Array.Find(choices, choice => choice.Equals(asked, StringComparison.OrdinalIgnoreCase))
                    ?? throw new InputException(
                        source, $"there is no channel '{asked}'; --clock takes one of {string.Join(", ", choices)}");
        var channels = chosen.Split('-').Select(name => Timestamps(_channels[name])).ToList();
        var period = interval is { } given ? given.Nanoseconds / 1e9m : RoundedPeriod(channels[0]);
        if (Math.Abs(RoundedPeriod(channels[0]) / period - 1) > (decimal)PeriodTolerance)
        {
            throw new InputException(
                source, $"the pulses are {RoundedPeriod(channels[0])} s apart, which is not the --interval");
        }

        var start = channels[0][0];
        var phase = Phase(channels[0], start, period);
        if (channels is [_, var reference])
        {
            phase = [.. phase.Zip(Phase(reference, start, period), (a, b) => a - b)];
        }

        var others = choices.Length > 1 ? $" --clock chooses among {string.Join(", ", choices)}." : "";
        return new BareLog(0, phase, ReadingKind.Phase)
        {
            Interval = Duration.FromSeconds((double)period),
            Notes = [$"The timestamps are taken as the phase of {chosen}, with pulses {period} s apart.{others}"],
        };
    }

    private static IEnumerable<decimal> Steps(List<decimal> stamps) => stamps.Zip(stamps.Skip(1), (a, b) => b - a);

    /// <summary>Periods are summed, and timestamps that start again at a power of ten are carried on.</summary>
    private static List<decimal> Timestamps(List<decimal> readings)
    {
        var arePeriods = Steps(readings).Count(step => step > 0) < 0.75 * (readings.Count - 1);
        var wrap = (decimal)Math.Pow(10, Math.Ceiling(Math.Log10(Math.Max(1, (double)readings.Max()))));
        List<decimal> stamps = [readings[0]];
        foreach (var step in arePeriods ? readings.Skip(1) : Steps(readings))
        {
            stamps.Add(stamps[^1] + (step < 0 ? step + wrap : step));
        }

        return stamps;
    }

    private double UsualStep() => Steps(_channels[Unlabelled]).Select(step => (double)step).Median();

    private decimal RoundedPeriod(List<decimal> stamps) =>
        Steps(stamps).Select(step => (double)step).Median() is > 1e-9 and var median
            ? Numbers.Exact($"{median:G4}")!.Value
            : throw new InputException(source, "there are too few different timestamps");

    /// <summary>By the pulse's number from the start. A pulse that comes early is a clock that is ahead.</summary>
    private double[] Phase(List<decimal> stamps, decimal start, decimal period)
    {
        var phase = new List<double>();
        var pulse = Math.Round((stamps[0] - start) / period);
        foreach (var (stamp, step) in stamps.Zip(Steps(stamps).Prepend(0)))
        {
            pulse += Math.Round(step / period);
            if (pulse > BareLog.MostReadings)
            {
                throw new InputException(source, $"the log is past the limit of {BareLog.MostReadings} readings");
            }

            if (pulse >= phase.Count)
            {
                phase.AddRange(Enumerable.Repeat(double.NaN, (int)pulse - phase.Count));
                phase.Add((double)(start + pulse * period - stamp));
            }
            else if (pulse >= 0)
            {
                throw new InputException(
                    source, $"the timestamp {stamp} is less than half a period after the one before it");
            }
        }

        return [.. phase];
    }
}
