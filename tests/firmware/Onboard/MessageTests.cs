using LeoClock.Link;
using static LeoClock.Flight.Tests.Clocks;

namespace LeoClock.Flight.Tests;

public class MessageTests
{
    private readonly Rig _rig = new();

    [Fact]
    public void A_clock_that_is_far_off_gets_a_wide_message_in_a_packet_of_its_own()
    {
        _rig.Feed(Series(t => 3.9e8 + 160 * t, 600));

        var compact = _rig.Command(new BroadcastRequest(At(600))).OfType<BroadcastTelemetry>().Single().Message;
        var wide = _rig.Command(new WideBroadcastRequest(At(600))).OfType<WideBroadcastTelemetry>().Single().Message;

        Assert.Equal((PredictorState.Invalid, 0), (compact.State, compact.A0));
        Assert.Equal(MessageFormat.Wide, wide.Format);
        Assert.Equal(3.9e8 + 160 * 630, wide.At(At(630)).Nanoseconds, 0.5);
    }

    [Fact]
    public void A_wide_message_in_the_compact_packet_is_marked_invalid()
    {
        var wide = Profiles.Generic.Fed(Series(t => 3.9e8 + 160 * t, 600)).Broadcast(At(600), MessageFormat.Wide);

        _rig.Send(_rig.Writer.Frame(new BroadcastTelemetry(wide)));

        Assert.NotEqual(PredictorState.Invalid, wide.State);
        Assert.Equal(PredictorState.Invalid, _rig.Sent.OfType<BroadcastTelemetry>().Single().Message.State);
    }
}
