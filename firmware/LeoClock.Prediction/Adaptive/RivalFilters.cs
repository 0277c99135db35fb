namespace LeoClock.Prediction;

/// <summary>The guesses that the adaptive model starts with. They need only span the clocks that fly; the blend finds the way between them.</summary>
internal static class RivalFilters
{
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

    /// <summary>The profile's own filter, then the built-in ones. Those without sensitivity cost less where they lie side by side.</summary>
    public static ClockNoise[] For(PredictorSettings settings) =>
    [
        settings.Filter,

        // Smooth over seconds.
        Quartz with { WhiteFrequency = 5e-4, FrequencyWander = 2.5e-4, FrequencyWanderTime = Seconds(30), FrequencyWalk = 6e-6 },

        // An oscillator with no oven.
        Quartz with { WhitePhase = 0.01, WhiteFrequency = 5e-3, FrequencyWander = 0, FrequencyWalk = 5e-4, OrbitAmplitude = 30, OrbitWalk = 2e-2, Sensitivity = 10 },
        .. NoisySolutions(),
        .. ShieldedOscillators(),
        .. AtomicClocks(),
    ];

    private static ClockNoise[] ShieldedOscillators() =>
    [
        // A steady mean frequency, under orbital and long terms that keep changing.
        Quartz with { FrequencyWander = 9e-5, FrequencyWanderTime = Seconds(2000), FrequencyWalk = 1e-6, OrbitAmplitude = 0.6, OrbitWalk = 1.2e-3, LongAmplitude = 2, LongWalk = 7.5e-4, Sensitivity = 0 },

        // An ordinary oven-controlled oscillator.
        Quartz with { FrequencyWander = 0, FrequencyWalk = 3e-5, OrbitWalk = 1e-3, Sensitivity = 0 },

        // Polynomial plus periodic, with terms that hardly change.
        Quartz with { WhitePhase = 0.01, WhiteFrequency = 3e-3, FrequencyWander = 0, FrequencyWalk = 1e-6, OrbitWalk = 1e-4, LongAmplitude = 5, LongWalk = 1e-3, Sensitivity = 0 },
    ];

    private static ClockNoise[] AtomicClocks() =>
    [
        Atomic with { FrequencyWander = 3e-5, FrequencyWalk = 2e-8, Drift = 1e-9 },

        // White frequency noise hides all else, as in a caesium clock.
        Atomic with { FrequencyWalk = 1e-8, Drift = 1e-10, OrbitAmplitude = 0, OrbitWalk = 0 },
        Atomic with { FrequencyWander = 1e-4, FrequencyWanderTime = Seconds(1000), FrequencyWalk = 5e-7, OrbitAmplitude = 0.3 },
        Atomic with { PhaseWander = 0.03, WhiteFrequency = 2e-3, FrequencyWander = 3e-5 },
        Atomic with { WhitePhase = 0.001, OrbitAmplitude = 0.03, OrbitWalk = 2e-5 },
    ];

    // From real-time kinematic solutions to code-only ones.
    private static ClockNoise[] NoisySolutions()
    {
        var quartz = Quartz with { LongAmplitude = 2, LongWalk = 1e-3 };
        return
        [
            Quartz with { WhitePhase = 0.05, PhaseWander = 0.3, PhaseWanderTime = Seconds(900) },
            quartz with { WhitePhase = 0.1, TrustsSigma = true },
            quartz with { WhitePhase = 0.6, PhaseWander = 2 },
            quartz with { WhitePhase = 2 },
            quartz with { WhitePhase = 0.2, PhaseWander = 2, PhaseWanderTime = Seconds(60) },
        ];
    }

    private static Duration Seconds(double seconds) => Duration.FromSeconds(seconds);
}
