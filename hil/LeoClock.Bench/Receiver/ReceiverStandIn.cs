using LeoClock.Link;
using LeoClock.Prediction;
using LeoClock.Receivers;

namespace LeoClock.Bench;

/// <summary>The bench as a GNSS receiver on a firmware's second port.</summary>
public sealed class ReceiverStandIn(ReceiverProtocol protocol, Action<byte[]> write)
{
    private bool _hasStarted;

    /// <summary>What to add to the description of a target that is fed so.</summary>
    public static string Describe(ReceiverProtocol? protocol) =>
        protocol is { } spoken ? $", with the bench as its {ReceiverAdvice.Name(spoken)} receiver" : "";

    /// <summary>
    /// Sends one epoch, and waits until the firmware has taken it: the link and this port keep no order between them.
    /// </summary>
    public void Send(LinkSession link, in ClockSample sample)
    {
        // As a real receiver does, it begins without a fix. That shows the firmware which messages make an epoch.
        if (!_hasStarted)
        {
            _hasStarted = true;
            var searching = new ClockSample(sample.Time - Duration.FromSeconds(1), new ClockOffset(double.NaN));
            write(ReceiverEncoder.Encode(protocol, searching));
        }

        write(ReceiverEncoder.Encode(protocol, sample));
        if (!link.Await<ReceiverSampleTelemetry>())
        {
            throw new TargetException($"{link.Target.Info.Name} did not take the receiver's epoch at {sample.Time}");
        }
    }
}
