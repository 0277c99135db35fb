using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>What the fitted models need of the settings, as plain data that is guarded with their state.</summary>
internal struct FitSettings
{
    public ModelKind Kind;
    public bool StartsFromFit;
    public int Degree;
    public int LongTerms;
    public Duration OrbitPeriod;
    public Duration OrbitSpan;
    public Duration LongSpan;
    public Duration OffsetSpan;
    public Duration RateSpan;

    /// <summary>The longest window that the model fits.</summary>
    public Duration Span;

    public InlineArray4<Duration> LongPeriods;
    public int LongPeriodCount;

    private InlineArray16<Duration> _horizons;
    private InlineArray16<Duration> _windows;
    private readonly int _windowCount;

    public FitSettings(PredictorSettings settings)
    {
        Kind = settings.Model;
        StartsFromFit = settings.QuadraticPeriodicStartsFromFit;
        Degree = Kind switch { ModelKind.Linear => 1, ModelKind.Quadratic => 2, _ => settings.Degree };
        LongPeriodCount = settings.LongPeriods.Length;
        LongTerms = LongPeriodCount > 0 ? LongPeriodCount : settings.LongTerms;
        (OrbitPeriod, OrbitSpan, LongSpan) = (settings.OrbitPeriod, settings.OrbitSpan, settings.LongSpan);
        (OffsetSpan, RateSpan) = (settings.OffsetSpan, settings.RateSpan);
        settings.LongPeriods.CopyTo(LongPeriods);
        settings.WindowHorizons.CopyTo(_horizons);
        settings.Windows.CopyTo(_windows);
        _windowCount = settings.Windows.Length;
        Span = Kind switch
        {
            ModelKind.Linear or ModelKind.Quadratic => settings.Windows.Max(),
            ModelKind.Staged => Duration.Max(LongSpan, settings.Windows.Max()),
            ModelKind.WeightedLinear => settings.WeightedSpan,
            ModelKind.MixedInterval => Duration.Max(RateSpan, OffsetSpan),
            ModelKind.QuadraticPeriodic => LongSpan,
            _ => Duration.Zero,
        };
    }

    /// <summary>The window for a horizon: exact at a listed one, a power law between two, and level beyond the list.</summary>
    public readonly Duration WindowFor(Duration horizon)
    {
        var upper = 0;
        while (upper < _windowCount - 1 && _horizons[upper] < horizon)
        {
            upper++;
        }

        if (upper == 0 || horizon >= _horizons[upper])
        {
            return _windows[upper];
        }

        var share = Math.Log(horizon / _horizons[upper - 1]) / Math.Log(_horizons[upper] / _horizons[upper - 1]);
        var ratio = _windows[upper] / _windows[upper - 1];
        return Duration.FromSeconds(_windows[upper - 1].Seconds * Math.Pow(ratio, share));
    }
}
