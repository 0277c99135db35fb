namespace LeoClock.Flight.Tests;

/// <summary>
/// Release 0.1.0 saved this state after 20 h of a simulated clock with positions and temperatures,
/// and releases 0.2.0 and 0.3.0 those of versions 2 and 3, of such a clock. Each made the forecasts below.
/// The files must never change.
/// </summary>
public class MigrationTests
{
    private const int SamplesInState = 1200;

    [Theory]
    [InlineData(60, 1723202.7459, 0.0149)]
    [InlineData(600, 1728650.1775, 0.1947)]
    [InlineData(3600, 1758914.4008, 2.6938)]
    [InlineData(14400, 1867939.1443, 25.3403)]
    public void A_version_1_state_comes_up_tracking_well_within_a_sigma_of_its_old_forecasts(double horizon, double offset, double sigma)
    {
        var forecast = Migrated().Ahead(horizon);

        Assert.Equal(PredictorState.Tracking, forecast.State);
        Assert.Equal(offset, forecast.Offset.Nanoseconds, sigma / 4);
    }

    [Fact]
    public void After_a_migration_the_new_radiation_gains_are_learned()
    {
        var samples = new IrradiatedClock().Samples(hours: 70, interval: 60);
        var predictor = Migrated();
        List<double> squares = [];
        for (var i = SamplesInState; i + 10 < samples.Count; i++)
        {
            Assert.Equal(Findings.None, predictor.Add(samples[i] with { TemperatureCelsius = 30 + Math.Sin(i / 15.0) }).Findings);
            squares.Add(Math.Pow((predictor.Ahead(600).Offset - samples[i + 10].Offset).Nanoseconds, 2));
        }

        // The old forecasts' sigma at this horizon was 0.19 ns.
        Assert.InRange(Math.Sqrt(squares[^1440..].Average()), 0, 0.1);
    }

    // Locked; with a step of 200 ns on probation; with tags that have jumped by a week; and the fitted models.
    [Theory]
    [InlineData("irradiated", 30, 1723433.4763, 0.0090, PredictorState.Tracking)]
    [InlineData("irradiated", 600, 1729184.1674, 0.0614, PredictorState.Tracking)]
    [InlineData("irradiated", 3600, 1759451.9228, 0.6498, PredictorState.Tracking)]
    [InlineData("probation", 30, 1723633.4790, 200.0228, PredictorState.Tracking)]
    [InlineData("probation", 600, 1729384.2188, 200.0228, PredictorState.Tracking)]
    [InlineData("probation", 3600, 1759652.1869, 200.0239, PredictorState.Tracking)]
    [InlineData("shifted", 30, 1723433.4761, 0.0089, PredictorState.Tracking)]
    [InlineData("shifted", 600, 1729184.1669, 0.0620, PredictorState.Tracking)]
    [InlineData("shifted", 3600, 1759451.9181, 0.6497, PredictorState.Tracking)]
    [InlineData("hold", 30, 1239206.3659, 1230.7278, PredictorState.Tracking)]
    [InlineData("hold", 600, 1239206.3659, 6272.4177, PredictorState.Tracking)]
    [InlineData("hold", 3600, 1239206.3659, 45570.4631, PredictorState.Tracking)]
    [InlineData("linear", 30, 1239507.2892, 0.0615, PredictorState.Tracking)]
    [InlineData("linear", 600, 1245224.9325, 0.8014, PredictorState.Tracking)]
    [InlineData("linear", 3600, 1275283.5719, 50.5781, PredictorState.Tracking)]
    [InlineData("weighted-linear", 30, 1239506.1943, 2.3292, PredictorState.Tracking)]
    [InlineData("weighted-linear", 600, 1245223.2880, 4.7171, PredictorState.Tracking)]
    [InlineData("weighted-linear", 3600, 1275313.2544, 34.3065, PredictorState.Tracking)]
    [InlineData("quadratic-periodic", 30, 1239507.4252, 0.2828, PredictorState.WarmingUp)]
    [InlineData("quadratic-periodic", 600, 1245227.5118, 1.4024, PredictorState.WarmingUp)]
    [InlineData("quadratic-periodic", 3600, 1275341.1480, 6.9976, PredictorState.WarmingUp)]
    public void A_version_2_state_forecasts_as_it_did_within_its_sigma(
        string name, double horizon, double offset, double sigma, PredictorState state)
    {
        var model = ModelNames.TryParse(name, out var fitted) ? fitted : ModelKind.Adaptive;

        var forecast = Migrated($"state-2-{name}.bin", model).Ahead(horizon);

        Assert.Equal(state, forecast.State);
        Assert.Equal(offset, forecast.Offset.Nanoseconds, sigma);
        Assert.InRange(forecast.Sigma.Nanoseconds / sigma, 0.7, name == "probation" ? 10 : 3);
    }

    [Fact]
    public void A_version_2_state_goes_on_without_a_finding_and_as_well_as_before()
    {
        var samples = new IrradiatedClock().Samples(hours: 26, interval: 10);
        var predictor = Migrated("state-2-irradiated.bin");
        List<double> squares = [];
        for (var i = 7200; i + 60 < samples.Count; i++)
        {
            Assert.Equal(Findings.None, predictor.Add(samples[i]).Findings);
            squares.Add(Math.Pow((predictor.Ahead(600).Offset - samples[i + 60].Offset).Nanoseconds, 2));
        }

        // The old forecasts' sigma at this horizon was 0.06 ns, clear of the anomaly.
        Assert.InRange(Math.Sqrt(squares.Average()), 0, 0.1);
    }

    // A version 3 state holds all that a forecast needs, so only rounding may differ.
    [Theory]
    [InlineData(30, 1723505.366156, 0.009363)]
    [InlineData(600, 1729255.567950, 0.055987)]
    [InlineData(3600, 1759520.517464, 0.576337)]
    [InlineData(14400, 1868554.428485, 7.658752)]
    public void A_version_3_state_forecasts_as_it_did_when_it_was_saved(double horizon, double offset, double sigma)
    {
        var forecast = Migrated("state-3-adaptive.bin").Ahead(horizon);

        Assert.Equal(PredictorState.Tracking, forecast.State);
        Assert.Equal(offset, forecast.Offset.Nanoseconds, sigma / 100);
        Assert.Equal(sigma, forecast.Sigma.Nanoseconds, sigma / 100);
    }

    private static ClockPredictor Migrated(string name = "state-1-irradiated.bin", ModelKind model = ModelKind.Adaptive)
    {
        using var file = new BinaryReader(typeof(MigrationTests).Assembly.GetManifestResourceStream(name));
        Assert.True(ClockPredictor.TryRestore(Profiles.Generic with { Model = model }, file.ReadBytes(ClockPredictor.MostStateBytes), out var predictor));
        return predictor;
    }
}
