using System.Runtime.InteropServices;
using LeoClock.Link;
using LeoClock.Onboard;
using LeoClock.Prediction;

namespace LeoClock.Firmware;

/// <summary>The pulse-per-second input. The kernel stamps each rising edge, and wakes the loop.</summary>
/// <param name="openLine">Gives a descriptor as <see cref="GpioLine.OpenRisingEdges"/> does.</param>
internal sealed class PulseInput(OnboardApplication application, string chipPath, Func<int> openLine)
    : Device(application, EventCode.PinFault, chipPath, RetryInterval)
{
    private int _descriptor = Libc.NoDescriptor;

    /// <summary>What to wait on before <see cref="Read"/>.</summary>
    public int Descriptor => _descriptor;

    /// <summary>Passes on the edges that have come.</summary>
    /// <param name="boot">The monotonic clock's reading at an uptime of zero.</param>
    public void Read(Span<byte> buffer, Duration boot)
    {
        var count = Libc.Read(Descriptor, buffer);
        if (count <= 0 && !(count < 0 && Libc.MayRetry))
        {
            Dispose();
            Application.Raise(EventCode.PinFault);
            return;
        }

        for (var start = 0; start + GpioLine.EventBytes <= count; start += GpioLine.EventBytes)
        {
            Application.Pulse(new Duration(MemoryMarshal.Read<long>(buffer[start..])) - boot);
        }
    }

    public override void Dispose() => Libc.Close(ref _descriptor);

    protected override DeviceHealth Turn(Duration uptime)
    {
        if (Descriptor == Libc.NoDescriptor)
        {
            _descriptor = openLine();
        }

        return DeviceHealth.Working;
    }
}
