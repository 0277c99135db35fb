using System.Text.Json;
using LeoClock.Analysis;
using LeoClock.Bench;
using LeoClock.Formats;
using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Scenarios;

/// <summary>
/// A scenario's <c>expect</c> line: a figure, a comparison and a limit. A figure that could not be measured fails it.
/// </summary>
public sealed class Expectation
{
    private const string Misleading = "misleading";
    private const string MissedAlerts = "missed_alerts";
    private const string State = "state";

    private static readonly Dictionary<string, Func<double, double, bool>> Comparisons = new()
    {
        ["<"] = (a, b) => a < b,
        ["<="] = (a, b) => a <= b,
        ["="] = (a, b) => a == b,
        [">="] = (a, b) => a >= b,
        [">"] = (a, b) => a > b,
    };

    private static readonly Dictionary<string, Func<HorizonScore, double>> Scores = new()
    {
        ["rmse_ns"] = score => score.Rmse,
        ["median_ns"] = score => score.Median,
        ["p95_ns"] = score => score.P95,
        ["max_ns"] = score => score.Largest,
        ["within_two_sigma"] = score => score.WithinTwoSigma,
    };

    // Each is over the times from one to another, or to the end.
    private static readonly Dictionary<string, Func<Evidence, Duration, Duration?, double>> OverTimes = new()
    {
        ["tracking_share"] = (evidence, from, to) => evidence.Share(PredictorState.Tracking, from, to),
        ["holdover_share"] = (evidence, from, to) => evidence.Share(PredictorState.Holdover, from, to),
        ["offset_rms_ns"] = (evidence, from, to) => evidence.Offsets(from, to).Rms,
        ["offset_max_ns"] = (evidence, from, to) => evidence.Offsets(from, to).Largest,
        ["command_max"] = (evidence, from, to) => evidence.LargestCommand(from, to),
    };

    private static readonly Dictionary<string, Func<Evidence, double>> Totals = new([
        new(Misleading, evidence => evidence.Integrity.Misleading),
        new("undetectable", evidence => evidence.Integrity.Undetectable),
        new(MissedAlerts, evidence => evidence.Integrity.MissedAlerts),
        new("time_to_alert_s", evidence => evidence.Integrity switch
        {
            { MissedAlerts: > 0 } => double.PositiveInfinity,
            var score => score.TimeToAlert?.Seconds ?? double.NaN,
        }),
        new("time_to_recover_s", evidence => evidence.Integrity.TimeToRecover?.Seconds ?? double.NaN),
        new("availability", evidence => evidence.Integrity.Availability),
        new("bound_miss_share", evidence => evidence.Integrity.Bound.MissShare),
        new("valid_for_miss_share", evidence => evidence.Integrity.Validity.MissShare),
        new("user_rmse_ns", evidence => evidence.Message.Rmse),
        new("user_max_ns", evidence => evidence.Message.Largest),
        new("setting_max", evidence => evidence.LargestSetting()),
        new("frames_hit", evidence => evidence.Record.FramesHit),
        new("retries", evidence => evidence.Record.Replay.Traffic.Retries),
        new("restarts", evidence => evidence.Record.Restarts),
        new("torn_checkpoints", evidence => evidence.Record.TornCheckpoints),
        new("heartbeats", evidence => evidence.Heartbeats()),
        .. FirmwareCost.All.Select(cost =>
            Total(cost.Key, evidence => cost.Measure(evidence.Record.Replay) is >= 0 and var value ? value : double.NaN)),
        .. Enum.GetValues<EventCode>()
            .Select(code => Total($"{Snake(code)}_events", evidence => evidence.Events(code))),
    ]);

    private readonly string _text;
    private readonly string _figure;
    private readonly Func<Evidence, double> _measure;
    private readonly Func<double, double, bool> _compare;
    private readonly double _limit;

