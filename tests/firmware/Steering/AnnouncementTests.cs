using LeoClock.Link;
using static LeoClock.Flight.Tests.Clocks;

namespace LeoClock.Flight.Tests;

public class AnnouncementTests
{
    private readonly Rig _rig = new();

    [Fact]
    public void A_step_announced_over_the_link_is_followed_at_once()
    {
        _rig.Feed(Series(FreeRunning, 1200));

        Assert.Equal(CommandStatus.Accepted, _rig.Status(new PhaseStepCommand(new ClockOffset(500))));
        _rig.Feed([Sample(1210, FreeRunning(1210) + 500)]);

        var forecast = _rig.Forecast(1210, 10);
        Assert.Equal(FreeRunning(1220) + 500, forecast.Offset.Nanoseconds, 0.1);
        Assert.InRange(forecast.Sigma.Nanoseconds, 0, 1);
    }
}
