namespace LeoClock.Prediction;

internal static class Knob
{
    public static double[] V = [0.5, 1, 0.125, 20, 0.3, 0, 0, 0, 0, 0];
    public static Func<PredictorSettings, ClockNoise[]>? Lanes;
}

internal static class RivalFilters
{
    public static ClockNoise Quartz => new()
    {
        WhitePhase = 0.008, WhiteFrequency = 2e-3, FrequencyWander = 4e-4, FrequencyWanderTime = Duration.FromSeconds(1000), FrequencyWalk = 3e-6, OrbitAmplitude = 1, OrbitWalk = 3e-4, Sensitivity = 1,
    };

    public static ClockNoise[] For(PredictorSettings settings) => Knob.Lanes!(settings);
}
