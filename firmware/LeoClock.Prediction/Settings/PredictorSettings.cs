using System.Collections.Immutable;

namespace LeoClock.Prediction;

/// <summary>A model and a mission's constants. The defaults are the <c>generic</c> profile.</summary>
public sealed record PredictorSettings
{
    /// <summary>No span, window or period may be longer.</summary>
    internal static Duration LongestSpan => Duration.FromDays(30);

    /// <summary>The profile's name, for results.</summary>
    public string Name { get; init; } = "generic";

    public ModelKind Model { get; init; } = ModelKind.Adaptive;

    /// <summary>Zero where unknown.</summary>
    public Duration OrbitPeriod { get; init; }

    /// <summary>The horizons, in rising order, that <see cref="Windows"/> belong to. Windows are interpolated between them.</summary>
    public ImmutableArray<Duration> WindowHorizons { get; init; } = Seconds(30, 60, 300, 600, 1800, 3600);

    /// <summary>How much of the past the polynomial is fitted to. The default is Table 1 of Wang et al. (2024).</summary>
    public ImmutableArray<Duration> Windows { get; init; } = Seconds(120, 280, 330, 420, 4980, 12500);

    /// <summary>The degree of the staged model's last fit, from 0 to 2.</summary>
    public int Degree { get; init; } = 1;

    /// <summary>The history that the long periodic terms and the drift are fitted to.</summary>
    public Duration LongSpan { get; init; } = Duration.FromHours(24);

    /// <summary>How many long periods the staged model searches for.</summary>
    public int LongTerms { get; init; } = 3;

    /// <summary>Periods that the staged model takes in place of a search, and the quadratic-periodic model in place of the orbit's.</summary>
    public ImmutableArray<Duration> LongPeriods { get; init; } = [];

    /// <summary>The history that the staged model's orbital terms are fitted to. It is stretched to two revolutions.</summary>
    public Duration OrbitSpan { get; init; } = Duration.FromHours(4);

    /// <summary>The history of the weighted-linear model.</summary>
    public Duration WeightedSpan { get; init; } = Duration.FromHours(2);

    /// <summary>The history that the mixed-interval model takes its offset from.</summary>
    public Duration OffsetSpan { get; init; } = Duration.FromMinutes(10);

    /// <summary>The history that the mixed-interval model takes its rate from.</summary>
    public Duration RateSpan { get; init; } = Duration.FromHours(12);

    /// <summary>Whether the quadratic-periodic model forecasts its fit as it is, as its papers do, and not from the latest sample.</summary>
    internal bool QuadraticPeriodicStartsFromFit { get; init; }

    /// <summary>What the first of the adaptive model's filters assumes. The others are built in, and take over where they do better.</summary>
    public ClockNoise Filter { get; init; } = FilterDesigns.Quartz;

    /// <summary>The period of the adaptive model's long term; zero for none. The default is the largest term in Wang et al. (2024).</summary>
    public Duration FilterLongPeriod { get; init; } = Duration.FromHours(12);

    /// <summary>How strongly the adaptive model favours its steadiest filters at horizons of several hours, until it has errors to go by there.</summary>
    public double FilterCaution { get; init; }

    /// <summary>Where radiation leaves a lasting change of frequency, for the filters that don't go by the geomagnetic field.</summary>
    public AnomalyPatch AnomalyDose { get; init; } = AnomalyPatch.SouthAtlantic;

    /// <summary>Where radiation changes the frequency while it lasts, for the same filters.</summary>
    public AnomalyPatch AnomalyDoseRate { get; init; } = AnomalyPatch.SouthAtlantic;

    /// <summary>The solutions' whole one-sigma error, where samples state none or less.</summary>
    public ClockOffset SolutionError { get; init; }

    /// <summary>How long a solution's error lasts.</summary>
    public Duration SolutionErrorTime { get; init; } = Duration.FromMinutes(15);

    /// <summary>The one-sigma error of an announced change of rate, as a share of it.</summary>
    public double ActuatorGainError { get; init; }

    /// <summary>How long a broadcast message is fitted for.</summary>
    public Duration MessageInterval { get; init; } = Duration.FromMinutes(10);

    /// <summary>The age of data at which holdover begins. Zero means three sampling intervals.</summary>
    public Duration HoldoverAfter { get; init; }

    /// <summary>The age of data at which forecasts turn invalid.</summary>
    public Duration InvalidAfter { get; init; } = Duration.FromHours(2);

    /// <summary>The error limit behind <see cref="ClockPredictor.ValidFor"/>.</summary>
    public ClockOffset ValidityLimit { get; init; } = new(1);

    /// <summary>The time between two steering commands.</summary>
    public Duration SteerInterval { get; init; } = Duration.FromSeconds(10);

    /// <summary>How slowly steering takes out an offset: zero for the tightest offset, longer for a smoother frequency.</summary>
    public Duration SteerTimeConstant { get; init; }

    /// <summary>The actuator's smallest change of fractional frequency; zero where it has none.</summary>
    public double SteerResolution { get; init; }

    /// <summary>The largest change of fractional frequency in one command; zero for no limit.</summary>
    public double SteerMaxStep { get; init; }

    /// <summary>How far the sum of all announced changes may go either way, as a fractional frequency; zero for no limit.</summary>
    public double SteerRange { get; init; }

    /// <summary>Why these settings can't be used, or null where they can.</summary>
    public string? Problem() => SettingTable.Problem(this);

    internal static ImmutableArray<Duration> Seconds(params double[] values) => [.. values.Select(Duration.FromSeconds)];
}
