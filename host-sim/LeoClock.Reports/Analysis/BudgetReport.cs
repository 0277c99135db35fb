using LeoClock.Analysis;
using LeoClock.Prediction;
using static LeoClock.Reports.Wording;

namespace LeoClock.Reports;

public sealed class BudgetReport(Subject subject, Budget budget)
{
    public Subject Subject => subject;

    public Budget Budget => budget;

    private Requirement Need => budget.Requirement;

    private Trial Trial => budget.Curve.Replays[0].Trial;

    internal string Measure => Need.Percentile is { } percent ? $"at {percent} %" : "RMS";

    internal string Limit => $"{Digits(Need.Limit.Nanoseconds)} ns {Measure} ({Digits(Need.Limit.Metres)} m)";

    public RunOutput Output() => new RunOutput()
        .Json("summary.json", BudgetSummary.Of(this))
        .File("report.html", Page().Write)
        .Show(Answer())
        .Show(Parts())
        .Show(Availability())
        .Show(Caveats());

    public string Answer() => UpdateVerdict() + OutageVerdict() + LongestUpdate();

    public IEnumerable<string> Caveats()
    {
        var first = budget.Curve.Replays[0];
        var steps = ScoringCaveats.Steps([first.Truth], budget.Curve.Replays.SelectMany(result => result.Scores));
        const string Alarm = "The budget holds between steps; users need an alarm for the steps themselves.";
        return
        [
            .. subject.Caveats,
            .. subject.InSample(Trial.Settings),
            .. steps.Select(sentence => $"{sentence} {Alarm}"),
            .. ScoringCaveats.Coverage([first.Truth], first.Scores),
            .. WhatTheFileCannotShow(),
            .. WhatTheSettingsChange(),
        ];
    }

    private static string Describe(Allowance allowance)
    {
        var upper = allowance.Upper is { } end ? $"to {Allowed(end)}" : "or more";
        return $"{Allowed(allowance.Value)} ({Allowed(allowance.Lower)} {upper})";
    }

    private string UpdateVerdict() => budget.UpdateVerdict switch
    {
        BudgetVerdict.Met => $"Met: an update every {Need.Update} gives {TotalAt(budget.UpdateAge)}. ",
        BudgetVerdict.NotMet => $"Not met: an update every {Need.Update} is over the limit. ",
        BudgetVerdict.Unsupported => $"Not shown: the series is too short to judge an update every {Need.Update}. ",
        _ => "",
    };

    private string OutageVerdict() => budget.OutageVerdict switch
    {
        BudgetVerdict.Met => $"Met: an outage of {Need.Outage} ends at {TotalAt(budget.Age)}. ",
        BudgetVerdict.NotMet => $"Not met: an outage of {Need.Outage} goes over the limit. ",
        BudgetVerdict.Unsupported => $"Not shown: the series is too short to judge an outage of {Need.Outage}. ",
        _ => "",
    };

    private string TotalAt(Duration age) => $"{Digits(budget.Curve.At(age, point => point.Total.Value))} ns";

    private string LongestUpdate()
    {
        var setting = $"{Limit} with {Time(Need.Latency.Total)} of latency";
        if (budget.LongestUpdate is not { } longest)
        {
            var freshest = budget.Curve.At(Duration.Min(Need.Latency.Total, budget.Age), point => point.Total.Value);
            return budget.IsLimitReached
                ? $"No update interval lets {subject.Name} meet {setting}: "
                    + $"the freshest data that the series can show is off by {Digits(freshest)} ns."
                : $"The series is too short to support a budget for {setting}.";
        }

        if (longest.IsAtLeast)
        {
            return $"For {subject.Name}, updates {Allowed(longest.Value)} apart still meet {setting}; "
                + "the series is too short to show the longest interval.";
        }

        var outage = budget.LongestOutage is { } allowed
            ? $" With one every {budget.Cadence}, an outage may last {Describe(allowed)}."
            : "";
        return $"To meet {setting}, {subject.Name} needs an update at least every {Describe(longest)}.{outage}";
    }

    private string Availability() =>
        $"Availability at {Digits(Need.Limit.Nanoseconds)} ns, with data up to {Time(budget.UpdateAge)} old: "
        + $"the error is within it {Figures.Percent(budget.Availability)} of the time, "
        + $"and the stated bound {Figures.Percent(budget.AssuredAvailability)}.";

