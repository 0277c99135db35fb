using System.Text.Json.Nodes;
using LeoClock.Analysis;
using LeoClock.Prediction;
using MathNet.Numerics.Statistics;
using static LeoClock.Reports.Wording;

namespace LeoClock.Reports;

/// <summary>What <c>steer</c> writes and says. Keys of summary.json may be added, but none is renamed.</summary>
public sealed class SteeringReport(Subject subject, SteeringResult result)
{
    private readonly SteeringCharts _charts = new(result);

    private SteeringJob Job => result.Job;

    public RunOutput Output() => new RunOutput()
        .File("offsets.csv", WriteOffsets)
        .File("commands.csv", WriteCommands)
        .Json("summary.json", Summary())
        .File("report.html", Page().Write)
        .Show(Answer())
        .Show(Table())
        .Show(Caveats());

    private static string Size(double nanoseconds) => Offset(new ClockOffset(nanoseconds));

    // In fractional frequency.
    private static double RmsChange(SteeredClock clock) =>
        clock.ScoredCommands.Select(command => command.Applied / 1e9).RootMeanSquare();

    private static OffsetScore Score(SteeredClock clock) => OffsetScore.Of(clock.Samples);

    private OffsetScore InOutages(SteeredClock clock) =>
        OffsetScore.Of(clock.Samples.Where(sample => Job.IsInOutage(sample.Time)));

    private string Answer() =>
        $"Steered every {Job.Settings.SteerInterval}, {subject.Name} is off GPS time by "
        + $"{Size(Score(result.Firmware).Rms)} RMS; "
        + $"under a PI loop, by {Size(Score(result.ByPi).Rms)}. "
        + $"The free clock's forecast {result.ForecastError.Horizon} ahead "
        + $"is off by {Size(result.ForecastError.Rmse)}.";

    private List<string> Caveats()
    {
        var (target, pi) = (result.Record.Target, result.Pi);
        List<string> caveats =
        [
            .. subject.Caveats,
            $"The loop is simulated: commands are added to the free clock. Target {target.Name}: {target.Description}.",
            $"The PI loop acts every {pi.Interval}, with P = {pi.Proportional:G2} and I = {pi.Integral:G2}: "
                + (pi.IsSearched ? "the best gains for this very run, in hindsight." : "the firmware's time constant.")
                + " It is spared the clock's first offset and its steps.",
        ];
        if (!subject.HasTruth)
        {
            caveats.Add("The solutions are taken as the truth. Give their own error with --solution, or --truth.");
        }

        var (first, last) = (result.Free[0].Time, result.Free[^1].Time);
        var steps = Truth.Of(Job.Clock.TrueClock ?? Job.Clock).Steps.All;
        if (steps.Count(step => step.Time + SteeringJob.AfterAStep > first && step.Time < last) is > 0 and var count)
        {
            caveats.Add($"The clock has steps ({count}). The {SteeringJob.AfterAStep} after each are not scored.");
        }

        return [.. caveats, .. Statuses()];
    }

    // Any status but the plain one, where it held for a share of the scored time that a reader should know of.
    private IEnumerable<string> Statuses()
    {
        const double Noticeable = 0.01;
        var scored = result.Proposals.Where(proposal => proposal.Time >= result.Free[0].Time).ToList();
        return scored.CountBy(proposal => proposal.Status)
            .Where(status => status.Key != SteeringStatus.Steering && status.Value > Noticeable * scored.Count)
            .Select(status => $"The firmware's status was {Figures.Name(status.Key)} for "
                + $"{Figures.Percent(status.Value / (double)scored.Count)} of the scored time.");
    }

    private Table Table()
    {
        List<(string Name, Func<SteeredClock, string> Cell)> rows =
        [
            ("true offset, RMS ns", clock => Figures.Nanoseconds(Score(clock).Rms)),
            ("95 % ns", clock => Figures.Nanoseconds(Score(clock).P95)),
            ("largest ns", clock => Figures.Nanoseconds(Score(clock).Largest)),
            ("commands", clock => $"{clock.ScoredCommands.Count()}"),
            ("their RMS change of frequency", clock => Scientific(RmsChange(clock))),
        ];
        if (Job.Outages.Count > 0)
        {
            rows.Add(("in outages, RMS ns", clock => Figures.Nanoseconds(InOutages(clock).Rms)));
            rows.Add(("in outages, largest ns", clock => Figures.Nanoseconds(InOutages(clock).Largest)));
        }

        return new Table(
            ["", "firmware", "PI loop"],
            [.. rows.Select(row => new[] { row.Name, row.Cell(result.Firmware), row.Cell(result.ByPi) })]);
    }

