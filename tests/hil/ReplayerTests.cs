using CsCheck;
using LeoClock.Flight.Tests;
using LeoClock.Ground.Tests;

namespace LeoClock.Bench.Tests;

public class ReplayerTests
{
    public static TheoryData<ModelKind> Models => [.. Enum.GetValues<ModelKind>()];

    [Theory]
    [MemberData(nameof(Models))]
    public void Changing_the_later_samples_changes_no_earlier_forecast(ModelKind model)
    {
        var samples = Plans.Eventful(26 * 3600, interval: 300);
        var original = Plans.For(model, samples).RunOn(new LocalTarget()).Forecasts;

        Gen.Select(Gen.Int[1, samples.Count - 20], Gen.Double[1, 1e6], Gen.Int[1, 1000]).Sample(
            (kept, size, seed) =>
            {
                var random = new Random(seed);
                var later = samples[kept..].Select(sample => sample with { Offset = new ClockOffset(size * random.NextDouble()) });
                var changed = Plans.For(model, [.. samples[..kept], .. later]).RunOn(new LocalTarget()).Forecasts;
                var earlier = original.Count(packet => packet.Origin < samples[kept].Time);

                Assert.Equal(original.Take(earlier), changed.Take(earlier));
                Assert.NotEqual(original[^1], changed[^1]);
            },
            seed: "0000000000c1",
            iter: 12,
            threads: 1);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Arm_agrees_with_local_and_allocates_nothing(ModelKind model)
    {
        Arm.Require();
        var plan = Plans.For(model, Plans.Eventful(26 * 3600, interval: 120));

        var record = plan.RunOn(new ArmTarget(Arm.Workshop.ArmFirmware()));

        Plans.AssertAgree(plan.RunOn(new LocalTarget()).Forecasts, record.Forecasts);
        Assert.Equal(("arm64", 0), (record.Version.Architecture, record.SteadyAllocatedBytes));
        Assert.InRange(record.Version.BinaryBytes, 1, 5_000_000);
    }

    [Fact]
    public void More_horizons_than_one_request_holds_all_come_back_in_order()
    {
        Duration[] horizons = [.. Enumerable.Range(1, 19).Select(minutes => Duration.FromMinutes(minutes))];

        var record = new ReplayPlan(Profiles.Generic, Clocks.Series(t => t, 100), [Clocks.At(100)], horizons).RunOn(new LocalTarget());

        Assert.Equal(horizons, record.Forecasts.Select(packet => packet.Forecast.Target - packet.Origin));
    }

    [Fact]
    public void A_firmware_that_dies_is_reported_with_its_last_words()
    {
        Arm.Require();

        var error = Assert.Throws<TargetException>(() => Plans.For(ModelKind.Hold, Plans.Eventful(600)).RunOn(new ArmTarget([.. Arm.Workshop.ArmFirmware(), "--baud", "7"])));

        Assert.Contains("died with exit status 2. leoclock-firmware: --baud takes", error.Message);
    }
}
