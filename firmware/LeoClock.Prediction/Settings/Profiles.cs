using System.ComponentModel;

namespace LeoClock.Prediction;

/// <summary>The built-in profiles.</summary>
public static class Profiles
{
    /// <summary>Assumes nothing about the clock or its orbit.</summary>
    public static PredictorSettings Generic { get; } = new();

    /// <summary>The filter and the two patches were tuned on the arc of 2024-01-11.</summary>
    public static PredictorSettings Sentinel6A { get; } = new()
    {
        Name = "sentinel-6a",
        OrbitPeriod = Duration.FromSeconds(6746),
        Filter = new ClockNoise
        {
            WhitePhase = 0.004,
            WhiteFrequency = 1e-3,
            FrequencyWander = 4.6e-4,
            FrequencyWanderTime = Duration.FromSeconds(20),
            FrequencyWalk = 3e-6,
            OrbitAmplitude = 1,
            OrbitWalk = 8e-4,
            Sensitivity = 0.35,
        },
        FilterLongPeriod = Duration.FromHours(12.4),
        AnomalyDose = new AnomalyPatch(-6, -84, 31, 36),
        AnomalyDoseRate = new AnomalyPatch(-17, -66, 10, 23),
    };

    /// <summary>An atomic clock in a navigation satellite. The windows are those of the BDS broadcast clocks (Gong 2018, §3.4).</summary>
    public static PredictorSettings Gnss { get; } = new()
    {
        Name = "gnss",
        WindowHorizons = PredictorSettings.Seconds(30, 3600, 6 * 3600),
        Windows = PredictorSettings.Seconds(300, 2 * 3600, 24 * 3600),
        FilterCaution = 3,
        MessageInterval = Duration.FromHours(1),
        InvalidAfter = Duration.FromHours(12),
    };

    public static IReadOnlyList<PredictorSettings> All { get; } = [Generic, Sentinel6A, Gnss];

    /// <summary>The profile for a clock id of an SP3 or RINEX clock file, by the constellations as they were numbered in release 0.1.</summary>
    /// <remarks>
    /// It stays for programs written against that release. Neither the firmware nor the ground tools call it, and it does not
    /// follow later launches: take <see cref="Gnss"/> and set <see cref="PredictorSettings.OrbitPeriod"/> instead.
    /// </remarks>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static PredictorSettings For(string clockId) => clockId.Equals("L40", StringComparison.OrdinalIgnoreCase) ? Sentinel6A
        : GnssOrbitPeriod(clockId) is { } period ? Gnss with { OrbitPeriod = period }
        : Generic;

    // Nominal periods. BDS numbers its geosynchronous satellites among its medium orbits, and E14 and E18 missed their orbit.
    private static Duration? GnssOrbitPeriod(string id)
    {
        if (id.Length != 3 || !char.IsAsciiDigit(id[1]) || !char.IsAsciiDigit(id[2]))
        {
            return null;
        }

        var seconds = (char.ToUpperInvariant(id[0]), (id[1] - '0') * 10 + id[2] - '0') switch
        {
            ('G', _) => 43082,
            ('R', _) => 40544,
            ('E', 14 or 18) => 46584,
            ('E', _) => 50687,
            ('J', _) or ('C', <= 10 or 13 or 16 or 31 or (>= 38 and <= 40) or 56 or >= 59) => 86164,
            ('C', _) => 46393,
            _ => 0,
        };
        return seconds > 0 ? Duration.FromSeconds(seconds) : null;
    }
}
