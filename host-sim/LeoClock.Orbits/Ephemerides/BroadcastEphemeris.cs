using LeoClock.Prediction;

namespace LeoClock.Orbits;

/// <summary>One Keplerian navigation message of GPS, Galileo or BDS. Times are GPS time; the rest is in metres, seconds and radians.</summary>
public sealed record BroadcastEphemeris
{
    public required SatelliteId Satellite { get; init; }

    public required GpsInstant ClockEpoch { get; init; }

    public double ClockBias { get; init; }

    public double ClockDrift { get; init; }

    public double ClockDriftRate { get; init; }

    public required GpsInstant OrbitEpoch { get; init; }

    /// <summary>The orbit's epoch in seconds of the system's own week, which fixes the node's longitude.</summary>
    public double OrbitSecondOfWeek { get; init; }

    /// <summary>When it was first received, where the file says.</summary>
    public GpsInstant? Transmitted { get; init; }

    public int IssueOfData { get; init; }

    public required double RootSemiMajorAxis { get; init; }

    public double Eccentricity { get; init; }

    public double Inclination { get; init; }

    public double InclinationRate { get; init; }

    public double NodeLongitude { get; init; }

    public double NodeRate { get; init; }

    public double ArgumentOfPerigee { get; init; }

    public double MeanAnomaly { get; init; }

    public double MeanMotionCorrection { get; init; }

    public double Cuc { get; init; }

    public double Cus { get; init; }

    public double Crc { get; init; }

    public double Crs { get; init; }

    public double Cic { get; init; }

    public double Cis { get; init; }

    public bool IsHealthy { get; init; } = true;

    /// <summary>GPS TGD, Galileo BGD E5a/E1, or BDS TGD1 (B1I against B3I).</summary>
    public double GroupDelay { get; init; }

    /// <summary>Galileo BGD E5b/E1, which only I/NAV has, or BDS TGD2 (B2I against B3I).</summary>
    public double SecondGroupDelay { get; init; }

    /// <summary>Whether this is Galileo's I/NAV, whose clock is for E1 with E5b. F/NAV's is for E1 with E5a, as the precise products' is.</summary>
    public bool IsGalileoINav { get; init; }

    /// <summary>The part that flies.</summary>
    public NavigationMessage ToMessage() => new()
    {
        Satellite = Satellite,
        IsHealthy = IsHealthy,
        ClockEpoch = ClockEpoch,
        OrbitEpoch = OrbitEpoch,
        OrbitSecondOfWeek = OrbitSecondOfWeek,
        ClockBias = ClockBias,
        ClockDrift = ClockDrift,
        ClockDriftRate = ClockDriftRate,
        RootSemiMajorAxis = RootSemiMajorAxis,
        Eccentricity = Eccentricity,
        Inclination = Inclination,
        InclinationRate = InclinationRate,
        NodeLongitude = NodeLongitude,
        NodeRate = NodeRate,
        ArgumentOfPerigee = ArgumentOfPerigee,
        MeanAnomaly = MeanAnomaly,
        MeanMotionCorrection = MeanMotionCorrection,
        Cuc = Cuc,
        Cus = Cus,
        Crc = Crc,
        Crs = Crs,
        Cic = Cic,
        Cis = Cis,
    };
}
