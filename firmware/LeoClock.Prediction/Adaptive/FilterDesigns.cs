namespace LeoClock.Prediction;

/// <summary>
/// The bank's filters. They need only span the clocks that fly: the weights find the way between them.
/// Each run of four shares its inputs, and a checkpoint depends on their order.
/// </summary>
internal static class FilterDesigns
{
    public const int Count = 16;
    public const int Groups = Count / LaneMath.Width;

    // No orbit with a longer period meets the anomaly.
    private const double LongestLowOrbitHours = 3;

    /// <summary>An ultra-stable quartz oscillator in low orbit, solved from carrier phase.</summary>
    public static ClockNoise Quartz => new()
    {
        WhitePhase = 0.008,
        WhiteFrequency = 2e-3,
        FrequencyWander = 4e-4,
        FrequencyWanderTime = Seconds(1000),
        FrequencyWalk = 3e-6,
        OrbitAmplitude = 1,
        OrbitWalk = 3e-4,
        Sensitivity = 1,
    };

    /// <summary>A clock whose frequency is quiet between passes, and answers each one. Chosen on GRACE-FO's.</summary>
    private static FilterDesign Responsive => new(
        Quartz with
        {
            WhitePhase = 0.004,
            WhiteFrequency = 1.2e-3,
            FrequencyWander = 1.2e-4,
            FrequencyWanderTime = Seconds(1200),
        },
        new FieldPrior(Core: 3e-3, Wide: 5e-4, Place: 3e-3, ExtraWander: 30));

    /// <summary>A clock that keeps its mean frequency, and wanders in each pass. Chosen on Sentinel-6A's.</summary>
    private static FilterDesign Steady => new(
        SteadyMean with
        {
            WhitePhase = 0.005,
            WhiteFrequency = 1.6e-3,
            FrequencyWalk = 5e-7,
            OrbitWalk = 1e-3,
            LongWalk = 1.2e-3,
            Sensitivity = 1,
        },
        new FieldPrior(Core: 2e-3, Wide: 3e-4, Place: 5e-4, ExtraWander: 500));

    /// <summary>A rubidium clock or a maser in medium orbit.</summary>
    private static ClockNoise Atomic => new()
    {
        WhitePhase = 0.003,
        WhiteFrequency = 3e-3,
        FrequencyWanderTime = Seconds(3000),
        FrequencyWalk = 1e-7,
        Drift = 1e-8,
        OrbitAmplitude = 0.2,
        OrbitWalk = 2e-4,
    };

    /// <summary>A steady mean frequency, under orbital and long terms that keep changing.</summary>
    private static ClockNoise SteadyMean => Quartz with
    {
        FrequencyWander = 9e-5,
        FrequencyWanderTime = Seconds(2000),
        FrequencyWalk = 1e-6,
        OrbitAmplitude = 0.6,
        OrbitWalk = 1.2e-3,
        LongAmplitude = 2,
        LongWalk = 7.5e-4,
        Sensitivity = 0,
    };

    /// <summary>The profile's own filter, then the built-in ones.</summary>
    public static FilterDesign[] For(PredictorSettings settings) =>
    [
        new(settings.Filter),
        .. OtherOscillators(),
        .. NoisySolutions(settings.SolutionErrorTime),
        .. ShieldedOscillators(),
        new(Atomic with { FrequencyWander = 3e-5, FrequencyWalk = 2e-8, Drift = 1e-9 }),
        .. ExpectsAtomicClock(settings) ? MoreAtomicClocks() : IrradiatedOscillators(),
    ];

    /// <summary>A step has time for only one of two last groups: more kinds of atomic clock, or quartz under radiation.</summary>
    private static bool ExpectsAtomicClock(PredictorSettings settings) =>
        settings.FilterCaution > 0 || settings.OrbitPeriod > Duration.FromHours(LongestLowOrbitHours);