    private Page Page()
    {
        var (settings, rig) = (Job.Settings, Job.Rig);
        return subject.Open("Steering", Answer(), Caveats())
            .Chart(_charts.Offsets())
            .Table(Table())
            .Chart(_charts.Commands())
            .Chart(_charts.Stability())
            .Heading("Inputs")
            .Facts(
                ("Input", subject.Input),
                ("Predictor", $"Model {settings.Model.Name()}, profile {settings.Name}"),
                ("Time constant", $"{settings.SteerTimeConstant}"),
                ("Actuator", $"Resolution {rig.Resolution:G3}, delay {rig.Delay}, gain error {rig.GainError:G3}"),
                ("Latency", $"{Job.Latency.Least}"),
                ("Scored from", $"{result.Free[0].Time}"));
    }

    private JsonObject Summary()
    {
        var pi = Loop(result.ByPi, _charts.AllanDeviations[1]);
        pi["proportional"] = result.Pi.Proportional;
        pi["integral"] = result.Pi.Integral;
        var statuses = result.Proposals.CountBy(proposal => proposal.Status)
            .Select(status => KeyValuePair.Create(Figures.Name(status.Key), (JsonNode?)status.Value));
        return subject.Summary(Caveats(), new()
        {
            ["target"] = result.Record.Target.Name,
            ["architecture"] = result.Record.Version.Architecture,
            ["steer_interval_s"] = Job.Settings.SteerInterval.Seconds,
            ["forecast_horizon_s"] = result.ForecastError.Horizon.Seconds,
            ["forecast_rmse_ns"] = Figures.Json(result.ForecastError.Rmse),
            ["statuses"] = new JsonObject(statuses),
            ["firmware"] = Loop(result.Firmware, _charts.AllanDeviations[0]),
            ["pi"] = pi,
            ["free"] = new JsonObject { ["adev"] = Points(_charts.AllanDeviations[2]) },
        });
    }

    private JsonObject Loop(SteeredClock clock, Series deviations)
    {
        var (all, inOutages) = (Score(clock), InOutages(clock));
        return new()
        {
            ["rms_ns"] = Figures.Json(all.Rms),
            ["p95_ns"] = Figures.Json(all.P95),
            ["max_ns"] = Figures.Json(all.Largest),
            ["outage_rms_ns"] = Figures.Json(inOutages.Rms),
            ["outage_max_ns"] = Figures.Json(inOutages.Largest),
            ["commands"] = clock.ScoredCommands.Count(),
            ["rms_change"] = Figures.Json(RmsChange(clock)),
            ["adev"] = Points(deviations),
        };
    }

    private static JsonArray Points(Series deviations) =>
    [
        .. deviations.X.Zip(
            deviations.Y, (tau, value) => new JsonObject { ["tau_s"] = tau, ["value"] = Figures.Json(value) }),
    ];

    private void WriteOffsets(TextWriter writer)
    {
        using var csv = Csv.To(writer, "time", "offset_ns", "pi_ns");
        foreach (var (steered, byPi) in result.Firmware.Samples.Zip(result.ByPi.Samples))
        {
            csv.WriteRow($"{steered.Time}", $"{steered.Offset.Nanoseconds:F6}", $"{byPi.Offset.Nanoseconds:F6}");
        }
    }

    private void WriteCommands(TextWriter writer)
    {
        var applied = result.Firmware.Commands.ToDictionary(command => command.Time, command => command.Applied);
        using var csv = Csv.To(writer, "time", "proposed_ns_per_s", "applied_ns_per_s", "status");
        foreach (var (time, change, _, status) in result.Proposals)
        {
            csv.WriteRow($"{time}", $"{change:G10}", $"{applied.GetValueOrDefault(time):G10}", Figures.Name(status));
        }
    }
}
