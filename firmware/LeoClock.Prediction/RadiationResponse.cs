using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>What the adaptive model has learned of how the clock answers radiation.</summary>
public readonly struct RadiationResponse
{
    /// <summary>How many gains describe a response.</summary>
    public const int GainCount = Inputs.Disturbance;

    private readonly InlineArray16<double> _gains;

    /// <param name="gains"><see cref="GainCount"/> values, in the order that the indexer gives them.</param>
    public RadiationResponse(ReadOnlySpan<double> gains) => gains[..GainCount].CopyTo(_gains);

    /// <summary>The temperature's gain, in ns/s for each kelvin.</summary>
    public double TemperatureGain => _gains[Inputs.Temperature];

    public double this[int gain] => _gains[gain];

    /// <summary>
    /// The change of frequency in ns/s, <paramref name="elapsed"/> after the start of a <paramref name="stay"/> at one place.
    /// </summary>
    /// <param name="settings">Those that the response was learned under, for their patches.</param>
    public double FrequencyChange(PredictorSettings settings, in EarthFixedPosition place, Duration stay, Duration elapsed)
    {
        Span<double> exposures = stackalloc double[Inputs.Count];
        Inputs.Expose(place, ProfilePatches.Of(settings), exposures);
        var exposedSeconds = Math.Clamp(elapsed.Seconds, 0, stay.Seconds);
        var recoveringSeconds = Math.Max((elapsed - stay).Seconds, 0);
        var isExposed = elapsed > Duration.Zero && elapsed <= stay;
        var change = 0.0;
        for (var input = 0; input < GainCount; input++)
        {
            var recovery = Inputs.RecoverySeconds[input];
            var level = recovery > 0
                ? recovery * (1 - Math.Exp(-exposedSeconds / recovery)) * Math.Exp(-recoveringSeconds / recovery)
                : isExposed ? 1 : 0;
            change += _gains[input] * exposures[input] * level;
        }

        return change;
    }
}
