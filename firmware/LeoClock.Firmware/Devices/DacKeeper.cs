using LeoClock.Link;
using LeoClock.Onboard;
using LeoClock.Prediction;

namespace LeoClock.Firmware;

/// <summary>Keeps the tuning converter open. The application, which is made first, gives it its commands.</summary>
internal sealed class DacKeeper(OnboardApplication application, TuningDac dac)
    : Device(application, EventCode.DacFault, dac.Path, Duration.FromSeconds(1))
{
    public override void Dispose() => dac.Dispose();

    protected override DeviceHealth Turn(Duration uptime)
    {
        dac.Open();
        if (dac.HasForgotten && Health != DeviceHealth.Failed)
        {
            Terminal.Complain("the DAC's code can't be kept in the checkpoints' folder");
        }

        return dac.HasForgotten ? DeviceHealth.Failed : DeviceHealth.Working;
    }
}
