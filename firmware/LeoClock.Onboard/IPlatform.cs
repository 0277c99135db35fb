using LeoClock.Prediction;

namespace LeoClock.Onboard;

/// <summary>What the process costs, in bytes; -1 where the platform can't tell.</summary>
/// <param name="Allocated">By the application since the start.</param>
/// <param name="DriverAllocated">By the device drivers and their threads since the start.</param>
public readonly record struct Footprint(long Binary, long Allocated, long DriverAllocated, long Resident, long PeakResident)
{
    public static Footprint Unknown => new(-1, -1, -1, -1, -1);
}

/// <summary>What the application needs of the machine that it runs on.</summary>
public interface IPlatform
{
    /// <summary>A clock that never goes back.</summary>
    Duration Uptime { get; }

    Footprint MeasureFootprint();

    /// <summary>Puts frames on the link. It may drop them, but must not block for long or throw.</summary>
    void Send(ReadOnlySpan<byte> frames);
}