    private static FilterDesign[] OtherOscillators()
    {
        var smoothOverSeconds = Quartz with
        {
            WhiteFrequency = 5e-4,
            FrequencyWander = 2.5e-4,
            FrequencyWanderTime = Seconds(30),
            FrequencyWalk = 6e-6,
        };
        var withoutOven = Quartz with
        {
            WhitePhase = 0.01,
            WhiteFrequency = 5e-3,
            FrequencyWander = 0,
            FrequencyWalk = 5e-4,
            OrbitAmplitude = 30,
            OrbitWalk = 2e-2,
            Sensitivity = 10,
        };
        return [new(smoothOverSeconds), new(withoutOven)];
    }

    // From real-time kinematic solutions to code-only ones.
    private static FilterDesign[] NoisySolutions(Duration errorTime)
    {
        var quartz = Quartz with { LongAmplitude = 2, LongWalk = 1e-3 };
        return
        [
            new(Quartz with { WhitePhase = 0.05, PhaseWander = 0.3, PhaseWanderTime = Seconds(900) }),
            new(quartz with { PhaseWanderTime = errorTime }, TrustsSigma: true),
            new(quartz with { WhitePhase = 0.6, PhaseWander = 2 }),
            new(quartz with { WhitePhase = 2 }),
            new(quartz with { WhitePhase = 0.2, PhaseWander = 2, PhaseWanderTime = Seconds(60) }),
        ];
    }

    private static FilterDesign[] ShieldedOscillators()
    {
        var ordinaryOven = Quartz with { FrequencyWander = 0, FrequencyWalk = 3e-5, OrbitWalk = 1e-3, Sensitivity = 0 };
        var polynomialAndPeriodic = Quartz with
        {
            WhitePhase = 0.01,
            WhiteFrequency = 3e-3,
            FrequencyWander = 0,
            FrequencyWalk = 1e-6,
            OrbitWalk = 1e-4,
            LongAmplitude = 5,
            LongWalk = 1e-3,
            Sensitivity = 0,
        };
        return [new(SteadyMean), new(ordinaryOven), new(polynomialAndPeriodic)];
    }

    private static FilterDesign[] MoreAtomicClocks() =>
    [
        // White frequency noise hides all else, as in a caesium clock.
        new(Atomic with { FrequencyWalk = 1e-8, Drift = 1e-10, OrbitAmplitude = 0, OrbitWalk = 0 }),
        new(Atomic with { FrequencyWander = 1e-4, FrequencyWanderTime = Seconds(1000), FrequencyWalk = 5e-7, OrbitAmplitude = 0.3 }),
        new(Atomic with { PhaseWander = 0.03, WhiteFrequency = 2e-3, FrequencyWander = 3e-5 }),
        new(Atomic with { WhitePhase = 0.001, OrbitAmplitude = 0.03, OrbitWalk = 2e-5 }),
    ];

    private static FilterDesign[] IrradiatedOscillators()
    {
        var tenTimesAsResponsive = new FilterDesign(
            Responsive.Noise with
            {
                WhitePhase = 0.008,
                WhiteFrequency = 2e-3,
                FrequencyWalk = 8e-6,
                OrbitAmplitude = 5,
                OrbitWalk = 1e-3,
                Sensitivity = 5,
            },
            new FieldPrior(Core: 2.5e-2, Wide: 5e-3, Place: 1.5e-2, ExtraWander: 200, DoseScatter: 0.15));
        var solvedOnBoard = new FilterDesign(
            Responsive.Noise with
            {
                WhitePhase = 0.05,
                PhaseWander = 0.08,
                FrequencyWalk = 2.5e-6,
                OrbitWalk = 5e-4,
                LongAmplitude = 2,
                LongWalk = 1e-3,
            },
            new FieldPrior(Core: 5e-3, Wide: 1e-3, Place: 2.5e-3, ExtraWander: 30));
        return [Responsive, Steady, tenTimesAsResponsive, solvedOnBoard];
    }

    private static Duration Seconds(double seconds) => Duration.FromSeconds(seconds);
}
