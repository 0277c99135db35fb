using System.ComponentModel;

namespace LeoClock.Receivers;

/// <summary>What a receiver speaks. The descriptions go into the packet dictionary.</summary>
public enum ReceiverProtocol : byte
{
    [Description("No whole frame has come.")]
    Unknown = 0,

    [Description("u-blox UBX.")]
    Ubx = 1,

    [Description("Septentrio SBF.")]
    Sbf = 2,

    [Description("NovAtel OEM, binary or ASCII.")]
    Novatel = 3,
}
