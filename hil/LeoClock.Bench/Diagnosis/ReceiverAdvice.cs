using LeoClock.Receivers;

namespace LeoClock.Bench;

/// <summary>What to tell someone whose receiver gives no samples, or not the oscillator's.</summary>
public static class ReceiverAdvice
{
    public static string Name(ReceiverProtocol protocol) => protocol switch
    {
        ReceiverProtocol.Ubx => "u-blox UBX",
        ReceiverProtocol.Sbf => "Septentrio SBF",
        ReceiverProtocol.Novatel => "NovAtel OEM",
        _ => "an unknown protocol",
    };

    public static string Steering(ReceiverProtocol protocol) =>
        "The receiver steers its own clock, so these offsets are not its free oscillator's. To stop that, send it "
        + (protocol == ReceiverProtocol.Sbf ? "'setClockSyncThreshold, usec500'." : "'CLOCKADJUST DISABLE'.");

    public static string WhyNoSample(ReceiverDecoder decoder) =>
        WhyNoSample(decoder.Protocol, decoder.EpochsWithoutFix, decoder.EpochsWithoutWeek);

    /// <summary>For a stream that has brought bytes.</summary>
    public static string WhyNoSample(ReceiverProtocol protocol, long withoutFix, long withoutWeek)
    {
        if (protocol == ReceiverProtocol.Unknown)
        {
            return "bytes come, but no UBX, SBF or NovAtel frame. Likely the baud rate is wrong, "
                + "or the receiver sends only NMEA, which has no clock";
        }

        var stream = $"this {Name(protocol)} stream";
        if (withoutWeek > 0)
        {
            return $"{stream} has a clock but no GPS week. Turn on NAV-PVT or NAV-TIMEGPS too";
        }

        return withoutFix > 0
            ? $"{stream} has no fix in any of {withoutFix} epochs. Likely the antenna is off, or sees too little sky"
            : $"{stream} has no clock message. Turn on {ClockMessage(protocol)}";
    }

    private static string ClockMessage(ReceiverProtocol protocol) => protocol switch
    {
        ReceiverProtocol.Ubx => "NAV-CLOCK and NAV-PVT",
        ReceiverProtocol.Sbf => "PVTCartesian or PVTGeodetic",
        _ => "the TIME log",
    };
}
