using System.Device.Gpio;
using System.Runtime.CompilerServices;
using LeoClock.Link;
using LeoClock.Onboard;
using LeoClock.Prediction;

namespace LeoClock.Firmware;

/// <param name="Path">Its device file.</param>
internal sealed record GpioChip(string Path, Func<GpioDriver> OpenDriver);

/// <summary>
/// The "forecast valid" output, and a heartbeat that goes high once a second. A line that is not wired is null.
/// </summary>
internal sealed class OutputPins(OnboardApplication application, GpioChip chip, int? validLine, int? heartbeatLine)
    : Device(application, EventCode.PinFault, chip.Path, Duration.Zero)
{
    private const long HeartbeatHalfNanoseconds = 500_000_000;

    private GpioDriver? _driver;
    private GpioController? _controller;
    private bool _valid;
    private bool _heartbeat;

    public override void Dispose()
    {
        if (_controller is not { } controller)
        {
            return;
        }

        _controller = null;
        try
        {
            using (controller)
            {
                // A released line may keep its level, and must not go on saying "valid".
                Drive(validLine, ref _valid, false);
            }
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // A chip that has gone can't be tidied.
        }
    }

    protected override DeviceHealth Turn(Duration uptime)
    {
        if (_controller is null)
        {
            Open();
        }

        Drive(validLine, ref _valid, Application.ForecastValid);
        Drive(heartbeatLine, ref _heartbeat, uptime.Nanoseconds / HeartbeatHalfNanoseconds % 2 == 1);
        return DeviceHealth.Working;
    }

    private void Open()
    {
        _driver = chip.OpenDriver();
        _controller = new GpioController(_driver);
        _valid = false;
        _heartbeat = false;
        foreach (var line in new[] { validLine, heartbeatLine }.OfType<int>())
        {
            _controller.OpenPin(line, PinMode.Output, PinValue.Low);
        }
    }

    // The controller's own Write looks the pin up three times under locks, which doubles what the heartbeat costs.
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "Write")]
    private static extern void Write(GpioDriver driver, int pinNumber, PinValue value);

    private void Drive(int? line, ref bool level, bool wanted)
    {
        if (line is not null && level != wanted)
        {
            level = wanted;
            Write(_driver!, line.Value, wanted);
        }
    }
}
