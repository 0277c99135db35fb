using LeoClock.Analysis;
using LeoClock.Link;
using LeoClock.Prediction;
using LeoClock.Simulation;
using MathNet.Numerics.Statistics;

namespace LeoClock.Reports;

/// <summary>A replay's report.html.</summary>
public static class ReplayReport
{
    private const int EventsListed = 50;

    public static Page Of(ReplayOutcome outcome)
    {
        var page = new Page(Title(outcome)).Lead(Answer(outcome));
        foreach (var caveat in outcome.Caveats)
        {
            page.Caveat(caveat);
        }

        AddRun(page, outcome);
        AddAccuracy(page, outcome);
        foreach (var model in outcome.Models)
        {
            page.Heading($"Model {model.Label}").Table(ReplayTables.Detail(model, withPaper: false));
            if (outcome.HasManyClocks)
            {
                page.Table(ReplayTables.Clocks(outcome, model));
            }
            else
            {
                AddErrors(page, outcome, model.Trials[0]);
                LearnedRadiation.AddTo(page, model.Trials[0]);
            }
        }

        if (!outcome.HasManyClocks)
        {
            var clock = outcome.First.Trial.Clock;
            page.Heading("Input").Chart(ReplayCharts.Clock(clock));
            if (clock.TrueClock is { } truth)
            {
                page.Chart(TimeChart.Of(
                    "The solutions' own error",
                    "Solution minus truth (ns)",
                    ("error", SolutionError.Differences(clock, truth))));
            }
        }

        AddFirmware(page, outcome.First);
        return page;
    }

    private static void AddRun(Page page, ReplayOutcome outcome)
    {
        var (target, version) = (outcome.First.Record.Target, outcome.First.Record.Version);
        var schedule = outcome.First.Trial.Schedule;
        var origins = $"{schedule.Origins.Count}, every {schedule.Every} after a warm-up of {schedule.Warmup}";
        var whose = outcome.HasManyClocks ? $" (clock {outcome.First.Trial.Clock.Id})" : "";
        page.Facts(
            ("Input", outcome.Input),
            (
                "Target",
                $"{target.Name}: {target.Description}. It reports {version.Architecture}, release {version.Firmware}."),
            ("Profile", outcome.ProfileNames),
            ("Origins", origins + whose));
    }

    private static void AddAccuracy(Page page, ReplayOutcome outcome)
    {
        page.Heading("Accuracy")
            .Chart(ReplayCharts.ErrorAgainstHorizon(outcome))
            .Table(ReplayTables.Comparison(outcome, [.. outcome.Models, .. outcome.Baselines]));
        if (outcome.Baselines is [var baseline, ..])
        {
            var every = baseline.Trials[0].Trial.Schedule.Every;
            var origins =
                every == outcome.First.Trial.Schedule.Every ? "the same origins" : $"one origin every {every}";
            page.Paragraph($"The dashed models ran on target local, on {origins}.");
        }
    }

    private static string Title(ReplayOutcome outcome)
    {
        var id = outcome.First.Trial.Clock.Id;
        return outcome switch
        {
            { HasManyClocks: true } =>
                $"Replay of {outcome.Models[0].Trials.Count} {(outcome.IsClockSynthetic ? "synthetic " : "")}clocks",
            { IsClockSynthetic: true } when id is SimulatedClock.Id or ClockSeries.Unnamed =>
                "Replay of a synthetic clock",
            { IsClockSynthetic: true } => $"Replay of the synthetic clock {id}",
            _ => $"Replay of {(id == ClockSeries.Unnamed ? outcome.Input : id)}",
        };
    }

    private static string Answer(ReplayOutcome outcome)
    {
        var model = outcome.Models[0];
        var scored = outcome.Horizons.Zip(model.StepFreeMedianRmse)
            .Where(pair => double.IsFinite(pair.Second))
            .Select(pair => $"{Figures.Nanoseconds(pair.Second)} ns at {pair.First}")
            .ToList();
        if (scored.Count == 0)
        {
            return "No forecast could be scored.";
        }

        var clock =
            outcome.HasManyClocks ? "the median clock"
            : outcome.IsClockSynthetic ? "this synthetic clock"
            : "this clock";
        var errors = string.Join(" and ", new[] { scored[0], scored[^1] }.Distinct());
        var where = outcome.HasSteps ? ", away from its steps" : "";
        var against = outcome.HasTruth ? " against the true clock" : "";
        return $"Model {model.Label} forecasts {clock} with an RMS error of {errors}{against}{where}.";
    }

