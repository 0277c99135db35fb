using LeoClock.Prediction;

namespace LeoClock.Reports;

public static class PredictionsCsv
{
    /// <summary>A run of several models or clocks has two more columns, which say whose row it is.</summary>
    public static void Write(TextWriter writer, ReplayOutcome outcome)
    {
        var many = outcome.Trials.Skip(1).Any();
        var states = Enum.GetValues<PredictorState>().ToDictionary(state => state, state => Figures.Name(state));
        writer.WriteLine("origin,horizon_s,predicted_ns,sigma_ns,actual_ns,state" + (many ? ",model,clock" : ""));
        foreach (var trial in outcome.Trials)
        {
            var whose = many ? $",{trial.Trial.Label},{Figures.CsvText(trial.Trial.Clock.Id)}" : "";
            foreach (var row in trial.Forecasts)
            {
                writer.WriteLine($"{row.Origin},{row.Horizon.Seconds},{Cell(row.Forecast.Offset)},{Cell(row.Forecast.Sigma)},{Cell(row.Actual)},{states[row.Forecast.State]}{whose}");
            }
        }
    }

    private static string Cell(ClockOffset? value) => value is { Nanoseconds: var number } && double.IsFinite(number) ? number.ToString("F7") : "";
}
