using LeoClock.Analysis;
using LeoClock.Bench;
using LeoClock.Formats;
using LeoClock.Prediction;

namespace LeoClock.Scenarios;

/// <summary>
/// Reads a scenario and its input, so that every mistake shows before anything runs. docs/scenarios.md gives the
/// format.
/// </summary>
public sealed class ScenarioFile
{
    private static readonly Key<bool> Steer = Keys.Switch("steer", "The clock runs free, and the firmware steers it.");

    private static readonly string[] SingleKeys =
    [
        "title", "input", "clock", "positions", "skip", "span", "interval", "start", "profile", "model", "horizons",
        "every", "warmup", "speed", "latency", "jitter", "board-clock", "pulse-from", "seed", "feed",
        ScenarioSetup.AvailabilityKey.Name,
        Steer.Name,
        .. SteeringKeys.All.Select(key => key.Name),
        .. ScenarioInput.Keys.Where(key => !key.IsList).Select(key => key.Name),
    ];

    private static readonly string[] RepeatedKeys =
    [
        "set", "fault", "receiver-fault", "expect",
        .. ScenarioInput.Keys.Where(key => key.IsList).Select(key => key.Name),
    ];

    private readonly ScenarioLines _lines;
    private readonly SettingsFile _file;
    private readonly ScenarioInput _input;

    private ScenarioFile(string path, (ClockSeries Clock, string ProfileId) demo)
    {
        _lines = new ScenarioLines(path, SingleKeys, RepeatedKeys);
        _file = _lines.File;
        _input = new ScenarioInput(_lines, demo, IsSteered);
    }

    private bool IsSteered => _lines.Values([Steer]).Get(Steer);

    private int Seed => _lines.Value("seed", "a whole number", text => Numbers.Whole(text)) ?? 1;

    /// <param name="demo">The built-in synthetic clock, and the id whose profile fits it.</param>
    public static Scenario Read(string path, (ClockSeries Clock, string ProfileId) demo) =>
        new ScenarioFile(path, demo).Build();

    private Scenario Build()
    {
        var (clock, profileId) = _input.Read(Seed);
        var setup = WithRig(Setup(clock, profileId));
        var name = Path.GetFileNameWithoutExtension(_file.Origin);
        var notes = ClockSeries.NotesOf([clock]).Select(note => $". {note.TrimEnd('.')}");
        return new Scenario(
            name, _lines.Text("title") ?? name, _input.Name + string.Concat(notes), setup, Expectations(setup));
    }

    private ScenarioSetup Setup(ClockSeries clock, string profileId)
    {
        var horizons = _lines.Value("horizons", "a list of durations", Horizons);
        var every = _lines.Value("every", "a positive duration", Quantities.Span);
        var warmup = _lines.Span("warmup");
        var simulatesBoard = _lines.Value("board-clock", "'own' or 'simulated'", text => text.ToLowerInvariant() switch
        {
            "own" => false,
            "simulated" => true,
            _ => (bool?)null,
        }) ?? false;
        var span = clock.Samples[^1].Time - clock.Samples[0].Time;
        List<Fault> faults =
        [
            .. _lines["fault"].Select(line => ReadFault(new Clause(_file, line), span, simulatesBoard)),
        ];
        var settings = Settings(profileId);
        return new ScenarioSetup(
            clock, settings, _lines.Blaming("horizons", () => Schedule.For(clock, horizons, every, warmup)), faults)
        {
            Latency =
                new SolutionLatency(_lines.Span("latency") ?? Duration.Zero, _lines.Span("jitter") ?? Duration.Zero),
            PulseFrom = _lines.Span("pulse-from"),
            SimulatesBoard = simulatesBoard,
            ReceiverFaults = ReceiverFaults(clock, faults),
            Speed = _lines.Value("speed", "a number above 0", text =>
                Numbers.Real(text) is > 0 and var speed ? speed : (double?)null),
            Seed = Seed,
            AvailabilityLimit = _lines.Values([ScenarioSetup.AvailabilityKey]).Get(ScenarioSetup.AvailabilityKey)
                ?? ScenarioSetup.UsualAvailabilityLimit,
        };
    }

