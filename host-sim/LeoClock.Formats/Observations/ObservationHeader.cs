using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>What an observation file says of its receiver.</summary>
public sealed record ObservationHeader
{
    public string Marker { get; init; } = "";

    /// <summary>The IGS name of antenna and radome, in 20 columns.</summary>
    public string AntennaType { get; init; } = "";

    /// <summary>Where the antenna's reference point is, from the marker.</summary>
    public Eccentricity Eccentricity { get; init; }

    public EarthFixedPosition? ApproximatePosition { get; init; }

    public IReadOnlyList<string> Comments { get; init; } = [];

    /// <summary>The RINEX 3 codes of each system.</summary>
    public IReadOnlyDictionary<char, IReadOnlyList<string>> Types { get; init; } = new Dictionary<char, IReadOnlyList<string>>();
}

/// <summary>A local offset in metres.</summary>
public readonly record struct Eccentricity(double Up, double East, double North);
