namespace LeoClock.Prediction;

/// <summary>Every setting, with its key in a profile and its range.</summary>
internal static class SettingTable
{
    private const int LongestName = 40;
    private const int MostWindows = 16;
    private const int MostLongTerms = 4;
    private const double LargestNoise = 1e6;

    // Past any crystal's tuning range.
    private const double LargestFraction = 1e-3;

    private static Duration Second => Duration.FromSeconds(1);

    private static Duration Minute => Duration.FromMinutes(1);

    public static Setting[] All { get; } =
    [
        new(
            "name",
            $"1 to {LongestName} printable characters, without # or quotation marks",
            s => s.Name,
            (s, text) => s with { Name = text },
            s => s.Name is { Length: > 0 and <= LongestName } && s.Name == s.Name.Trim() && s.Name.All(MayBeInName)),
        new(
            "model",
            $"one of {string.Join(", ", ModelNames.All)}",
            s => s.Model.Name(),
            (s, text) => ModelNames.TryParse(text, out var model) ? s with { Model = model } : null,
            s => (int)s.Model < ModelNames.All.Count),
        Setting.Span("orbit_period", Duration.Zero, s => s.OrbitPeriod, (s, v) => s with { OrbitPeriod = v }),
        Setting.Spans("window_horizons", 1, MostWindows, s => s.WindowHorizons, (s, v) => s with { WindowHorizons = v }),
        Setting.Spans("windows", 1, MostWindows, s => s.Windows, (s, v) => s with { Windows = v }),
        Setting.Whole("degree", 0, 2, s => s.Degree, (s, v) => s with { Degree = v }),
        Setting.Span("long_span", Minute, s => s.LongSpan, (s, v) => s with { LongSpan = v }),
        Setting.Whole("long_terms", 0, MostLongTerms, s => s.LongTerms, (s, v) => s with { LongTerms = v }),
        Setting.Spans("long_periods", 0, MostLongTerms, s => s.LongPeriods, (s, v) => s with { LongPeriods = v }),
        Setting.Span("orbit_span", Minute, s => s.OrbitSpan, (s, v) => s with { OrbitSpan = v }),
        Setting.Span("weighted_span", Second, s => s.WeightedSpan, (s, v) => s with { WeightedSpan = v }),
        Setting.Span("offset_span", Second, s => s.OffsetSpan, (s, v) => s with { OffsetSpan = v }),
        Setting.Span("rate_span", Second, s => s.RateSpan, (s, v) => s with { RateSpan = v }),
        new(
            "quadratic_periodic_start",
            "latest or fit",
            s => s.QuadraticPeriodicStartsFromFit ? "fit" : "latest",
            (s, text) => text.ToLowerInvariant() is ("latest" or "fit") and var start
                ? s with { QuadraticPeriodicStartsFromFit = start == "fit" }
                : null,
            _ => true)
        {
            IsLaterAddition = true,
        },
        Setting.Number("filter_white_phase", 0, LargestNoise, s => s.Filter.WhitePhase, (s, v) => s with { Filter = s.Filter with { WhitePhase = v } }),
        Setting.Number("filter_phase_wander", 0, LargestNoise, s => s.Filter.PhaseWander, (s, v) => s with { Filter = s.Filter with { PhaseWander = v } }),
        Setting.Span("filter_phase_wander_time", Second, s => s.Filter.PhaseWanderTime, (s, v) => s with { Filter = s.Filter with { PhaseWanderTime = v } }),
        Setting.Number("filter_white_frequency", 0, LargestNoise, s => s.Filter.WhiteFrequency, (s, v) => s with { Filter = s.Filter with { WhiteFrequency = v } }),
        Setting.Number("filter_frequency_wander", 0, LargestNoise, s => s.Filter.FrequencyWander, (s, v) => s with { Filter = s.Filter with { FrequencyWander = v } }),
        Setting.Span("filter_frequency_wander_time", Second, s => s.Filter.FrequencyWanderTime, (s, v) => s with { Filter = s.Filter with { FrequencyWanderTime = v } }),
        Setting.Number("filter_frequency_walk", 0, LargestNoise, s => s.Filter.FrequencyWalk, (s, v) => s with { Filter = s.Filter with { FrequencyWalk = v } }),
        Setting.Number("filter_drift", 0, LargestNoise, s => s.Filter.Drift, (s, v) => s with { Filter = s.Filter with { Drift = v } }),
        Setting.Number("filter_orbit_amplitude", 0, LargestNoise, s => s.Filter.OrbitAmplitude, (s, v) => s with { Filter = s.Filter with { OrbitAmplitude = v } }),
        Setting.Number("filter_orbit_walk", 0, LargestNoise, s => s.Filter.OrbitWalk, (s, v) => s with { Filter = s.Filter with { OrbitWalk = v } }),
        Setting.Number("filter_long_amplitude", 0, LargestNoise, s => s.Filter.LongAmplitude, (s, v) => s with { Filter = s.Filter with { LongAmplitude = v } }),
        Setting.Number("filter_long_walk", 0, LargestNoise, s => s.Filter.LongWalk, (s, v) => s with { Filter = s.Filter with { LongWalk = v } }),
        Setting.Number("filter_sensitivity", 0, LargestNoise, s => s.Filter.Sensitivity, (s, v) => s with { Filter = s.Filter with { Sensitivity = v } }),
        Setting.Span("filter_long_period", Duration.Zero, s => s.FilterLongPeriod, (s, v) => s with { FilterLongPeriod = v }),
        Setting.Number("filter_caution", 0, 100, s => s.FilterCaution, (s, v) => s with { FilterCaution = v }),
        Setting.Patch("anomaly_dose", s => s.AnomalyDose, (s, v) => s with { AnomalyDose = v }),
        Setting.Patch("anomaly_dose_rate", s => s.AnomalyDoseRate, (s, v) => s with { AnomalyDoseRate = v }),
        Setting.Number(
            "solution_error_ns",
            0,
            LargestNoise,
            s => s.SolutionError.Nanoseconds,
            (s, v) => s with { SolutionError = new ClockOffset(v) }) with { IsLaterAddition = true },
        Setting.Span(
            "solution_error_time",
            Second,
            s => s.SolutionErrorTime,
            (s, v) => s with { SolutionErrorTime = v }) with { IsLaterAddition = true },
        Setting.Number(
            "actuator_gain_error",
            0,
            1,
            s => s.ActuatorGainError,
            (s, v) => s with { ActuatorGainError = v }) with { IsLaterAddition = true },
        Setting.Span("message_interval", Second, s => s.MessageInterval, (s, v) => s with { MessageInterval = v }),
        Setting.Span("holdover_after", Duration.Zero, s => s.HoldoverAfter, (s, v) => s with { HoldoverAfter = v }),
        Setting.Span("invalid_after", Second, s => s.InvalidAfter, (s, v) => s with { InvalidAfter = v }),
        Setting.Number("validity_limit_ns", 0.001, 1e9, s => s.ValidityLimit.Nanoseconds, (s, v) => s with { ValidityLimit = new ClockOffset(v) }),
        Setting.Span("steer_interval", Second, s => s.SteerInterval, (s, v) => s with { SteerInterval = v })
            .AsLaterAddition(),
        Setting.Span("steer_time_constant", Duration.Zero, s => s.SteerTimeConstant, (s, v) => s with { SteerTimeConstant = v })
            .AsLaterAddition(),
        Setting.Number("steer_resolution", 0, LargestFraction, s => s.SteerResolution, (s, v) => s with { SteerResolution = v })
            .AsLaterAddition(),
        Setting.Number("steer_max_step", 0, LargestFraction, s => s.SteerMaxStep, (s, v) => s with { SteerMaxStep = v })
            .AsLaterAddition(),
        Setting.Number("steer_range", 0, LargestFraction, s => s.SteerRange, (s, v) => s with { SteerRange = v })
            .AsLaterAddition(),
    ];

