using System.Buffers.Binary;
using Iot.Device.DAC;
using LeoClock.Onboard;
using UnitsNet;

namespace LeoClock.Firmware;

/// <summary>
/// The oscillator's tuning voltage, from an AD5328 converter. The chip can't be read back, and starts at 0 V, so its
/// code is kept in a file. Opening writes that code again: no change after a restart, and the old tuning after a power
/// cut. With no such file it writes mid-scale.
/// </summary>
/// <param name="range">The oscillator's fractional change of frequency from the lowest code to the highest.</param>
/// <param name="memory">The file: "DAC", a version byte of 1, the code in two bytes, and their complement.</param>
internal sealed class TuningDac(SpiPort port, int channel, double range, string memory) : IActuator, IDisposable
{
    private const int HighestCode = 4095;
    private const int MidScale = 2048;
    private const int MemoryBytes = 8;

    private AD5328? _converter;
    private int _code = Recall(memory) ?? MidScale;

    public string Path => port.Path;

    public double? Setting => (_code - MidScale) * RatePerCode;

    /// <summary>Whether the latest code could not be kept, so that a restart would lose it.</summary>
    public bool HasForgotten { get; private set; }

    private static ReadOnlySpan<byte> Signature => "DAC\u0001"u8;

    private double RatePerCode => range * 1e9 / HighestCode;

    /// <summary>Opens it where it is not open. The driver's exceptions pass.</summary>
    public void Open()
    {
        if (_converter is null)
        {
            // With this as the reference, the driver's volts are codes.
            var fullScale = ElectricPotential.FromVolts(HighestCode);
            _converter = new AD5328(port.Open(), fullScale, fullScale);
            Write(_code);
        }
    }

    public double? Apply(double setting)
    {
        if (_converter is null || double.IsNaN(setting))
        {
            return null;
        }

        var code = (int)Math.Clamp(Math.Round(MidScale + setting / RatePerCode), 0, HighestCode);
        try
        {
            Write(code);
            return Setting;
        }
        catch (IOException)
        {
            Dispose();
            return null;
        }
    }

    public void Dispose()
    {
        _converter?.Dispose();
        _converter = null;
    }

    private static int? Recall(string memory)
    {
        Span<byte> bytes = stackalloc byte[MemoryBytes];
        var isWhole = Libc.ReadFile(memory, bytes) == MemoryBytes && bytes.StartsWith(Signature);
        var code = BinaryPrimitives.ReadUInt16LittleEndian(bytes[4..]);
        var complement = BinaryPrimitives.ReadUInt16LittleEndian(bytes[6..]);
        return isWhole && code <= HighestCode && complement == (ushort)~code ? code : null;
    }

    private void Write(int code)
    {
        _converter!.SetVoltage((ushort)channel, ElectricPotential.FromVolts(code));
        if (code != _code || HasForgotten)
        {
            _code = code;
            HasForgotten = !TryRemember();
        }
    }

    // One write in place, which no kill can tear. It is not flushed, since a step must not wait for the disk.
    private bool TryRemember()
    {
        Span<byte> bytes = stackalloc byte[MemoryBytes];
        Signature.CopyTo(bytes);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes[4..], (ushort)_code);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes[6..], (ushort)~_code);
        var descriptor = Libc.Open(memory, Libc.WriteOnly | Libc.Create);
        if (descriptor < 0)
        {
            return false;
        }

        var isWritten = Libc.Write(descriptor, bytes) == MemoryBytes;
        return Libc.Close(descriptor) == 0 && isWritten;
    }
}