    internal Expectation(Clause clause, string text, ScenarioSetup setup)
    {
        (_text, _figure, _measure) = (text, clause.Name, Measure(clause, setup));
        var (sign, limit) = Comparisons
            .Keys.Select(sign => (sign, Limit: clause.Word(sign)))
            .FirstOrDefault(pair => pair.Limit is not null);
        _compare = limit is null
            ? throw clause.Error($"a comparison is missing: one of {string.Join(" ", Comparisons.Keys)}, and a value")
            : Comparisons[sign];
        _limit =
            _figure == State
                ? Enum.GetValues<PredictorState>()
                    .Where(state => Snake(state) == limit.Replace('-', '_'))
                    .Select(state => (double?)(int)state)
                    .FirstOrDefault()
                    ?? throw clause.Error($"'{limit}' is not one of warming-up, tracking, holdover, invalid")
                : Numbers.Real(limit)
                    ?? throw clause.Error($"'{limit}' is not a plain number; the figure's name gives its unit");
        clause.End();
    }

    /// <summary>The figures that must be 0 in every scenario that does not say otherwise.</summary>
    internal static string[] AlwaysZero => [Misleading, MissedAlerts];

    internal string Figure => _figure;

    internal Control Needs =>
        _figure is "valid_pin" or "heartbeats" || _figure.StartsWith("step_instructions", StringComparison.Ordinal)
            ? Control.Board
            : Control.Link;

    internal Check Judge(Evidence evidence)
    {
        var value = _measure(evidence);
        var shown =
            _figure == State ? Snake((PredictorState)value).Replace('_', '-')
            : double.IsNaN(value) ? "nothing"
            : double.IsInfinity(value) ? "never"
            : value == Math.Round(value) ? $"{value}"
            : $"{value:G4}";
        return new Check(_text, shown, _compare(value, _limit));
    }

    private static Func<Evidence, double> Measure(Clause clause, ScenarioSetup setup)
    {
        if (Scores.TryGetValue(clause.Name, out var pick))
        {
            var (horizon, from, to) = (Horizon(), clause.Time("from") ?? Duration.Zero, clause.Time("to"));
            return evidence => pick(evidence.Score(horizon, from, to));
        }

        if (clause.Name is State or "sigma_ns")
        {
            var (at, horizon) = (
                clause.Required("at", clause.Time), clause.Name == State ? setup.Schedule.Horizons[0] : Horizon());
            var last = setup.Schedule.Origins[^1] - setup.Start;
            return at > last ? throw clause.Error($"the last origin is at {last}")
                : clause.Name == State ? evidence => (int)evidence.Forecast(at, horizon).State
                : evidence => evidence.Forecast(at, horizon).Sigma.Nanoseconds;
        }

        if (OverTimes.TryGetValue(clause.Name, out var measure))
        {
            var (from, to) = (clause.Time("from") ?? Duration.Zero, clause.Time("to"));
            return evidence => measure(evidence, from, to);
        }

        if (clause.Name is "difference_ns" or "harm_ns" && setup.Rig is not null)
        {
            throw clause.Error("a steered clock is another in each run, so there is none to compare with");
        }

        if (clause.Name == "difference_ns")
        {
            return clause.SignedTime("moved") is { } by
                ? evidence => evidence.DifferenceWhenMoved(by)
                : evidence => evidence.Difference();
        }

        if (clause.Name == "harm_ns")
        {
            var (horizon, from) = (Horizon(), clause.Required("from", clause.Time));
            return evidence => evidence.DifferenceFromSound(horizon, from);
        }

        if (clause.Name == "valid_pin")
        {
            var at = clause.Required("at", clause.Time);
            return evidence => evidence.ValidPin(at);
        }

        string[] figures =
        [
            .. Scores.Keys,
            State,
            "sigma_ns",
            .. OverTimes.Keys,
            "difference_ns",
            "harm_ns",
            "valid_pin",
            .. Totals.Keys,
        ];
        return Totals.GetValueOrDefault(clause.Name)
            ?? throw clause.Error($"there is no such figure; they are {string.Join(", ", figures)}");

        Duration Horizon() =>
            clause.Required("horizon", clause.Time) is var horizon && setup.Schedule.Horizons.Contains(horizon)
                ? horizon
                : throw clause.Error(
                    $"horizon {horizon} is not among the scenario's horizons, "
                    + $"{string.Join(", ", setup.Schedule.Horizons)}");
    }

    private static KeyValuePair<string, Func<Evidence, double>> Total(string name, Func<Evidence, double> measure) =>
        new(name, measure);

    private static string Snake(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName($"{value}");
}
