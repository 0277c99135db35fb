using System.ComponentModel;
using LeoClock.Receivers;

namespace LeoClock.Link;

/// <summary>How a device did when it was last used. The descriptions go into the packet dictionary.</summary>
public enum DeviceHealth : byte
{
    [Description("The firmware was started without it.")]
    Unused = 0,

    [Description("It is open, and its latest turn went well.")]
    Working = 1,

    [Description("Its device file does not exist.")]
    Missing = 2,

    [Description("The firmware's user may not open it.")]
    Denied = 3,

    [Description("Another program holds it.")]
    Busy = 4,

    [Description("Its driver's shared library could not be loaded.")]
    NoLibrary = 5,

    [Description("It answers, but with a value that can't be right.")]
    Implausible = 6,

    [Description("It failed in another way, which the firmware's standard error names.")]
    Failed = 7,
}

public record struct DeviceTelemetry(
    DeviceHealth PulseInput, DeviceHealth Outputs, DeviceHealth Sensor, DeviceHealth Watchdog)
    : IPacket
{
    public readonly PacketId Id => PacketId.Devices;

    public readonly string Summary => "Which devices the firmware uses, and why any of them does not work.";

    public DeviceHealth Receiver { get; set; }

    public ReceiverProtocol ReceiverProtocol { get; set; }

    public bool ReceiverSteersClock { get; set; }

    public DeviceHealth Dac { get; set; }

    public void Describe(FieldCodec fields)
    {
        PulseInput = fields.Choice("pulse_input", PulseInput, "The pulse-per-second input.");
        Outputs = fields.Choice("outputs", Outputs, "The forecast-valid and heartbeat pins.");
        Sensor = fields.Choice("sensor", Sensor, "The temperature sensor.");
        Watchdog = fields.Choice("watchdog", Watchdog, "The kernel's watchdog.");

        // An earlier release's packet ends here.
        if (fields.IsAtEnd)
        {
            return;
        }

        Receiver = fields.Choice("receiver", Receiver, "The GNSS receiver's serial port.");
        ReceiverProtocol = fields.Choice("receiver_protocol", ReceiverProtocol, "What the receiver speaks.");
        ReceiverSteersClock = fields.Byte(
            "receiver_steers_clock", ReceiverSteersClock ? 1 : 0, "1 where it says that it steers its clock.") != 0;
        Dac = fields.Choice("dac", Dac, "The converter that gives the oscillator its tuning voltage.");
    }
}
