using System.Diagnostics;
using LeoClock.Link;

namespace LeoClock.Bench;

/// <summary>Judges a board's open receiver port by what comes through it.</summary>
internal static class ReceiverCheck
{
    private const string Name = "receiver";

    // Long enough for a receiver that solves every 10 s.
    private static readonly TimeSpan LongestWatch = TimeSpan.FromSeconds(11);
    private static readonly TimeSpan Glance = TimeSpan.FromSeconds(1.1);

    public static Checkup Run(LinkSession link)
    {
        var start = Stopwatch.GetTimestamp();
        var before = link.Housekeeping().Receiver;
        ReceiverCounts counts;
        do
        {
            link.Listen(Glance);
            counts = link.Housekeeping().Receiver.Since(before);
        }
        while (Epochs(counts) < 2 && Stopwatch.GetElapsedTime(start) < LongestWatch);

        return Judge(counts, link.Command(default(DeviceRequest)).One<DeviceTelemetry>());
    }

    public static Checkup Judge(ReceiverCounts counts, DeviceTelemetry devices)
    {
        if (Fault(counts, devices) is { } fault)
        {
            return new Checkup(Name, CheckResult.Failed, fault);
        }

        var seen = $"{counts.Samples} samples in {ReceiverAdvice.Name(devices.ReceiverProtocol)}";
        var caveat = devices.ReceiverSteersClock ? $". {ReceiverAdvice.Steering(devices.ReceiverProtocol)}" : "";
        return new Checkup(Name, CheckResult.Passed, seen + caveat);
    }

    private static uint Epochs(ReceiverCounts counts) =>
        counts.Samples + counts.EpochsWithoutFix + counts.EpochsWithoutWeek;

    private static string? Fault(ReceiverCounts counts, DeviceTelemetry devices)
    {
        if (counts.Bytes == 0)
        {
            return "its port is open, and silent. Likely the receiver is off, sends on another port, "
                + "or its TX wire is not on the board's RX.";
        }

        if (counts.DamagedFrames > 0 && counts.Frames > 0)
        {
            return $"{counts.DamagedFrames} of {counts.Frames + counts.DamagedFrames} frames were damaged. Likely gpsd "
                + "reads the port too, the ground wire is missing, or the receiver overfills its line.";
        }

        var protocol = counts.Frames > 0 ? devices.ReceiverProtocol : default;
        return counts.Samples > 0
            ? null
            : $"{ReceiverAdvice.WhyNoSample(protocol, counts.EpochsWithoutFix, counts.EpochsWithoutWeek)}.";
    }
}
