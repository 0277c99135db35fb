using System.Buffers.Binary;
using System.IO.Hashing;
using LeoClock.Link;
using LeoClock.Onboard;
using static LeoClock.Flight.Tests.Clocks;

namespace LeoClock.Flight.Tests;

public class CheckpointTests
{
    private static readonly List<ClockSample> Samples = Series(t => 1000 + 0.01 * t + Wave(t, OrbitSeconds, 1), 7200, interval: 60).WithPositions();

    private readonly MemorySlots _slots = new();

    public static TheoryData<ModelKind> Models => ModelContractTests.Models;

    [Fact]
    public void A_restart_brings_back_the_settings_from_the_ground_and_the_forecasts_of_an_unbroken_run()
    {
        var unbroken = Flown(ModelKind.Staged, Samples[..103]);
        var restarted = Started();
        Assert.Equal(At(6000), restarted.Housekeeping.LatestSample);

        unbroken.Feed(Samples[103..]);
        restarted.Feed(Samples[101..]);

        Assert.Equal(unbroken.Forecast(7200, 600), restarted.Forecast(7200, 600));
    }

    [Fact]
    public void A_damaged_newest_checkpoint_gives_way_to_the_older_and_is_the_next_to_be_replaced()
    {
        Flown(ModelKind.Hold, Samples[..103]);
        var (newest, older) = (_slots.Newest, _slots.Bytes[1 - _slots.Newest]);
        _slots.Bytes[newest][100] ^= 4;

        var rig = Started();

        Assert.Equal([EventCode.CheckpointCorrupt, EventCode.WarmStart], rig.Events);
        Assert.Equal(At(5700), rig.Housekeeping.LatestSample);
        Assert.Same(older, _slots.Bytes[1 - newest]);

        // The lost one may have known of a step.
        Assert.Equal(PredictorState.Invalid, rig.Forecast(5760, 60).State);
        rig.Feed([Samples[96]]);
        Assert.Equal(PredictorState.Tracking, rig.Forecast(5760, 60).State);
    }

    [Fact]
    public void A_burst_of_outliers_costs_one_checkpoint()
    {
        var rig = Flown(ModelKind.Linear, Samples[..101]);
        var before = rig.Housekeeping.Checkpoints;

        rig.Feed([Sample(6060, 1e6), Sample(6120, -1e6), Sample(6180, 1e6), Sample(6240, -1e6)]);

        Assert.Equal(before + 1, rig.Housekeeping.Checkpoints);
    }

    [Fact]
    public void Checkpoints_go_on_after_the_time_has_stepped_back()
    {
        var back = Duration.FromDays(7);

        Flown(ModelKind.Linear, [.. Samples[..80], .. Samples[80..].Select(s => s with { Time = s.Time - back })]);

        Assert.InRange((Started().Housekeeping.LatestSample + back - Start).Seconds, 6900, 7200);
    }

    [Fact]
    public void A_restart_does_not_forget_a_doubt()
    {
        Flown(ModelKind.Linear, [.. Samples[..101], Sample(6060, 1e6)]);

        Assert.InRange(Started().Forecast(6060, 60).Sigma.Nanoseconds, 9e5, 1e7);
    }

    [Fact]
    public void A_new_start_profile_sets_the_checkpoints_aside()
    {
        Flown(ModelKind.Hold, Samples);

        Assert.Equal([EventCode.ColdStart], new Rig(new OnboardOptions { Checkpoints = _slots, Profile = "degree = 2" }).Events);
    }

    [Fact]
    public void Storage_that_fails_is_an_event_and_the_forecasts_go_on()
    {
        _slots.IsFull = true;

        var rig = Flown(ModelKind.Hold, Samples);

        Assert.Contains(EventCode.CheckpointFailed, rig.Events);
        Assert.Equal(Samples[^1].Offset, rig.Forecast(7200, 60).Offset);
    }

