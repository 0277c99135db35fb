using LeoClock.Link;

namespace LeoClock.Bench;

/// <summary>
/// Checks a target's link, version and devices. It only asks, so it may be run on a firmware that is at work.
/// </summary>
public sealed class Doctor
{
    private const int Probes = 20;

    // Long enough to hold two pulses wherever it starts.
    private static readonly TimeSpan PulseWatch = TimeSpan.FromSeconds(2.5);

    private static readonly string[] DeviceChecks = ["pulse", "outputs", "sensor", "watchdog", "receiver", "dac"];

    private readonly LinkSession _link;

    private Doctor(LinkSession link) => _link = link;

    /// <param name="open">Starts or opens the target.</param>
    public static List<Checkup> Examine(Func<ITarget> open, CancellationToken cancel)
    {
        List<Checkup> checks = [];
        try
        {
            using var target = open();
            new Doctor(new LinkSession(target, cancel)).Examine(checks);
        }
        catch (TargetException e)
        {
            checks.RemoveAll(check => check.Name == "link");
            checks.Insert(0, new Checkup("link", CheckResult.Failed, e.Message));
            SkipTheRest(checks, "needs the link");
        }

        return checks;
    }

    private static void SkipTheRest(List<Checkup> checks, string reason)
    {
        var left = DeviceChecks.Prepend("version").Except(checks.Select(check => check.Name)).ToList();
        checks.AddRange(left.Select(name => new Checkup(name, CheckResult.Skipped, reason)));
    }

    private void Examine(List<Checkup> checks)
    {
        var version = _link.AskVersion();
        if (version.Protocol != SpacePacket.ProtocolVersion)
        {
            checks.Add(new Checkup("link", CheckResult.Passed, "the firmware answers"));
            checks.Add(new Checkup("version", CheckResult.Failed,
                $"firmware {version.Firmware} speaks protocol {version.Protocol}, and this tool speaks "
                + $"{SpacePacket.ProtocolVersion}. Install the same release at both ends."));
            SkipTheRest(checks, "needs the same protocol");
            return;
        }

        checks.Add(CheckLink());
        checks.Add(new Checkup("version", CheckResult.Passed,
            $"firmware {version.Firmware} on {version.Architecture}, protocol {version.Protocol}"));

        var reply = _link.Try(default(DeviceRequest));
        if (reply.Status != CommandStatus.Accepted)
        {
            SkipTheRest(checks, "this firmware is too old to report on its devices");
            return;
        }

        var devices = reply.One<DeviceTelemetry>();
        checks.Add(
            devices.PulseInput == DeviceHealth.Working ? CheckPulse() : DeviceAdvice.Pulse.On(devices.PulseInput));
        checks.Add(DeviceAdvice.Outputs.On(devices.Outputs));
        checks.Add(DeviceAdvice.Sensor.On(devices.Sensor, $"{_link.Housekeeping().Temperature:F1} °C"));
        checks.Add(DeviceAdvice.Watchdog.On(devices.Watchdog));
        checks.Add(devices.Receiver == DeviceHealth.Working
            ? ReceiverCheck.Run(_link)
            : DeviceAdvice.Receiver.On(devices.Receiver));
        checks.Add(DeviceAdvice.Dac.On(devices.Dac));
    }

    private Checkup CheckLink()
    {
        // A slow answer is also sent for again, so only damage counts against the line.
        var damagedUp = _link.Housekeeping().DamagedFrames;
        var damagedDown = _link.DamagedFrames;
        for (var i = 0; i < Probes; i++)
        {
            _link.Command(default(NoOpCommand));
        }

        var damaged = _link.Housekeeping().DamagedFrames - damagedUp + _link.DamagedFrames - damagedDown;
        if (damaged == 0)
        {
            return new Checkup("link", CheckResult.Passed, $"{Probes} commands answered, and no frame damaged");
        }

        var cause = _link.Target.Rivals is { } rivals
            ? $"The port is also open in {rivals}, which takes part of the answers."
            : "Likely a missing ground wire, a long cable, or a login console on the same port. "
                + "A lower baud rate may help.";
        return new Checkup("link", CheckResult.Failed, $"{damaged} frames were damaged in {Probes} exchanges. {cause}");
    }

    private Checkup CheckPulse()
    {
        var before = _link.Housekeeping();
        if (_link.Target is BoardTarget board)
        {
            // The bench is the emulated board's pulse source.
            for (var i = 0; i < 2; i++)
            {
                board.Pulse();
                _link.Listen(PulseWatch / 2);
            }
        }
        else
        {
            _link.Listen(PulseWatch);
        }

        var after = _link.Housekeeping();
        return JudgePulses(
            after.Pulses - before.Pulses, (after.Uptime - before.Uptime).Seconds, _link.Target is BoardTarget);
    }

    /// <param name="emulated">Whether the board's seconds are emulated, and so say nothing of the rate.</param>
    internal static Checkup JudgePulses(long pulses, double seconds, bool emulated = false)
    {
        var seen = $"{pulses} pulses in {seconds:F1} s";
        if (pulses == 0)
        {
            return new Checkup("pulse", CheckResult.Failed,
                $"{seen}. Likely the receiver has no fix yet, the wire is off, "
                    + "or --pulse-line or --gpio-chip is wrong.");
        }

        if (emulated || Math.Abs(pulses - seconds) <= 1)
        {
            return new Checkup(
                "pulse", CheckResult.Passed, emulated ? $"{pulses} pulses from the bench arrived" : seen);
        }

        var cause = pulses > seconds
            ? "the line floats or rings, or the source is not set to one pulse a second"
            : "the contact is loose, or the level is too low for 3.3 V logic";
        return new Checkup("pulse", CheckResult.Failed, $"{seen}. Likely {cause}.");
    }
}
