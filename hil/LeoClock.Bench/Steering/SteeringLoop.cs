using LeoClock.Link;
using LeoClock.Onboard;
using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>
/// Closes the loop around a free oscillator: asks the firmware for a change at each interval, applies what the actuator
/// can, and announces that.
/// </summary>
/// <param name="epochs">The true time of each of the plan's samples.</param>
/// <param name="first">When to ask first.</param>
public sealed class SteeringLoop(
    SimulatedActuator actuator, IReadOnlyList<GpsInstant> epochs, GpsInstant first, Duration interval, Duration delay)
    : ISteering
{
    private readonly List<SteeringCommand> _proposals = [];
    private GpsInstant _due = first;
    private bool _isClosedOnBoard;

    public GpsInstant? Due => _due;

    public SimulatedActuator Actuator => actuator;

    /// <summary>What the firmware answered, where the bench asked.</summary>
    public IReadOnlyList<SteeringCommand> Proposals => _proposals;

    /// <summary>Hands the actuator to a firmware that steers by itself. The loop then only lets time pass.</summary>
    public IActuator CloseOnBoard(Func<GpsInstant> now)
    {
        _isClosedOnBoard = true;
        return new OnboardActuator(actuator, now);
    }

    public void Act(LinkSession link)
    {
        var now = _due;
        _due += interval;
        if (_isClosedOnBoard || Ask(link, now + delay) is not { } reply)
        {
            return;
        }

        var proposal = reply.One<SteeringTelemetry>().Command;
        _proposals.Add(proposal);
        if (actuator.Apply(now, actuator.Setting + proposal.Change) is not 0 and var applied)
        {
            link.Command(new RateChangeCommand(now + delay, applied));
        }
    }

    public ClockSample Reported(int index, ClockSample sample) => actuator.Reported(sample, epochs[index]);

    // A firmware that believes false time tags refuses the true time.
    private static Reply? Ask(LinkSession link, GpsInstant time) => link.Try(new SteeringRequest(time)) switch
    {
        { Status: CommandStatus.Accepted } reply => reply,
        { Status: CommandStatus.UnknownCommand } =>
            throw new TargetException($"the firmware of {link.Target.Info.Name} is too old to steer"),
        _ => null,
    };

    private sealed class OnboardActuator(SimulatedActuator device, Func<GpsInstant> now) : IActuator
    {
        public double? Setting => device.Setting;

        public double? Apply(double setting)
        {
            device.Apply(now(), setting);
            return device.Setting;
        }
    }
}
