using LeoClock.Prediction;
using LeoClock.Scenarios;

namespace LeoClock.Reports;

/// <summary>A scenario's error, sigma and state against time, with its faults marked.</summary>
internal static class ScenarioCharts
{
    // From the worst to the best, so that up is good.
    private static readonly PredictorState[] States =
        [PredictorState.Invalid, PredictorState.WarmingUp, PredictorState.Holdover, PredictorState.Tracking];

    public static IEnumerable<Chart> Of(ScenarioSetup setup, ScenarioTrace trace)
    {
        var rows = trace.Forecasts;
        double[] minutes = [.. rows.Select(row => (row.Origin - setup.Start).Seconds / 60)];
        var time = new Axis("Origin, in minutes from the first sample") { Range = (minutes[0], minutes[^1]) };
        var faults = Faults(setup, until: minutes[^1]);
        yield return new Chart(
            $"Error and sigma {rows[0].Horizon} ahead",
            time,
            new Axis("ns", Logarithmic: true),
            [
                new Series("size of the error", minutes, [.. rows.Select(row => Math.Abs(row.Error ?? double.NaN))]),
                new Series("sigma", minutes, [.. rows.Select(row => row.Forecast.Sigma.Nanoseconds)]),
            ])
        {
            Bands = faults,
        };

        if (setup.Rig is not null)
        {
            var samples = trace.TrueClock.Where(sample => sample.Time >= rows[0].Origin).ToList();
            var offset = new Series(
                "size of the offset",
                [.. samples.Select(sample => (sample.Time - setup.Start).Seconds / 60)],
                [.. samples.Select(sample => Math.Abs(sample.Offset.Nanoseconds))]);
            yield return new Chart("The steered clock's true offset", time, new Axis("ns", Logarithmic: true), [offset])
            {
                Bands = faults,
            };
        }

        var levels = new Axis("")
        {
            Range = (-0.3, States.Length - 0.3),
            Ticks = [.. States.Select((_, level) => (double)level)],
            TickNames = [.. States.Select(state => Figures.Name(state))],
        };
        double[] states = [.. rows.Select(row => (double)Array.IndexOf(States, row.Forecast.State))];
        yield return new Chart("State", time, levels, [new Series("state", minutes, states)]) { Bands = faults };
    }

    private static List<(string Label, double From, double To)> Faults(ScenarioSetup setup, double until)
    {
        var faults = setup.Faults.Select(fault =>
            (Figures.Name(fault.Kind), Minutes(fault.At), fault.IsEndless ? until : Minutes(fault.End)));
        var ofReceiver = (setup.ReceiverFaults ?? []).Select(fault =>
            (Figures.Name(fault.Kind), Minutes(fault.At), Minutes(fault.At + fault.For)));
        return [.. faults, .. ofReceiver];

        static double Minutes(Duration time) => time.Seconds / 60;
    }
}
