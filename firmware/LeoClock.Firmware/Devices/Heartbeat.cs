using System.Runtime.InteropServices;
using LeoClock.Link;
using LeoClock.Onboard;
using LeoClock.Prediction;

namespace LeoClock.Firmware;

/// <summary>An output that is high for the second half of each second, for as long as the loop runs.</summary>
internal sealed class Heartbeat(OnboardApplication application, string chipPath, int line)
    : Device(application, EventCode.PinFault, chipPath, HalfBeat)
{
    private int _descriptor = Libc.NoDescriptor;

    public static Duration HalfBeat => new(500_000_000);

    public override void Dispose() => Libc.Close(ref _descriptor);

    protected override DeviceHealth Turn(Duration uptime)
    {
        if (_descriptor == Libc.NoDescriptor)
        {
            _descriptor = GpioLine.OpenOutput(DeviceFile, line);
        }

        var isHigh = uptime.Nanoseconds / HalfBeat.Nanoseconds % 2 == 1;
        return GpioLine.TryWrite(_descriptor, isHigh)
            ? DeviceHealth.Working
            : throw new IOException($"can't set line {line} of {DeviceFile}: {Marshal.GetLastPInvokeErrorMessage()}");
    }
}
