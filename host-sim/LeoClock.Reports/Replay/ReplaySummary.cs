using System.Text.Json.Nodes;
using LeoClock.Analysis;
using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Reports;

/// <summary>A replay's summary.json. Keys may be added in a later release, but none is removed or renamed.</summary>
public static class ReplaySummary
{
    private const int Schema = 1;

    public static JsonObject Of(ReplayOutcome outcome)
    {
        var summary = new JsonObject
        {
            ["schema"] = Schema,
            ["input"] = outcome.Input,
            ["synthetic"] = outcome.Synthetic,
            ["scored_against"] = outcome.HasTruth ? "truth" : "solutions",
            ["caveats"] = new JsonArray([.. outcome.Caveats.Select(caveat => JsonValue.Create(caveat))]),
            ["target"] = outcome.First.Record.Target.Name,
            ["target_description"] = outcome.First.Record.Target.Description,
            ["architecture"] = outcome.First.Record.Version.Architecture,
        };
        Describe(summary, outcome.First);
        if (outcome.HasManyClocks)
        {
            summary["clock"] = string.Join(",", outcome.Models[0].Trials.Select(trial => trial.Trial.Clock.Id));
            summary["samples"] = outcome.Models[0].Trials.Sum(trial => trial.Trial.Clock.Samples.Count);
            summary["origins"] = outcome.Models[0].Trials.Sum(trial => trial.Trial.Schedule.Origins.Count);
            summary["horizons"] = Horizons(outcome.Models[0]);
        }

        if (outcome.Trials.Skip(1).Any())
        {
            summary["models"] = new JsonArray([.. outcome.Models.Select(Model)]);
            summary["runs"] = new JsonArray([.. outcome.Trials.Select(trial => Describe([], trial))]);
        }

        return summary;
    }

    private static JsonObject Describe(JsonObject json, TrialResult result)
    {
        var (trial, record) = (result.Trial, result.Record);
        json["clock"] = trial.Clock.Id;
        json["model"] = trial.Settings.Model.Name();
        json["hindsight"] = trial.Hindsight is not null;
        json["profile"] = trial.Settings.Name;
        json["latency_s"] = trial.Latency.Least.Seconds;
        json["jitter_s"] = trial.Latency.Jitter.Seconds;
        json["samples"] = trial.Clock.Samples.Count;
        json["origins"] = trial.Schedule.Origins.Count;
        json["horizons"] = Scores(result.Scores);
        json["steps"] = new JsonArray([.. result.Truth.Steps.All.Select(step => new JsonObject
        {
            ["time"] = step.Time.ToString(),
            ["size_ns"] = Figures.Json(step.Size.Nanoseconds),
        })]);
        json["message"] = Message(result.Message);
        json["valid_for"] = Validity(result);
        if (result.SolutionError is { } error)
        {
            json["solution_error"] = Json(error);
        }

        if (GroundTrack.ByAnomaly(result) is var (inside, outside))
        {
            json["anomaly"] = new JsonObject { ["inside"] = Scores(inside), ["outside"] = Scores(outside) };
        }

        AddFirmware(json, record);
        return json;
    }

    private static void AddFirmware(JsonObject json, ReplayRecord record)
    {
        var events = new JsonObject();
        foreach (var kind in record.Events.GroupBy(raised => raised.Code))
        {
            events[Figures.Name(kind.Key)] = kind.Sum(raised => 1 + raised.Suppressed);
        }

        var firmware = new JsonObject();
        foreach (var (key, _, value) in FirmwareCost.Of(record))
        {
            firmware[key] = Figures.Json(value);
        }

        firmware["version"] = record.Version.Firmware;
        json["events"] = events;
        json["firmware"] = firmware;
        json["link"] = new JsonObject
        {
            ["bytes_sent"] = record.Traffic.BytesSent,
            ["bytes_received"] = record.Traffic.BytesReceived,
            ["retries"] = record.Traffic.Retries,
        };
    }

    private static JsonObject Message(MessageScore score) => new()
    {
        ["interval_s"] = score.Interval.Seconds,
        ["count"] = score.Messages,
        ["invalid"] = score.Unusable,
        ["rmse_ns"] = Figures.Json(score.Rmse),
        ["max_ns"] = Figures.Json(score.Largest),
        ["fit_ns"] = Figures.Json(score.Fit),
        ["quantisation_ns"] = Figures.Json(score.Quantisation),
        ["step_free_rmse_ns"] = Figures.Json(score.StepFreeRmse),
        ["within_bound"] = Figures.Json(score.WithinBound),
        ["within_bound_with_steps"] = Figures.Json(score.WithinBoundWithSteps),
        ["median_bound_ns"] = Figures.Json(score.MedianBound),
    };

    private static JsonObject Validity(TrialResult result)
    {
        var tally = Promises.StepFreeValidity(result);
        return new()
        {
            ["limit_ns"] = result.Trial.Settings.ValidityLimit.Nanoseconds,
            ["checks"] = tally.Checks,
            ["misses"] = tally.Misses,
            ["stated_rate"] = Promises.ValidityRate,
        };
    }

    private static JsonObject Json(SolutionError error) => new()
    {
        ["count"] = error.Count,
        ["rms_ns"] = Figures.Json(error.Rms),
        ["median_ns"] = Figures.Json(error.Median),
        ["max_ns"] = Figures.Json(error.Largest),
        ["median_sigma_ns"] = Figures.Json(error.MedianSigma),
    };

    private static JsonObject Model(ModelOutcome model) =>
        new() { ["model"] = model.Label, ["horizons"] = Horizons(model) };

    private static JsonArray Scores(IEnumerable<HorizonScore> scores) => [.. scores.Select(Score)];

    private static JsonArray Horizons(ModelOutcome model) => new([.. model.Pooled.Select((score, h) =>
    {
        var json = Score(score);
        json["median_clock_rmse_ns"] = Figures.Json(model.MedianRmse[h]);
        json["step_free"]!["median_clock_rmse_ns"] = Figures.Json(model.StepFreeMedianRmse[h]);
        return json;
    })]);

    private static JsonObject Score(HorizonScore score)
    {
        var stepFree = Errors(score.StepFree);
        stepFree["left_out"] = score.SpanningSteps;
        var json = Errors(score);
        json.Insert(0, "horizon_s", score.Horizon.Seconds);
        json["unscored"] = score.Unscored;
        json["step_free"] = stepFree;
        return json;
    }

    private static JsonObject Errors(HorizonScore score) => new()
    {
        ["count"] = score.Count,
        ["rmse_ns"] = Figures.Json(score.Rmse),
        ["median_ns"] = Figures.Json(score.Median),
        ["p95_ns"] = Figures.Json(score.P95),
        ["max_ns"] = Figures.Json(score.Largest),
        ["within_two_sigma"] = Figures.Json(score.WithinTwoSigma),
    };
}
