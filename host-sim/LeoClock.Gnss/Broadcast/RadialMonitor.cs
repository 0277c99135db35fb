using LeoClock.Prediction;

namespace LeoClock.Gnss;

/// <summary>One epoch of the monitor, in ns. All but the difference were known at the last update before it.</summary>
/// <param name="Difference">The orbit solution's clock less the two-way clock.</param>
/// <param name="Delay">The two-way link's uncalibrated delay, as it shows in the difference.</param>
/// <param name="Predicted">The radial error one period earlier; null where that was not seen.</param>
/// <param name="IsApplied">Whether the guard let the prediction through.</param>
public readonly record struct RadialEpoch(GpsInstant Time, double Difference, double Delay, double? Predicted, bool IsApplied)
{
    /// <summary>How far too high the solved orbit is.</summary>
    public double Error => Difference - Delay;

    public double Correction => IsApplied ? Predicted ?? 0 : 0;

    public double Corrected => Error - Correction;

    public double Unguarded => Error - (Predicted ?? 0);
}

/// <summary>How the monitor works. The defaults are those of Gong (2018), chapter 4.</summary>
public sealed record RadialSettings
{
    /// <summary>After how long the error repeats.</summary>
    public Duration Period { get; init; } = Duration.FromHours(24);

    public Duration DelaySpan { get; init; } = Duration.FromDays(3);

    public Duration Update { get; init; } = Duration.FromHours(1);
}

/// <summary>
/// An orbit solution's clock takes up the orbit's radial error, and a two-way clock does not, so their difference shows that error.
/// The monitor predicts it from the previous period. What it issues at a time rests on nothing later.
/// </summary>
public sealed class RadialMonitor
{
    // As shares of the period: how far to each side the past is smoothed, and the guard's short memory.
    private const int SmoothingsPerPeriod = 24;
    private const int GuardSpansPerPeriod = 8;
    private const int FewestPoints = 3;

    private readonly RadialSettings _settings;
    private readonly ArraySegment<ClockPoint> _differences;
    private readonly List<RadialEpoch> _epochs = [];

    /// <param name="solved">The orbit solution's clock, whose epochs the monitor takes.</param>
    public RadialMonitor(IReadOnlyList<ClockSample> solved, IReadOnlyList<ClockSample> twoWay, RadialSettings settings)
    {
        var measured = new TabulatedClock(twoWay);
        _settings = settings;
        _differences = solved.Select(sample => new ClockPoint(sample.Time, "", (sample.Offset - ClockOffset.FromMetres(measured.At(sample.Time)?.Metres ?? double.NaN)).Nanoseconds))
            .Where(point => double.IsFinite(point.Value)).ToArray();
        foreach (var update in _differences.GroupBy(point => new GpsInstant(point.Time.Nanoseconds / settings.Update.Nanoseconds * settings.Update.Nanoseconds)))
        {
            if (Delay(update.Key) is { } delay)
            {
                var isApplied = HasHelped(update.Key);
                _epochs.AddRange(update.Select(point => new RadialEpoch(point.Time, point.Value, delay, Repeated(update.Key, point.Time) - delay, isApplied)));
            }
        }
    }

    /// <summary>From one period after the first difference.</summary>
    public IReadOnlyList<RadialEpoch> Epochs => _epochs;

    /// <summary>The mean difference over the delay's span before this time; null until there is a period of history.</summary>
    public double? Delay(GpsInstant issued)
    {
        if (_differences.Count == 0 || issued - _differences[0].Time < _settings.Period)
        {
            return null;
        }

        // Whole periods only, since part of one would leave some of the error in the mean.
        var span = Duration.Min(_settings.DelaySpan, _settings.Period * (long)((issued - _differences[0].Time) / _settings.Period));
        return Between(issued - span, issued) is { Count: >= FewestPoints } past ? past.Average(point => point.Value) : null;
    }

    /// <summary>The radial error at a time, as it would be issued; null where the guard withholds it, or the previous period lacks it.</summary>
    public double? Correction(GpsInstant issued, GpsInstant time) => HasHelped(issued) ? Repeated(issued, time) - Delay(issued) : null;

    private double? Repeated(GpsInstant issued, GpsInstant time)
    {
        var (then, reach) = (time - _settings.Period, _settings.Period / SmoothingsPerPeriod);
        var near = Between(then - reach, then + reach < issued ? then + reach + new Duration(1) : issued);
        return near.Count >= FewestPoints && near[0].Time <= then && then <= near[^1].Time ? new ClockFit(near, then, 1, []).At(then) : null;
    }

    // The guard. Predictions must have lessened the error over the last period, and not raised it of late, as they do after a manoeuvre.
    private bool HasHelped(GpsInstant issued)
    {
        var record = _epochs.Where(epoch => epoch.Predicted is not null && epoch.Time < issued && epoch.Time >= issued - _settings.Period).ToList();
        return record.Count >= FewestPoints && Gain(record) > 0 && Gain(record.Where(epoch => epoch.Time >= issued - _settings.Period / GuardSpansPerPeriod)) >= 0;

        static double Gain(IEnumerable<RadialEpoch> epochs) => epochs.Sum(epoch => epoch.Error * epoch.Error - epoch.Unguarded * epoch.Unguarded);
    }

    private ArraySegment<ClockPoint> Between(GpsInstant from, GpsInstant before)
    {
        return _differences[Index(from)..Math.Max(Index(from), Index(before))];

        int Index(GpsInstant time) => _differences.AsSpan().BinarySearch(new ClockPoint(time, "", 0), Comparer<ClockPoint>.Create((a, b) => a.Time.CompareTo(b.Time))) is var found && found < 0 ? ~found : found;
    }
}
