using System.CommandLine;
using LeoClock.Formats;
using LeoClock.Prediction;
using LeoClock.Scenarios;
using LeoClock.Simulation;

namespace LeoClock.Cli;

/// <summary>The flags that say what a campaign's runs are made of.</summary>
internal sealed class CampaignOptions
{
    private static readonly Key<string?> Id = Keys.Text("clock", "ID", "The clock's id, where the file has several.");
    private static readonly Key<OscillatorKind[]> Oscillators = Keys.Choices<OscillatorKind>(
        "oscillator", "The oscillators to draw from, with commas. [default: all]");
    private static readonly Key<SolutionKind[]> Solutions = Keys.Choices<SolutionKind>(
        "solution", "The simulated solutions to draw from. [default: both; for a FILE, its own]");
    private static readonly Key<Duration[]> Intervals = Keys.Spans(
        "interval", "The oscillators' samplings to draw from, in whole seconds. [default: from 1s to 5min]");
    private static readonly Key<Duration?> Warmup = Keys.Span(
        "warmup", "The data before a run's faults. [default: a little over 2h]");
    private static readonly Key<Feed?> FeedKey = Keys.Choice<Feed>(
        "feed",
        "What the firmware gets. Observations are simulated, of the demo clock or a FILE, and bring a receiver's "
        + "faults. [default: solutions]");

    private readonly ToolCommand _command;
    private readonly Flag<string[]> _file;
    private readonly ProfileOptions _profile;

    public CampaignOptions(ToolCommand command)
    {
        _command = command;
        _file = command.Operands(
            "FILE", "A clock file, or 'demo'. [default: a simulated oscillator for each run]", ArgumentArity.ZeroOrOne);
        command.Flags(
            [Id, .. TruthKeys.All, Oscillators, Solutions, Intervals, Warmup, FeedKey, ScenarioSetup.AvailabilityKey]);
        _profile = new ProfileOptions(command);
    }

    private KeyValues Values => _command.Values;

    /// <summary>The input, and what the results call it.</summary>
    public (CampaignInput Input, string Name) Input()
    {
        var feed = Values.Get(FeedKey) ?? Feed.Solutions;
        var path = _file.Value is [var named] && (named != "demo" || File.Exists(named)) ? named : null;
        var drawsOscillators = _file.Value is [] && feed == Feed.Solutions;
        Check(feed, hasFile: path is not null, drawsOscillators);

        var source = path is null ? null : new ClockSource([path]) { Selection = Values.Get(Id) };
        var clock = source is not null ? TruthKeys.Source(Values).AddTo(source.Only(source.ReadToScore()))
            : drawsOscillators ? null
            : DemoClock.Generate();
        var profileId = source is null && clock is not null ? DemoClock.ProfileId : clock?.Id ?? SimulatedClock.Id;
        var draw = new ClockDraw(Values.All(Oscillators), Values.All(Solutions), Values.All(Intervals));
        var input = new CampaignInput(clock, _profile.Choice.One(profileId), Values.Get(Warmup), feed)
        {
            Draw = drawsOscillators ? draw.OrAll() : draw,
            FileLines = path is null ? [] : [.. FileLines(path, clock!.Id)],
            AvailabilityLimit = Values.Get(ScenarioSetup.AvailabilityKey) ?? ScenarioSetup.UsualAvailabilityLimit,
        };
        return (input, source?.Names ?? (drawsOscillators ? "simulated oscillators" : DemoClock.Description));
    }

    private void Check(Feed feed, bool hasFile, bool drawsOscillators)
    {
        Values.Require(hasFile, "a FILE", [Id, .. TruthKeys.All]);
        Values.Require(
            drawsOscillators, "simulated oscillators: no FILE, and no --feed observations", Oscillators, Intervals);
        Values.Require(feed == Feed.Solutions, "--feed solutions", Solutions, TruthKeys.File);
        TruthKeys.RequireRealSolutions(Values, !Values.Has(Solutions));
        var areWholeSeconds = Values.All(Intervals).All(span => span.Seconds % 1 == 0 && span <= Duration.FromHours(1));
        Values.Require(areWholeSeconds, "whole seconds, up to 1h", Intervals);
    }

    private IEnumerable<(string Key, string Value)> FileLines(string path, string id)
    {
        var truth = TruthKeys.Source(Values);
        (string Key, string? Value)[] lines =
        [
            ("input", Path.GetFullPath(path)),
            ("clock", id),
            (TruthKeys.File.Name, truth.Files.Select(Path.GetFullPath).FirstOrDefault()),
            (TruthKeys.Clock.Name, truth.Selection),
            (TruthKeys.RemoveDatum.Name, truth.RemovesDatum ? "yes" : null),
        ];
        return lines.Where(line => line.Value is not null).Select(line => (line.Key, line.Value!));
    }
}