    private static void AddErrors(Page page, ReplayOutcome outcome, TrialResult result)
    {
        page.Paragraph(PromiseWording.Message(result)).Paragraph(PromiseWording.Validity(result));
        Duration[] scored = [.. result.Scores.Where(score => score.Count > 0).Select(score => score.Horizon)];
        foreach (var horizon in scored.Where((_, i) => i == 0 || i == scored.Length / 2 || i == scored.Length - 1))
        {
            page.Chart(ReplayCharts.ErrorOverTime(result, horizon));
        }

        if (scored.Length > 0 && GroundTrack.ByAnomaly(result) is var (inside, outside))
        {
            page.Chart(ReplayCharts.AlongGroundTrack(result, scored[(scored.Length - 1) / 2]))
                .Table(ReplayTables.Anomaly(outcome, inside, outside))
                .Paragraph(
                    "A forecast goes through the South Atlantic Anomaly if the satellite is within "
                    + $"{GroundTrack.AnomalyBox} between its origin and its target.");
        }

        page.Facts(("States", States(result)), Validity(result), ("Periodic terms at the end", PeriodicTerms(result)));
    }

    private static string States(TrialResult result)
    {
        var forecasts = result.Record.Forecasts;
        var shares = forecasts.CountBy(packet => packet.Forecast.State)
            .Select(state => $"{Figures.Name(state.Key)} {Figures.Percent(state.Value / (double)forecasts.Count)}");
        return string.Join(", ", shares);
    }

    private static (string Name, string Value) Validity(TrialResult result)
    {
        // Every horizon of an origin has the same.
        var seconds = result.At(result.Trial.Schedule.Horizons[0]).Select(row => row.ValidFor.Seconds).Median();
        return (
            $"Median time within {result.Trial.Settings.ValidityLimit.Nanoseconds} ns at 2 sigma", $"{seconds:0} s");
    }

    private static string PeriodicTerms(TrialResult result)
    {
        var fit = result.Record.Coefficients;
        var terms = Enumerable
            .Range(0, fit.Coefficients.TermCount)
            .Select(fit.Term)
            .Concat(result.Trial.Hindsight?.Terms ?? [])
            .Select(term =>
                $"{Figures.Nanoseconds(term.Amplitude.Nanoseconds)} ns at {term.Period.Seconds / 3600:0.00} h");
        return string.Join(", ", terms.DefaultIfEmpty("none"));
    }

    private static void AddFirmware(Page page, TrialResult result)
    {
        var record = result.Record;
        page.Heading($"Firmware, with {result.Trial.Label} on {result.Trial.Clock.Id}")
            .Paragraph(
                $"Measured on {record.Target.Description}. A step is one sample and the forecasts that follow it, "
                + "from frame in to frame out."
                    + (
                        record.Target.CountsInstructions
                            ? " Instructions include the kernel's interrupts, and are not cycles."
                            : ""))
            .Facts([
                .. FirmwareCost.Of(record).Select(figure => (figure.Name, figure.Value.ToString("#,0.######"))),
                (
                    "Link",
                    $"{record.Traffic.BytesSent:#,0} bytes up, {record.Traffic.BytesReceived:#,0} down, "
                    + $"{record.Traffic.Retries} retries"),
            ]);
        if (record.Events.Count > 0)
        {
            var count = record.Events.Count;
            var heading = count > EventsListed ? $"The first {EventsListed} of {count} events" : "Event";
            page.Table([heading, "Time", "Value"], record.Events.Take(EventsListed).Select(EventRow));
        }
    }

    private static string[] EventRow(EventTelemetry raised) =>
    [
        Figures.Name(raised.Code),
        $"{raised.Time}",
        raised.Code == EventCode.StateChanged ? Figures.Name((PredictorState)raised.Value) : $"{raised.Value:0.###}",
    ];
}