    private ScenarioSetup WithRig(ScenarioSetup setup) => _lines.Blaming(Steer.Name, () =>
    {
        var values = _lines.Values([.. SteeringKeys.All, .. SolutionKeys.All]);
        values.Require(IsSteered, "the line 'steer = yes'", SteeringKeys.All);
        if (!IsSteered)
        {
            return setup;
        }

        if (setup.ReceiverFaults is not null || setup.Clock.RateChanges.Count > 0)
        {
            throw new InputException("steering needs solutions of a free-running clock, with no commands of its own");
        }

        var (rig, settings) = SteeringKeys.Rig(values, setup.Settings);
        return setup with { Rig = rig, Settings = settings };
    });

    /// <summary>Null unless the scenario feeds observations to the navigator.</summary>
    private List<ReceiverFault>? ReceiverFaults(ClockSeries clock, List<Fault> faults)
    {
        if (_lines.Value("feed", "'solutions' or 'observations'", Words.NameOrNull<Feed>) != Feed.Observations)
        {
            return _lines["receiver-fault"].FirstOrDefault() is { } stray
                ? throw _file.Error(stray, "a receiver-fault needs the line 'feed = observations'")
                : null;
        }

        var spoilsSolutions = faults.Exists(fault => fault.Kind is >= FaultKind.Outliers and <= FaultKind.WrongSigma);
        if (spoilsSolutions || _input.HasOwnSolutions || !ScenarioSetup.CanBeObserved(clock))
        {
            throw _file.Error(
                _lines["feed"].First(),
                "observations need a clock on round times with no gap, and no fault or error of the solutions");
        }

        return [.. _lines["receiver-fault"].Select(line => ReceiverFaultText.Parse(line.Value) switch
        {
            null => throw _file.Error(
                line, $"write 'KIND at D [for D] [by N]', with one of {ReceiverFaultText.Kinds}"),
            { Kind: ReceiverFaultKind.MillisecondJump } => throw _file.Error(
                line, "in a scenario, write it as a phase-step of 1ms"),
            var fault when fault.At > clock.Span => throw _file.Error(
                line, $"it would never happen, since the input ends at {clock.Span}"),
            var fault => fault,
        })];
    }

    private Fault ReadFault(Clause clause, Duration span, bool simulatesBoard)
    {
        var fault = FaultClause.Read(clause, span);
        if (fault.IsOfThePulse && _lines.Text("pulse-from") is null)
        {
            throw clause.Error("it needs the line 'pulse-from = ...'");
        }

        if (fault.IsOfTheActuator && !IsSteered)
        {
            throw clause.Error("it needs the line 'steer = yes'");
        }

        if (IsSteered && (fault.Kind == FaultKind.Frozen || (fault.Needs >= Control.Power && !simulatesBoard)))
        {
            throw clause.Error(
                "a steered clock can't freeze, and has faults of the board only on a simulated board clock");
        }

        return simulatesBoard && !SimulatedBoard.Allows(fault.Kind)
            ? throw clause.Error("a simulated board clock can't have it")
            : fault;
    }

    private List<Expectation> Expectations(ScenarioSetup setup)
    {
        if (_lines["expect"].FirstOrDefault() is not { } first)
        {
            throw new InputException(
                _file.Origin, "there is no line 'expect = ...', so nothing shows that the faults were met");
        }

        var expectations = _lines["expect"].Select(Read).ToList();
        var unsaid = Expectation.AlwaysZero.Except(expectations.Select(expectation => expectation.Figure));
        return [.. expectations, .. unsaid.Select(figure => Read(first with { Value = $"{figure} = 0" }))];

        Expectation Read(Setting line) => new(new Clause(_file, line), line.Value, setup);
    }

    private static List<Duration>? Horizons(string text)
    {
        var horizons = text.Split(',').Select(Quantities.Span).ToList();
        return horizons.Contains(null) ? null : [.. horizons.OfType<Duration>().Distinct().Order()];
    }

    private PredictorSettings Settings(string clockId)
    {
        var profile = _lines.Text("profile");
        var isFile = profile is not null && File.Exists(_lines.Beside(profile));
        var source = isFile ? _lines.Beside(profile!) : profile;
        var settings = _lines.Blaming("profile", () => ProfileSource.Load(source, clockId));
        List<Setting> changes =
        [
            .. _lines["set"],
            .. _lines["model"].Select(line => line with { Value = $"model = {line.Value}" }),
        ];
        return
            ProfileText.Apply(
                string.Join('\n', changes.Select(line => line.Value.ReplaceLineEndings(" "))),
                ref settings)
                is { } error
            ? throw _file.Error(changes[Math.Max(error.Line - 1, 0)], error.Cause)
            : settings;
    }
}
