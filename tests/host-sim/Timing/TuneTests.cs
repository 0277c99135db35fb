using LeoClock.Analysis;
using LeoClock.Ground.Tests.Replay;
using LeoClock.Prediction;
using LeoClock.Simulation;
using static LeoClock.Ground.Tests.Timing.Clocks;

namespace LeoClock.Ground.Tests.Timing;

[Trait("Speed", "Slow")]
public sealed class TuneTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void White_phase_noise_wants_a_long_window_and_wandering_frequency_a_short_one()
    {
        Duration Best(PowerLaw law) => WindowSearch.Of(new TuningSplit(Clock(law), 0.6, [Seconds(120)]), Profiles.Generic with { Model = ModelKind.Linear }, Cancel).Best[0];

        Assert.InRange(Best(new PowerLaw(WhitePm: 1e-9)).Seconds, 2000, 10_000);
        Assert.InRange(Best(new PowerLaw(RandomWalkFm: 1e-13)).Seconds, 1, 90);
    }

    [Fact]
    public void The_later_part_has_no_say_in_the_profile()
    {
        var clock = Clock(new PowerLaw(1e-10, 1e-11, 0, 1e-13));
        var spoiled = clock with { Samples = [.. clock.Samples.Select((sample, i) => i <= 720 ? sample : sample with { Offset = sample.Offset + new ClockOffset(5 * Math.Sin(i)) })] };
        Tuning Tune(ClockSeries series) => Tuning.Of(new TuningSplit(series, 0.6, [Seconds(60)]), Profiles.Generic, 1, _ => { }, Cancel);

        var (plain, other) = (Tune(clock), Tune(spoiled));

        Assert.Equal(ProfileText.Format(plain.Tuned), ProfileText.Format(other.Tuned));
        Assert.All(plain.Scores.Zip(other.Scores), pair => Assert.True(pair.Second.Later.TunedRmse[0] > 3 * pair.First.Later.TunedRmse[0]));
    }

    [Fact]
    public void A_rough_clock_gains_where_the_model_cannot_adapt_and_replay_confirms_the_profile()
    {
        var file = _scratch.Save(Clock(new PowerLaw(WhitePm: 3e-8, RandomWalkFm: 1e-11)));

        var models = _scratch.Run("tune", file, "--horizons", "60,600", "--rounds", "1")["models"];
        var (staged, adaptive) = (models[0], models[1]);
        var replay = _scratch.Replay(file, "--profile", _scratch["tune/tuned.profile"], "--target", "local", "--horizons", "60,600", "--warmup", "6h");

        Assert.InRange((double)staged["change"], -1, -0.02);
        Assert.InRange((double)adaptive["change"], -1, 0.01);
        Assert.True(adaptive.Column("given_rmse_ns")[0] < staged.Column("tuned_rmse_ns")[0]);
        Assert.Equal(adaptive.Column("tuned_rmse_ns"), replay.Column("rmse_ns"));
        Assert.Equal(2, Browser.Charts(Browser.Render(_scratch["tune/report.html"])));
    }

    [Theory]
    [InlineData("9h", "too short")]
    [InlineData("45", "multiples of the 30s sampling")]
    public void Horizons_that_cannot_be_scored_are_refused(string horizons, string cause) => _scratch.Refuses(cause, "tune", _scratch.Save(Clock(new PowerLaw(1e-10))), "--horizons", horizons);

    private static ClockSeries Clock(PowerLaw law) => new SimulatedClock(Duration.FromHours(10), Seconds(30), law).Generate(1);
}
