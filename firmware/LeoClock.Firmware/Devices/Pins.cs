using System.Device.Gpio;
using LeoClock.Link;
using LeoClock.Onboard;
using LeoClock.Prediction;

namespace LeoClock.Firmware;

/// <summary>The GPIO lines in use; null for one that is not wired.</summary>
internal sealed record PinLines(int? Pulse, int? Valid, int? Heartbeat);

/// <summary>The pulse-per-second input, the "forecast valid" output, and a heartbeat output that goes high once a second.</summary>
internal sealed class Pins(OnboardApplication application, Func<GpioDriver> openDriver, PinLines lines, Action onPulse)
    : Device(application, EventCode.PinFault, Duration.Zero)
{
    private const long HeartbeatHalfNanoseconds = 500_000_000;

    private GpioController? _controller;
    private bool _valid;
    private bool _heartbeat;

    public override void Dispose()
    {
        var controller = _controller;
        _controller = null;
        try
        {
            // A released line may keep its level, and must not go on saying "valid".
            Drive(controller, lines.Valid, ref _valid, false);
            controller?.Dispose();
        }
        catch (Exception e) when (e is IOException or InvalidOperationException)
        {
            // A chip that has gone can't be tidied.
        }
    }

    protected override bool TryServe(Duration uptime)
    {
        if (_controller is null)
        {
            Open();
        }

        Drive(_controller, lines.Valid, ref _valid, Application.ForecastValid);
        Drive(_controller, lines.Heartbeat, ref _heartbeat, uptime.Nanoseconds / HeartbeatHalfNanoseconds % 2 == 1);
        return true;
    }

    private static void Drive(GpioController? controller, int? line, ref bool level, bool wanted)
    {
        if (line is not null && level != wanted)
        {
            level = wanted;
            controller?.Write(line.Value, wanted);
        }
    }

    private void Open()
    {
        _controller = new GpioController(openDriver());
        (_valid, _heartbeat) = (false, false);
        foreach (var line in new[] { lines.Valid, lines.Heartbeat }.OfType<int>())
        {
            _controller.OpenPin(line, PinMode.Output, PinValue.Low);
        }

        if (lines.Pulse is { } pulse)
        {
            _controller.OpenPin(pulse, PinMode.Input);
            _controller.RegisterCallbackForPinValueChangedEvent(pulse, PinEventTypes.Rising, (_, _) => onPulse());
        }
    }
}
