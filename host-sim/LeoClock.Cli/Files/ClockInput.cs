using System.CommandLine;
using LeoClock.Formats;

namespace LeoClock.Cli;

/// <summary>The clock files of a command, with the flags that say how to read them and which clocks to take.</summary>
internal sealed class ClockInput
{
    private const int IdsListed = 150;

    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "SP3, RINEX clock, CSV or plain columns; gzip and .Z too. Several files are merged in time order.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> _clock = new("--clock") { Description = "The clock's id, such as L40 or G01, where the files hold several.", HelpName = "ID" };

    private readonly Option<OffsetUnit?> _unit = new("--unit")
    {
        Description = $"The offsets' unit, where a table's header has none: {OffsetUnit.Choices}.",
        HelpName = "U",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            var unit = OffsetUnit.Parse(result.Tokens[0].Value);
            if (unit is null)
            {
                result.AddError($"--unit: '{result.Tokens[0].Value}' is not one of {OffsetUnit.Choices}.");
            }

            return unit;
        },
    };

    private readonly Option<DateOrder?> _dateOrder = Choice.Of<DateOrder>("--date-order", "Whether a table's 01/02/2024 has its day or its month first.");
    private readonly Option<TimeCount?> _timeCount = Choice.Of<TimeCount>("--time-format", "What a bare number in a table's time column counts.");
    private readonly Option<TimeSystem?> _timeSystem = Choice.Of<TimeSystem>("--time-system", "The time scale of a table that names none. [default: gps]");
    private readonly Option<string?> _timeColumn = new("--time-column") { Description = "A table's time column, by name or by number from 1.", HelpName = "C" };
    private readonly Option<string?> _offsetColumn = new("--offset-column") { Description = "A table's offset column, by name or by number from 1.", HelpName = "C" };

    public void AddTo(Command command)
    {
        command.Add(_files);
        foreach (var option in new Option[] { _clock, _unit, _dateOrder, _timeCount, _timeSystem, _timeColumn, _offsetColumn })
        {
            command.Add(option);
        }
    }

    public IReadOnlyList<string> Files(ParseResult parsed) => parsed.GetRequiredValue(_files);

    /// <summary>The value of <c>--clock</c>, if it was given.</summary>
    public string? Selection(ParseResult parsed) => parsed.GetValue(_clock);

    public TableOptions Options(ParseResult parsed) => new()
    {
        Unit = parsed.GetValue(_unit),
        DateOrder = parsed.GetValue(_dateOrder),
        TimeCount = parsed.GetValue(_timeCount),
        TimeSystem = parsed.GetValue(_timeSystem),
        TimeColumn = parsed.GetValue(_timeColumn),
        OffsetColumn = parsed.GetValue(_offsetColumn),
    };

    /// <summary>Every clock that the files list, those without a value too.</summary>
    public IReadOnlyList<ClockSeries> ReadAll(ParseResult parsed)
    {
        // The parser takes a mistyped flag for one more file.
        return Files(parsed).FirstOrDefault(file => file.StartsWith("--", StringComparison.Ordinal) && !File.Exists(file)) is { } flag
            ? throw new InputException($"'{flag}' is not an option of this command. See 'leoclock {parsed.CommandResult.Command.Name} --help'.")
            : ClockFiles.Read(Files(parsed), Options(parsed));
    }

    /// <summary>The clock that <c>--clock</c> names, or the only one.</summary>
    public ClockSeries ReadOne(ParseResult parsed)
    {
        var clocks = ReadSelected(parsed);
        return clocks is [var only] ? only : throw new InputException($"--clock {Selection(parsed)} selects {clocks.Count} clocks, and this command takes one of them: {List(clocks)}");
    }

    /// <summary>As <see cref="ReadOne"/>, but <c>--clock</c> may also be <c>all</c>, a system letter, or a list with commas.</summary>
    public IReadOnlyList<ClockSeries> ReadSelected(ParseResult parsed) => Select(ReadAll(parsed), Selection(parsed), string.Join(", ", Files(parsed)));

    /// <summary>The clocks that <paramref name="selection"/> names. Each has at least one sample.</summary>
    public static IReadOnlyList<ClockSeries> Select(IReadOnlyList<ClockSeries> listed, string? selection, string source)
    {
        List<ClockSeries> filled = [.. listed.Where(clock => clock.Samples.Count > 0)];
        if (filled.Count == 0)
        {
            throw new InputException(source, listed.Count == 0 ? "there are no clock records" : $"there are no clock values: every clock of {List(listed)} is absent or a placeholder");
        }

        if (selection is null)
        {
            return filled.Count == 1 ? filled : throw new InputException(source, $"there are {filled.Count} clocks; choose with --clock from {List(filled)}");
        }

        // A table without ids takes the name that the user gives it, which then picks the profile.
        if (filled is [{ Id: ClockFiles.UnnamedClock } unnamed])
        {
            return [selection.Equals("all", StringComparison.OrdinalIgnoreCase) ? unnamed : unnamed with { Id = SatelliteId.Parse(selection)?.ToString() ?? selection }];
        }

        return [.. selection.Split(',', StringSplitOptions.TrimEntries).SelectMany(Matching).Distinct()];

        List<ClockSeries> Matching(string wanted) =>
            filled.FindAll(clock => Matches(clock.Id, wanted)) is { Count: > 0 } found ? found
            : listed.Any(clock => Matches(clock.Id, wanted)) ? throw new InputException(source, $"{wanted} has no clock values, only placeholders")
            : throw new InputException(source, $"there is no clock '{wanted}'; choose from {List(filled)}");
    }

    /// <summary>Whether one item of <c>--clock</c> selects <paramref name="id"/>.</summary>
    public static bool Matches(string id, string wanted) =>
        wanted.Equals("all", StringComparison.OrdinalIgnoreCase)
        || wanted.Equals(id, StringComparison.OrdinalIgnoreCase)
        || (SatelliteId.Parse(id) is { } satellite && (satellite == SatelliteId.Parse(wanted) || (wanted is [var letter] && char.ToUpperInvariant(letter) == satellite.System)));

    private static string List(IReadOnlyList<ClockSeries> clocks) =>
        string.Join(" ", clocks.Take(IdsListed).Select(clock => clock.Id)) + (clocks.Count > IdsListed ? $" and {clocks.Count - IdsListed} more that 'leoclock inspect' lists" : "");
}