    [Fact]
    public void No_cut_or_flipped_checkpoint_is_read()
    {
        Flown(ModelKind.Hold, Samples);
        var whole = _slots.Bytes[0];
        Assert.NotNull(Checkpoint.Read(whole));
        for (var i = 0; i < whole.Length; i++)
        {
            Assert.Null(Checkpoint.Read(whole.AsSpan(0, i)));
            whole[i] ^= (byte)(1 << i % 8);
            Assert.Null(Checkpoint.Read(whole));
            whole[i] ^= (byte)(1 << i % 8);
        }
    }

    // Memory can go bad before the checksum is taken.
    [Theory]
    [MemberData(nameof(Models))]
    public void Fuzzed_state_under_a_good_checksum_never_stops_the_loop(ModelKind model)
    {
        Flown(model, Samples[..101]);
        var (whole, random, warmStarts) = (_slots.Bytes[_slots.Newest], new Random((int)model), 0);
        for (var trial = 0; trial < 100; trial++)
        {
            var bytes = whole.ToArray();
            for (var hits = random.Next(1, 30); hits > 0; hits--)
            {
                bytes[random.Next(trial % 10 == 0 ? 0 : 900, trial % 2 == 0 ? bytes.Length : 2500)] = (byte)random.Next(256);
            }

            BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(^4), Crc32.HashToUInt32(bytes.AsSpan(..^4)));
            (_slots.Bytes[0], _slots.Bytes[1]) = (bytes, null);
            var rig = Started();
            rig.Feed(Samples[101..108]);
            rig.Command(new ForecastRequest(At(7200), Duration.FromSeconds(600)));
            rig.Command(new BroadcastRequest(At(7200)));
            rig.Command(new CoefficientRequest(Duration.FromSeconds(600)));
            Assert.Equal(CommandStatus.Accepted, rig.Status(default(NoOpCommand)));
            warmStarts += rig.Events.Count(code => code == EventCode.WarmStart);
        }

        Assert.InRange(warmStarts, 20, 99);
    }

    // These files were written by the ARM64 firmware and must never change. Their clock is 1000 + 0.01 t ns, for 2 h.
    [Theory]
    [MemberData(nameof(Models))]
    public void A_checkpoint_of_version_1_opens_whole(ModelKind model)
    {
        using var file = new BinaryReader(typeof(CheckpointTests).Assembly.GetManifestResourceStream($"checkpoint-1-{model.Name()}.bin"));

        var predictor = Checkpoint.Read(file.ReadBytes(Checkpoint.MostBytes)).Predictor;

        Assert.Equal((model, "sentinel-6a", At(7200)), (predictor.Settings.Model, predictor.Settings.Name, predictor.LatestSampleTime));
        Assert.Equal(model == ModelKind.Hold ? 1072 : 1078, predictor.Ahead(600).Offset.Nanoseconds, 0.01);
        Assert.Empty(predictor.Feed([Sample(7260, 1072.6)]));
    }

    // These files must never change either. They hold version 2 of the predictor's state, for the same clock.
    [Theory]
    [InlineData(ModelKind.Adaptive)]
    [InlineData(ModelKind.Staged)]
    public void A_checkpoint_of_release_0_2_opens_whole(ModelKind model)
    {
        using var file = new BinaryReader(
            typeof(CheckpointTests).Assembly.GetManifestResourceStream($"checkpoint-2-{model.Name()}.bin"));

        var predictor = Checkpoint.Read(file.ReadBytes(Checkpoint.MostBytes)).Predictor;

        Assert.Equal((model, At(7200)), (predictor.Settings.Model, predictor.LatestSampleTime));
        Assert.Equal(1078, predictor.Ahead(600).Offset.Nanoseconds, 0.01);
        Assert.Empty(predictor.Feed([Sample(7260, 1072.6)]));
    }

    private Rig Started() => new(new OnboardOptions { Checkpoints = _slots });

    private Rig Flown(ModelKind model, List<ClockSample> samples)
    {
        var rig = Started();
        rig.Command(new ConfigureCommand(ProfileText.Format(Settings(model))));
        rig.Feed(samples);
        return rig;
    }
}
