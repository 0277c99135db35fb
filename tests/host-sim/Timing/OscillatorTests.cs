using LeoClock.Analysis;
using LeoClock.Formats;
using LeoClock.Prediction;
using MathNet.Numerics.Statistics;
using static LeoClock.Ground.Tests.Timing.Clocks;

namespace LeoClock.Ground.Tests.Timing;

/// <summary>Simulated oscillators and receivers, described by the keys that users give.</summary>
public sealed class OscillatorTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    // The data sheets' figures, which leave the ageing out. The OCXO's rise faster than any power law's can.
    [Theory]
    [InlineData("tcxo", 0.15, new[] { 10, 3e-11 })]
    [InlineData("ocxo", 0.4, new[] { 1, 5e-12, 10, 8e-12, 100, 1e-11, 1000, 5e-11 })]
    [InlineData("csac", 0.15, new[] { 1, 3e-10, 10, 1e-10, 100, 3e-11, 1000, 1e-11 })]
    [InlineData("rubidium", 0.15, new[] { 1, 3e-11, 100, 3e-12 })]
    [InlineData("uso", 0.15, new[] { 1, 5e-13, 10, 5e-13, 100, 5e-13, 1000, 6e-13 })]
    public void A_preset_has_its_data_sheets_Allan_deviations(string kind, double tolerance, double[] sheet)
    {
        var phase = PhaseSeries.FromClock(Simulate($"oscillator {kind} drift 0", hours: 72, interval: 1));

        foreach (var point in sheet.Chunk(2))
        {
            Near(point[1], Deviations.Of(Statistic.Oadev, phase, [(int)point[0]], Cancel)[0].Value, tolerance);
        }
    }

    [Fact]
    public void A_preset_ages_as_its_data_sheet_says()
    {
        var added = Added("oscillator csac drift 0", "oscillator csac", hours: 24);

        Near(9e-10 / 30 * 86400 / 2 * 1e9, added[^1], 1e-6);
    }

    [Theory]
    [InlineData("oscillator csac height 550", 0)]
    [InlineData("adev 1s=1e-10 height 550", 0)]
    [InlineData("oscillator csac height 550 radiation 1e-12", 1e-12)]
    [InlineData("oscillator uso height 550", 8e-12)]
    [InlineData("height 550", 8e-12)]
    public void Only_quartz_answers_radiation_unasked(string keys, double size) =>
        Assert.Equal(size, OscillatorKeys.One(Values(keys), null, null).Model.Radiation.Size);

    // At 550 km, with the Sun in the orbit's plane, the shadow takes asin(6378 / 6928) / π of the 5739 s.
    [Fact]
    public void The_first_eclipse_cools_the_oscillator_for_as_long_as_the_shadow_lasts()
    {
        const string Orbit =
            "height 550 sun-angle 0 first-eclipse 3h thermal-swing 4 thermal-lag 10min thermometer-noise 0";
        var clock = Simulate($"adev 1s=1e-20 temperature-coefficient 5e-9 {Orbit}", hours: 4.2);

        var coldest = clock.Samples.MinBy(sample => sample.TemperatureCelsius);
        var index = clock.Samples.CountUpTo(coldest.Time) - 2;
        Assert.Equal(
            (20, 0), (clock.Samples[1080].TemperatureCelsius, Math.Round(clock.Samples[1080].Offset.Nanoseconds, 3)));
        Assert.Equal(3 * 3600 + 2137, (coldest.Time - clock.Samples[0].Time).Seconds, 10.0);
        Near(4 * (1 - Math.Exp(-2137 / 600.0)), 20 - coldest.TemperatureCelsius.Value, 0.01);
        Near(5 * (coldest.TemperatureCelsius.Value - 20), clock.Samples.Rate(index), 0.01);
    }

    [Fact]
    public void A_thermal_cycle_needs_no_orbit_and_no_thermometer()
    {
        var clock = Simulate("adev 1s=1e-20 temperature-coefficient 5e-8 thermal-cycle 100min=3 no-thermometer yes", 2);

        Near(150, clock.Samples.Rate(150), 1e-3);
        Assert.All(clock.Samples, sample => Assert.True(sample is { Position: null, TemperatureCelsius: null }));
    }

    [Theory]
    [InlineData("settling 10min=2e-8", 600, 20 / Math.E)]
    [InlineData("settling 10min=2e-8 powered 5min", 300, 20 / Math.E)]
    [InlineData("early-ageing 1h=1e-9", 3600, 0.693147)]
    public void The_warm_up_follows_its_equation(string keys, int seconds, double rate) =>
        Near(rate, Simulate($"adev 1s=1e-20 {keys}", hours: 1.1, interval: 1).Samples.Rate(seconds), 2e-3);

    [Fact]
    public void A_preset_warms_up_only_where_it_was_just_switched_on() =>
        Assert.InRange(Added("oscillator ocxo", "oscillator ocxo powered 0", hours: 2)[^1], 12_000, 13_000);

    [Fact]
    public void Solutions_have_the_white_and_the_lasting_error_asked_for_and_state_both()
    {
        var clock = Simulate("oscillator uso white-error 0.6ns lasting-error 0.8ns lasting-time 100s", hours: 200);

        double[] errors = [.. SolutionError.Differences(clock, clock.TrueClock).Select(error => error.Value)];
        Near(1, errors.RootMeanSquare(), 0.03);
        Near(0.64 / Math.E, errors.Zip(errors.Skip(10), (a, b) => a * b).Average(), 0.1);
        Assert.Equal(1, clock.Samples[0].Sigma.Value.Nanoseconds, 1e-9);
    }

    [Fact]
    public void A_receiver_may_round_to_a_tick_and_state_no_sigma()
    {
        var clock = Simulate("oscillator csac solution code tick 16ns stated-sigma 0", hours: 2);

        Assert.All(clock.Samples, sample => Assert.True(sample.Offset.Nanoseconds % 16 == 0 && sample.Sigma is null));
        Assert.Contains(clock.TrueClock.Samples, sample => sample.Offset.Nanoseconds % 16 != 0);
    }

    [Fact]
    public void Resets_are_in_the_truth_too_and_keep_the_clock_within_a_millisecond()
    {
        var clock = Simulate("oscillator tcxo frequency-offset 5.5e-6 resets 1ms solution code", hours: 1);

        var steps = Truth.Of(clock.TrueClock with { FlaggedSteps = [] }).Steps.All;
        Assert.Equal(19, steps.Count);
        Assert.All(steps, step => Near(-1e6, step.Size.Nanoseconds, 1e-5));
        Assert.InRange(SolutionError.Of(clock, clock.TrueClock).Largest, 0, 10);
    }

    [Fact]
    public void Lost_fixes_have_the_share_and_the_length_asked_for()
    {
        var clock = Simulate("oscillator uso lost-fixes 0.13 lost-time 1min", hours: 300);

        var lost = clock.TrueClock.Samples.Count - clock.Samples.Count;
        Near(0.13, lost / (double)clock.TrueClock.Samples.Count, 0.1);
        Near(6, lost / (double)Sampling.Of(clock.Samples.Select(sample => sample.Time)).Gaps, 0.1);
    }

    [Fact]
    public void The_sampling_may_slow_down_while_the_truth_keeps_its_own()
    {
        var clock = Simulate("oscillator uso interval-change 1h=5min", hours: 2);

        Assert.Equal((361 + 12, 721), (clock.Samples.Count, clock.TrueClock.Samples.Count));
    }

    [Theory]
    [InlineData("--oscillator maser", "is not one of tcxo, ocxo, csac, rubidium, uso")]
    [InlineData("--oscillator csac,ocxo", "takes one kind here")]
    [InlineData("--lasting-time 5min", "--lasting-time needs a --lasting-error")]
    [InlineData("--thermal-cycle 1h=3", "--thermal-cycle needs an --oscillator or a --temperature-coefficient")]
    [InlineData("--oscillator csac --truth real.sp3", "contradicts a clock from a file")]
    public void Unknown_and_contradicting_flags_are_refused(string flags, string cause) =>
        _scratch.Refuses(cause, ["simulate", "clock", .. flags.Split(' ')]);

    private static KeyValues Values(string keys) => new(keys.Split(' ').Chunk(2).ToDictionary(
        pair => OscillatorKeys.All.Concat(SolutionKeys.All).Single(key => key.Name == pair[0]), pair => pair[1..]));

    private static ClockSeries Simulate(string keys, double hours, double interval = 10) =>
        OscillatorKeys.One(Values(keys), Duration.FromHours(hours), Seconds(interval)).Model.Observe(seed: 1);

    // A seed gives the same noise whatever is added, so the difference is what the other keys add.
    private static double[] Added(string without, string with, double hours) =>
    [
        .. Simulate(with, hours).Samples.Zip(
            Simulate(without, hours).Samples, (a, b) => (a.Offset - b.Offset).Nanoseconds),
    ];
}