    public static string? Problem(PredictorSettings settings)
    {
        if (Array.Find(All, setting => !setting.IsValid(settings)) is { } invalid)
        {
            return invalid.Complaint;
        }

        if (settings.OrbitPeriod > Duration.Zero && settings.OrbitPeriod < Minute)
        {
            return "orbit_period must be at least 1min, or 0 where it is unknown";
        }

        if (settings.Windows.Length != settings.WindowHorizons.Length)
        {
            return $"windows has {settings.Windows.Length} entries, but window_horizons has {settings.WindowHorizons.Length}";
        }

        for (var i = 1; i < settings.WindowHorizons.Length; i++)
        {
            if (settings.WindowHorizons[i] <= settings.WindowHorizons[i - 1])
            {
                return "window_horizons must rise";
            }
        }

        if (IsFinerThanTheActuator(settings.SteerMaxStep, settings) || IsFinerThanTheActuator(settings.SteerRange, settings))
        {
            return "steer_max_step and steer_range must be at least steer_resolution, or 0 for no limit";
        }

        return settings.HoldoverAfter > settings.InvalidAfter ? "holdover_after must not be later than invalid_after" : null;
    }

    private static bool IsFinerThanTheActuator(double limit, PredictorSettings settings) =>
        limit > 0 && limit < settings.SteerResolution;

    // A name must come back from a profile's text as it went in.
    private static bool MayBeInName(char c) => !char.IsControl(c) && c is not ('#' or '"' or '\u2028' or '\u2029');
}