    private IEnumerable<string> WhatTheFileCannotShow()
    {
        var curve = budget.Curve;
        if (budget.IsMarginal)
        {
            yield return "The verdict is marginal: "
                + "what was judged lies within the uncertainty of the longest that is allowed.";
        }

        var supported = curve.Supported is [.., var last] ? last.Age : default;
        if (!budget.IsLimitReached || budget.Age > supported)
        {
            var ages = supported > Duration.Zero ? $"ages over {Time(supported)}" : "any age";
            var needed = Need.Percentile is null
                ? $"an RMS needs {Requirement.FewestStretches} stretches of its age after the warm-up"
                : $"a percentile needs {Requirement.FewestInTail} stretches of its age to fall beyond it";
            yield return $"The series is too short for {ages}: {needed}.";
        }

        var isYoungerThanSampling = Need.Latency.Total + (Need.Update ?? default) < curve.Interval;
        if (isYoungerThanSampling && (Need.Update is not null || budget.LongestUpdate is null))
        {
            yield return $"The series can't show data younger than its sampling of {curve.Interval}, "
                + "so that age's error stands in.";
        }

        if (budget.Curve.Replays[0].SolutionError is null or { Rms: 0 })
        {
            yield return "The solutions are taken as perfect. Give their own error with --solution or --determination"
                + (subject.HasTruth ? "." : ", or the true clock with --truth.");
        }

        if (Sampling.Of(Trial.Clock.Samples.Select(sample => sample.Time)).Gaps is > 0 and var gaps)
        {
            yield return $"The solutions have gaps ({gaps}). Forecasts made in a gap rest on older data, and count.";
        }
    }

    private IEnumerable<string> WhatTheSettingsChange()
    {
        if (budget.Curve.Overflows)
        {
            yield return "At times this clock's offset, rate or drift does not fit the broadcast message, "
                + "so it must be steered. The message's errors leave those times out.";
        }

        if (Need.Latency.Total + budget.LongestUpdate?.Value > Trial.Settings.InvalidAfter)
        {
            yield return $"The firmware marks data older than {Trial.Settings.InvalidAfter} invalid; "
                + "raise invalid_after to ride out so long an outage.";
        }

        if (Trial.Settings.Name == "tuned")
        {
            yield return "If the profile was tuned on this file, the figures are partly in-sample.";
        }
    }

    private Table Parts()
    {
        (string, ClockOffset)[] parts =
            [.. budget.Parts, ("total", new ClockOffset(budget.Total.Value)), ("limit", Need.Limit)];
        return new Table([$"error at an age of {Time(budget.Age)}, {Measure}", "ns", "m"], [.. parts.Select(Row)]);

        static string[] Row((string Name, ClockOffset Error) part) =>
            [part.Name, Figures.Nanoseconds(part.Error.Nanoseconds), Figures.Nanoseconds(part.Error.Metres)];
    }

    private Page Page()
    {
        var charts = new BudgetCharts(budget, Measure);
        var sum = Need.Percentile is null
            ? "The parts add in squares."
            : "Percentiles add in squares only roughly; the total is that of the summed errors.";
        var page = subject.Open("Timing budget for", Answer(), Caveats())
            .Chart(charts.ErrorAgainstAge())
            .Paragraph(
                "The limit must hold just before an update, "
                + "when the data is as old as the latency plus the update interval. "
                + $"Bars and brackets are {100 * BlockBootstrap.Level} % block-bootstrap intervals.")
            .Heading("What the error is made of")
            .Chart(charts.Parts())
            .Table(Parts())
            .Paragraph(Availability())
            .Paragraph(
                "Determination is how far the solutions' own error moves the forecasts. "
                + "Latency is the error without that when a message arrives, "
                + $"and prediction is what the further age adds. {sum}")
            .Heading("When and where the errors fall");
        foreach (var chart in charts.Errors())
        {
            page.Chart(chart);
        }

        return page.Heading("Inputs").Facts(Inputs());
    }

    private (string, string)[] Inputs()
    {
        var (settings, schedule, latency) = (Trial.Settings, Trial.Schedule, Need.Latency);
        var predictor = $"Model {settings.Model.Name()}, profile {settings.Name}, fed every {budget.Curve.Interval}; "
            + "each message is fitted for the age that it must last";
        var origins = $"{schedule.Origins.Count}, every {schedule.Every} after a warm-up of {schedule.Warmup}, "
            + $"for ages up to {schedule.Horizons[^1]}";
        var compute = latency.Compute is { } measured
            ? $"{Time(measured.WorstStep)}: {measured.Source}"
            : "Not included; --replay-summary gives it";
        return
        [
            ("Input", subject.Input),
            ("Predictor", predictor),
            ("Origins", origins),
            ("Given latency", Time(latency.Given)),
            ("Link time", $"{Time(latency.Link)}: {Latency.LinkBytes} bytes at {latency.Baud} baud"),
            ("Compute time", compute),
        ];
    }
}
