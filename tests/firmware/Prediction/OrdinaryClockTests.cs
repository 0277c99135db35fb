namespace LeoClock.Flight.Tests;

/// <summary>
/// Ordinary oscillators and receivers, all simulated, through the generic profile and against the true clock.
/// "Plain" is a filter of phase, rate and drift with the best noise in hindsight.
/// </summary>
public class OrdinaryClockTests
{
    private const int Hour = 3600;
    private const int Scored = 3 * Hour;
    private const int FirstEclipse = 4 * Hour;
    private const int EclipseSeconds = 2100;
    private const int OrbitSeconds = 5700;

    private static readonly double[] UltraStable = Oscillator.UltraStable.Run(24 * Hour, seed: 11);

    public static TheoryData<string, double, int> Oscillators => new MatrixTheoryData<string, double, int>(
        ["mems", "tcxo", "csac", "ocxo", "rubidium", "ultra-stable"], [0.02, 1], [30, 600]);

    [Theory]
    [InlineData(16, 10)]
    [InlineData(16, 1)]
    [InlineData(20.833, 30)]
    public void A_chip_scale_atomic_clock_rounded_to_a_coarse_tick_is_within_15_ns_at_600_s(double tick, int interval)
    {
        var flight = new Flight(Oscillator.Csac.Run(10 * Hour, seed: 1)) { Tick = tick, Interval = interval };

        Assert.InRange(HonestRms(flight, 600), 0, 15);
    }

    [Theory]
    [InlineData(187.3, 0.1)]
    [InlineData(0.001, 0.02)]
    public void Whole_nanoseconds_at_1_hz_with_no_sigma_are_within_0_6_ns_at_10_s(double rate, double whiteFrequency)
    {
        var clock = new Oscillator(whiteFrequency, 2e-4) { Rate = rate }.Run(5 * Hour, seed: 2);

        Assert.InRange(HonestRms(new Flight(clock) { Tick = 1, Interval = 1 }, 10), 0, 0.6);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(3)]
    public void A_stated_error_that_lasts_is_in_the_sigma_and_is_not_made_worse(double error) =>
        Assert.InRange(HonestRms(new Flight(UltraStable) { Lasting = error, StatesSigma = true }, 60), 0, 1.2 * error);

    [Fact]
    public void A_lasting_error_that_only_the_profile_states_is_in_the_sigma_too()
    {
        var settings = Profiles.Generic with { SolutionError = new ClockOffset(3) };

        Assert.InRange(HonestRms(new Flight(UltraStable) { Lasting = 3, Settings = settings }, 60), 0, 3.6);
    }

    [Fact]
    public void A_stated_error_that_is_white_is_still_averaged() =>
        Assert.InRange(HonestRms(new Flight(UltraStable) { White = 3, StatesSigma = true }, 60, mostSigma: 5), 0, 0.6);

    [Theory]
    [InlineData(3, 0)]
    [InlineData(0.01, 3)]
    public void Solutions_that_state_3_ns_are_never_valid_to_1_ns(double white, double lasting)
    {
        var predictor = new ClockPredictor(Profiles.Generic);
        foreach (var sample in new Flight(UltraStable) { White = white, Lasting = lasting, StatesSigma = true }.Samples())
        {
            predictor.Add(sample);
            Assert.Equal(Duration.Zero, predictor.ValidFor(sample.Time));
        }
    }

    [Theory]
    [InlineData(1, 0.3)]
    [InlineData(10, 0.05)]
    public void A_tcxos_first_eclipses_are_forecast_within_twice_plain(int interval, double white)
    {
        var clock = (Oscillator.Tcxo with { Disturbance = t => 5 * Cooling(t) }).Run(8 * Hour, seed: 3);
        var flight = new Flight(clock) { Interval = interval, White = white, Temperature = t => 20 + Cooling(t) };

        AssertWithinTwicePlain(flight, 10, origin => !IsAtAnEdge(origin + 10) && !IsAtAnEdge(origin));

        static bool IsAtAnEdge(int t) =>
            t >= FirstEclipse && (t - FirstEclipse) % OrbitSeconds is < 30 or (>= EclipseSeconds and < EclipseSeconds + 30);
    }

    [Fact]
    public void A_tcxos_thermal_cycle_of_unknown_period_is_forecast_within_twice_plain()
    {
        var clock = Oscillator.Tcxo with { Disturbance = t => Clocks.Wave(t, OrbitSeconds, 150) };

        AssertWithinTwicePlain(new Flight(clock.Run(5 * Hour, seed: 4)) { Interval = 1, White = 1 }, 10);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(900)]
    public void An_ovens_warm_up_and_early_ageing_are_forecast_within_twice_plain(double warmUpSeconds)
    {
        var clock = Oscillator.Ocxo with { Disturbance = t => 300 * Math.Exp(-t / warmUpSeconds) + 2 * Math.Log(1 + t / Hour) };

        AssertWithinTwicePlain(new Flight(clock.Run(12 * Hour, seed: 5)) { White = 0.05 }, 600);
    }

