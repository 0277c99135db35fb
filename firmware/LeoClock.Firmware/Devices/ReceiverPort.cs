using LeoClock.Link;
using LeoClock.Onboard;
using LeoClock.Prediction;

namespace LeoClock.Firmware;

/// <summary>
/// The GNSS receiver's serial port, to which nothing is written. While it is unplugged, each turn looks for it again.
/// </summary>
internal sealed class ReceiverPort(OnboardApplication application, string path, int baud)
    : Device(application, EventCode.ReceiverFault, path, Duration.FromSeconds(1))
{
    private SerialTransport? _line;

    /// <summary>What to wait on before <see cref="Read"/>.</summary>
    public int Descriptor => _line?.Descriptor ?? Libc.NoDescriptor;

    /// <summary>Passes on the bytes that have come. Returns whether they completed a sample.</summary>
    public bool Read(Span<byte> buffer)
    {
        var count = _line!.ReadOrEnd(buffer);
        if (count >= 0)
        {
            return Application.ReceiveGnss(buffer[..count]);
        }

        Dispose();
        Application.Raise(EventCode.ReceiverFault);
        return false;
    }

    public override void Dispose()
    {
        _line?.Dispose();
        _line = null;
    }

    protected override DeviceHealth Turn(Duration uptime)
    {
        // Just after it is plugged in, the device file may still lack its permissions.
        if (_line is null && Libc.Access(DeviceFile, Libc.MayWrite) != 0)
        {
            return Libc.Access(DeviceFile, Libc.Exists) == 0 ? DeviceHealth.Denied : DeviceHealth.Missing;
        }

        _line ??= new SerialTransport(DeviceFile, baud);
        return DeviceHealth.Working;
    }
}
