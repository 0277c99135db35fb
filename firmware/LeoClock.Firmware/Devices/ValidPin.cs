using System.Device.Gpio;
using LeoClock.Link;
using LeoClock.Onboard;
using LeoClock.Prediction;

namespace LeoClock.Firmware;

/// <param name="Path">Its device file.</param>
internal sealed record GpioChip(string Path, Func<GpioDriver> OpenDriver);

/// <summary>The "forecast valid" output.</summary>
internal sealed class ValidPin(OnboardApplication application, GpioChip chip, int line)
    : Device(application, EventCode.PinFault, chip.Path, Duration.Zero)
{
    private GpioController? _controller;
    private bool _isHigh;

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
                Drive(controller, isHigh: false);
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
            _controller = new GpioController(chip.OpenDriver());
            _controller.OpenPin(line, PinMode.Output, PinValue.Low);
        }

        Drive(_controller, Application.ForecastValid);
        return DeviceHealth.Working;
    }

    private void Drive(GpioController controller, bool isHigh)
    {
        if (isHigh != _isHigh)
        {
            _isHigh = isHigh;
            controller.Write(line, isHigh);
        }
    }
}