    [Theory]
    [InlineData(1, 5500)]
    [InlineData(10, 5500)]
    [InlineData(10, -900)]
    public void Unannounced_millisecond_resets_need_no_probation(int interval, double rate)
    {
        var free = (Oscillator.Tcxo with { Rate = rate }).Run(5 * Hour, seed: 6);
        var clock = Array.ConvertAll(free, offset => offset - 1e6 * Math.Round(offset / 1e6));
        var flight = new Flight(clock) { Interval = interval, White = 1 };

        Assert.InRange(HonestRms(flight, 30, origin => (clock[origin + 30] - clock[origin]) * rate > 0), 0, 15);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(600)]
    public void A_rate_jump_under_3_ns_of_noise_misleads_for_5_s_at_most(int horizon)
    {
        const int Jump = 4 * Hour;
        var clock = (Oscillator.Ocxo with { Disturbance = t => t > Jump ? 10 : 0 }).Run(5 * Hour, seed: 7);
        var flight = new Flight(clock) { Interval = 1, White = 3, StatesSigma = true };

        HonestRms(flight, horizon, origin => origin < Jump - horizon || origin > Jump + 5);
    }

    [Fact]
    public void Sampling_that_slows_from_10_s_to_300_s_is_tracked()
    {
        var flight = new Flight(UltraStable) { HasFix = t => t < 6 * Hour || t % 300 == 0 };

        Assert.InRange(HonestRms(flight, 300, origin => origin >= 6 * Hour), 0, 0.2);
    }

    [Fact]
    public void After_a_cold_start_10_s_forecasts_track_within_5_min_and_those_of_an_hour_wait()
    {
        var flight = new Flight(Oscillator.Tcxo.Run(2 * Hour, seed: 8)) { Interval = 1, White = 3 };

        HonestRms(flight, 10, from: 300);
        Assert.Equal(PredictorState.WarmingUp, flight.Forecasts(Hour)[1800].State);
    }

    [Theory]
    [MemberData(nameof(Oscillators))]
    public void Every_kind_of_oscillator_is_within_1_25_of_the_filter_that_knows_its_noise(string kind, double white, int horizon)
    {
        var oscillator = Oscillator.Named(kind);
        var flight = new Flight(oscillator.Run(24 * Hour, seed: 9)) { White = white };
        double[] noise = [Math.Pow(oscillator.WhiteFrequency, 2), Math.Pow(oscillator.FrequencyWalk, 2), 0];

        var best = flight.PlainRms(flight.Samples(), horizon, origin => origin >= 8 * Hour, noise);

        Assert.InRange(HonestRms(flight, horizon, from: 8 * Hour) / best, 0.9, 1.25);
    }

    // In kelvin. The oscillator follows the sunlight with a lag of 10 min.
    private static double Cooling(double t)
    {
        var kelvin = 0.0;
        var isDark = true;
        for (double edge = FirstEclipse; edge < t; isDark = !isDark)
        {
            var length = isDark ? EclipseSeconds : OrbitSeconds - EclipseSeconds;
            kelvin = double.Lerp(isDark ? -10 : 0, kelvin, Math.Exp(-Math.Min(t - edge, length) / 600));
            edge += length;
        }

        return kelvin;
    }

    private static void AssertWithinTwicePlain(Flight flight, int horizon, Func<int, bool> counts = null)
    {
        var plain = flight.BestPlainRms(horizon, origin => origin >= Scored && (counts?.Invoke(origin) ?? true));

        Assert.InRange(HonestRms(flight, horizon, counts) / plain, 0.5, 2);
    }

    // The RMS error, of forecasts that must also be tracking, never misleading, and as good as their sigma says.
    private static double HonestRms(
        Flight flight, int horizon, Func<int, bool> counts = null, int from = Scored, double mostSigma = 2.5)
    {
        var outcomes = flight.Forecasts(horizon).FindAll(outcome => counts?.Invoke(outcome.Origin) ?? true);
        Assert.DoesNotContain(outcomes, outcome => outcome.IsMisleading);

        outcomes.RemoveAll(outcome => outcome.Origin < from);
        var rms = Math.Sqrt(outcomes.Average(outcome => outcome.Error * outcome.Error));
        Assert.InRange(outcomes.Average(outcome => outcome.State == PredictorState.Tracking ? 1.0 : 0), 0.98, 1);
        Assert.InRange(outcomes.Average(outcome => Math.Abs(outcome.Error) <= 2 * outcome.Sigma ? 1.0 : 0), 0.88, 1);
        Assert.InRange(outcomes.Select(outcome => outcome.Sigma).Order().ElementAt(outcomes.Count / 2) / rms, 0, mostSigma);
        return rms;
    }
}
