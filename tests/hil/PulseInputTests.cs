using LeoClock.Firmware;
using LeoClock.Flight.Tests;
using LeoClock.Link;

namespace LeoClock.Bench.Tests;

/// <summary>On a file of edge events. The scenarios on the emulated board take them from a kernel.</summary>
public sealed class PulseInputTests : IDisposable
{
    private static readonly Duration Boot = Duration.FromHours(5);

    private readonly Rig _rig = new();
    private readonly string _events = Path.GetTempFileName();
    private readonly byte[] _buffer = new byte[1024];

    public void Dispose() => File.Delete(_events);

    [Fact]
    public void Edges_that_have_waited_count_at_the_kernels_times()
    {
        using var input = Opened(0.1, 1.1, 1.6);
        _rig.Command(new TimeAtToneCommand(Clocks.At(0)));

        input.Read(_buffer, Boot);

        Assert.Equal(3u, _rig.Housekeeping.Pulses);
        var offBeat = _rig.Sent.OfType<EventTelemetry>().Single(raised => raised.Code == EventCode.FalsePulse);
        Assert.Equal((Clocks.At(1), 0.5), (offBeat.Time, offBeat.Value));
    }

    [Fact]
    public void A_line_that_has_gone_is_an_event_and_is_taken_again()
    {
        using var input = Opened();

        input.Read(_buffer, Boot);

        Assert.Contains(EventCode.PinFault, _rig.Events);
        Assert.True(input.Descriptor < 0);
        input.Serve(Duration.FromSeconds(10));
        Assert.True(input.Descriptor >= 0);
    }

    [Theory]
    [InlineData("/nonexistent", DeviceHealth.Missing)]
    [InlineData("/dev/null", DeviceHealth.Failed)]
    public void A_chip_that_is_none_is_an_event(string path, DeviceHealth health)
    {
        using var input = new PulseInput(_rig.Application, path, () => GpioLine.OpenRisingEdges(path, 3));

        input.Serve(Duration.Zero);

        Assert.Equal(health, input.Health);
        Assert.Contains(EventCode.PinFault, _rig.Events);
    }

    private PulseInput Opened(params double[] edgeSeconds)
    {
        File.WriteAllBytes(_events, [.. edgeSeconds.SelectMany(Event)]);
        var input = new PulseInput(_rig.Application, _events, OpenEvents);
        input.Serve(Duration.Zero);
        return input;
    }

    private int OpenEvents()
    {
        using var file = File.OpenHandle(_events);
        var descriptor = (int)file.DangerousGetHandle();
        file.SetHandleAsInvalid();
        return descriptor;
    }

    private static byte[] Event(double uptimeSeconds) =>
        [.. BitConverter.GetBytes((Boot + Duration.FromSeconds(uptimeSeconds)).Nanoseconds), .. new byte[40]];
}
