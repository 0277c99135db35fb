using System.IO.Compression;
using LeoClock.Flight.Tests;
using LeoClock.Ground.Tests;
using LeoClock.Link;
using LeoClock.Receivers;

namespace LeoClock.Bench.Tests;

/// <summary>A receiver on the firmware's second port.</summary>
public sealed class ReceiverTests : IDisposable
{
    private static readonly string[] Firmware =
        ["dotnet", Path.Combine(AppContext.BaseDirectory, "leoclock-firmware.dll")];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(ReceiverProtocol.Sbf)]
    [InlineData(ReceiverProtocol.Novatel)]
    public void A_clock_sent_as_a_receivers_gives_the_forecasts_of_one_sent_over_the_link(ReceiverProtocol protocol)
    {
        var plan = Plans.For(ModelKind.Adaptive, Plans.Eventful(7200));

        var via = plan.RunOn(new LocalTarget(protocol));

        Plans.AssertAgree(plan.RunOn(new LocalTarget()).Forecasts, via.Forecasts);
        Assert.Equal(plan.Samples.Count, (int)via.Housekeeping.Receiver.Samples);
    }

    [Fact]
    public void The_emulated_boards_second_uart_gives_the_same_and_allocates_nothing()
    {
        Arm.RequireBoard();
        var plan = Plans.For(ModelKind.Adaptive, Plans.Eventful(7200));

        var via = plan.RunOn(TargetChoice.Board.Prepare(Arm.Workshop, ReceiverProtocol.Sbf)());

        Plans.AssertAgree(plan.RunOn(new LocalTarget()).Forecasts, via.Forecasts);
        Assert.Equal((plan.Samples.Count, 0L), ((int)via.Housekeeping.Receiver.Samples, via.SteadyAllocatedBytes));
    }

    [Fact]
    public void The_receivers_solutions_name_the_pulses()
    {
        var rig = new Rig();
        for (var second = 0; second < 10; second++)
        {
            rig.Application.Pulse(rig.Uptime);
            rig.Wait(0.3);
            rig.Application.ReceiveGnss(Epoch(second));
            rig.Wait(0.7);
        }

        rig.Application.Pulse(rig.Uptime);

        var last = rig.Sent.OfType<EpochForecast>().Last();
        Assert.Equal((TimeSource.Pulse, Clocks.At(11)), (last.Source, last.Forecast.Target));
        Assert.DoesNotContain(EventCode.WrongTone, rig.Events);
    }

    [Fact]
    public void Damage_is_counted_and_raised_until_the_counters_are_reset()
    {
        var rig = new Rig();
        var damaged = Epoch(1);
        damaged[10] ^= 1;

        rig.Application.ReceiveGnss([.. Epoch(0), .. damaged, .. Epoch(2, offset: double.NaN)]);

        Assert.Equal(new ReceiverCounts((uint)(3 * damaged.Length), 11, 1, 2, 1, 0), rig.Housekeeping.Receiver);
        Assert.Contains(EventCode.ReceiverFrameDamaged, rig.Events);
        rig.Command(default(ResetCountersCommand));
        Assert.Equal(default, rig.Housekeeping.Receiver);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_firmware_waits_for_a_receiver_outlives_its_unplugging_and_never_writes_to_it()
    {
        using var target = new ArmTarget([.. Firmware, "--receiver", _scratch["port"]]);
        var link = new LinkSession(target, TestContext.Current.CancellationToken);
        link.Connect();
        for (var second = 0; second < 2; second++)
        {
            AwaitHealth(link, DeviceHealth.Missing);
            using var cable = new PseudoTerminal();
            File.CreateSymbolicLink(_scratch["port"], cable.Path);
            AwaitHealth(link, DeviceHealth.Working);

            cable.Write(Epoch(second));

            Assert.True(link.Await<ReceiverSampleTelemetry>());
            Assert.Equal(Clocks.At(second), link.Housekeeping().LatestSample);
            Assert.Equal(0, cable.Read(new byte[1], TimeSpan.Zero));
            File.Delete(_scratch["port"]);
        }
    }

    // Against the receiver's own later solutions, since the log has no other truth.
    [Fact]
    [Trait("Speed", "Slow")]
    public void A_real_cold_start_takes_the_arm_firmware_to_tracking_with_honest_forecasts()
    {
        Arm.Require();
        using var file = File.OpenRead(Checkout.Data("receivers/ublox-cold-start.ubx.gz"));
        using var log = new GZipStream(file, CompressionMode.Decompress);
        using var cable = new PseudoTerminal();
        using var target = new ArmTarget([.. Arm.Workshop.ArmFirmware(), "--receiver", cable.Path]);
        var link = new LinkSession(target, TestContext.Current.CancellationToken);
        link.Connect();
        List<ClockSample> samples = [];
        link.Received += packet => samples.AddRange(packet is ReceiverSampleTelemetry taken ? [taken.Sample] : []);
        var error = new RunningError(Duration.FromSeconds(10));

        var piece = new byte[2048];
        for (var sent = 0; log.ReadAtLeast(piece, piece.Length, throwOnEndOfStream: false) is > 0 and var count;)
        {
            var known = samples.Count;
            cable.Write(piece.AsSpan(0, count));
            sent += count;
            Assert.True(SpinWait.SpinUntil(() => link.Housekeeping().Receiver.Bytes == sent, link.Patience));
            if (samples.Count > known)
            {
                var request = new ForecastRequest(samples[^1].Time, error.Horizon);
                error.Judge(samples[^1]);
                error.Add(link.Command(request).One<ForecastTelemetry>().Forecast);
            }
        }

        TestContext.Current.TestOutputHelper.WriteLine(
            $"{error.Count} forecasts, {error.Rms:F1} ns RMS, {error.ShareWithinTwoSigma:P0} within two sigmas");
        Assert.Equal((552, PredictorState.Tracking), (samples.Count, error.Latest.Value.State));
        Assert.InRange(error.Count, 250, 552);
        Assert.InRange(error.ShareWithinTwoSigma, 0.9, 1);
    }

    [Theory]
    [InlineData(0, 0, 0, 0, 0, CheckResult.Failed, "open, and silent")]
    [InlineData(900, 0, 0, 0, 0, CheckResult.Failed, "baud rate is wrong")]
    [InlineData(900, 9, 0, 0, 0, CheckResult.Failed, "Turn on NAV-CLOCK")]
    [InlineData(900, 9, 0, 0, 3, CheckResult.Failed, "no fix")]
    [InlineData(900, 9, 2, 2, 0, CheckResult.Failed, "2 of 11 frames were damaged")]
    [InlineData(900, 9, 0, 2, 0, CheckResult.Passed, "2 samples in u-blox UBX")]
    public void The_doctor_tells_a_receivers_fault_from_its_counts(
        uint bytes, uint frames, uint damaged, uint samples, uint withoutFix, CheckResult result, string finding)
    {
        var devices = new DeviceTelemetry { ReceiverProtocol = ReceiverProtocol.Ubx };

        var check = ReceiverCheck.Judge(new ReceiverCounts(bytes, frames, damaged, samples, withoutFix, 0), devices);

        Assert.Equal(result, check.Result);
        Assert.Contains(finding, check.Finding);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_doctor_passes_a_sending_receiver_and_a_watch_follows_it()
    {
        using var cable = new PseudoTerminal();
        var second = 0;
        using var receiver = new Timer(_ => cable.Write(Epoch(Interlocked.Increment(ref second))), null, 0, 100);
        using var target = new ArmTarget([.. Firmware, "--receiver", cable.Path]);
        var link = new LinkSession(target, TestContext.Current.CancellationToken);
        link.Connect();

        Assert.Equal(CheckResult.Passed, ReceiverCheck.Run(link).Result);

        var watcher = new Watcher(link, receiver: null, [Duration.FromSeconds(1)]);
        Assert.True(TurnUntil(watcher, () => watcher.Samples >= 5 && watcher.Errors[0].Latest is not null));
        Assert.Null(watcher.Trouble);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_watch_on_this_machines_port_outlives_unplugging()
    {
        using var target = new LocalTarget();
        var cable = new PseudoTerminal();
        File.CreateSymbolicLink(_scratch["port"], cable.Path);
        Assert.True(ReceiverListener.IsPort(_scratch["port"]));
        using var receiver = new ReceiverListener(_scratch["port"], 115200);
        var watcher = new Watcher(new LinkSession(target, TestContext.Current.CancellationToken), receiver, []);
        cable.Write(Epoch(0));
        Assert.True(TurnUntil(watcher, () => watcher.Samples == 1));

        File.Delete(_scratch["port"]);
        cable.Dispose();
        Assert.True(TurnUntil(watcher, () => watcher.Trouble == "the receiver is unplugged"));

        using var again = new PseudoTerminal();
        File.CreateSymbolicLink(_scratch["port"], again.Path);
        Assert.True(TurnUntil(watcher, () => watcher.Trouble is null));
        again.Write(Epoch(1));
        Assert.True(TurnUntil(watcher, () => watcher.Samples == 2));
    }

    [Fact]
    public void The_running_error_scores_usable_forecasts_at_their_own_times_apart_from_resets()
    {
        var error = new RunningError(Duration.FromSeconds(10));
        PredictorState[] states =
            [PredictorState.Tracking, PredictorState.WarmingUp, PredictorState.Tracking, PredictorState.Tracking];
        for (var second = 0; second < states.Length; second++)
        {
            error.Add(new Forecast(Clocks.At(second), new ClockOffset(10), new ClockOffset(1), states[second]));
        }

        error.Judge(Clocks.Sample(0, 9));
        error.Judge(Clocks.Sample(1, 500));
        error.Judge(Clocks.Sample(3, 1e6 + 17));

        Assert.Equal((2, 5, 0.5), (error.Count, error.Rms, error.ShareWithinTwoSigma));
    }

    private static byte[] Epoch(int second, double offset = 0) =>
        ReceiverEncoder.Encode(ReceiverProtocol.Ubx, Clocks.Sample(second, offset + 180 * second + second % 3));

    private static bool TurnUntil(Watcher watcher, Func<bool> isDone) => SpinWait.SpinUntil(
        () =>
        {
            watcher.Turn();
            return isDone();
        },
        TimeSpan.FromSeconds(30));

    private static void AwaitHealth(LinkSession link, DeviceHealth health) => Assert.True(SpinWait.SpinUntil(
        () => link.Command(default(DeviceRequest)).One<DeviceTelemetry>().Receiver == health,
        TimeSpan.FromSeconds(30)));
}
