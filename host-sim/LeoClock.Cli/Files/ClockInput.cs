using System.CommandLine;
using LeoClock.Formats;
using LeoClock.Prediction;

namespace LeoClock.Cli;

/// <summary>The clock files of a command, with the flags that say how to read them and which clocks to take.</summary>
internal sealed class ClockInput(ToolCommand command, bool isRequired = true)
{
    private static readonly Key<string?> ClockKey =
        Keys.Text("clock", "ID", "The clock's id, such as L40 or G01, where the files hold several.");
    private static readonly Key<string[]> PositionsKey = Keys.Texts(
        "positions", "FILE", "The satellite's orbit: SP3, GNV1B, CCSDS OEM or two-line elements. May be repeated.");
    private static readonly Key<Duration?> IntervalKey = Keys.Span(
        "interval",
        "The time between a log's readings, or a simulated clock's. With time tags, what to thin phase to, "
        + "or average frequency over.");
    private static readonly Key<double?> NominalKey = Keys.Of(
        "nominal",
        "HZ",
        "The nominal frequency of readings in Hz.",
        Quantities.Hertz,
        "a frequency such as 10MHz or 5e6");

    private readonly Flag<string[]> _files = command.Operands(
        "FILE",
        "A u-blox, Septentrio or NovAtel log, SP3, RINEX clock, CLK1B, CGGTTS, RTKLIB status, a table or a counter's "
        + "log; gzip and .Z too. Several are merged, and - is standard input.",
        isRequired ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore);

    private readonly Flag<string?> _clock = command.Flag(ClockKey);
    private readonly Flag<string[]> _positions = command.Repeated(PositionsKey);
    private readonly Flag<Duration?> _interval = command.Flag(IntervalKey);
    private readonly Flag<double?> _nominal = command.Flag(NominalKey);
    private readonly Flag<TableOptions> _table = command.Flags(TableKeys.All, TableKeys.Options);

    public static Key[] ReadersKeys { get; } = [ClockKey, PositionsKey, IntervalKey, NominalKey, .. TableKeys.All];

    /// <summary>Those that mean nothing without a file.</summary>
    public static IEnumerable<Key> OfFiles => ReadersKeys.Except([IntervalKey]);

    public ClockSource Source()
    {
        // The parser takes a mistyped flag for one more file.
        static bool IsFlag(string word) => word.StartsWith("--", StringComparison.Ordinal) && !File.Exists(word);
        if (_files.Value.FirstOrDefault(IsFlag) is { } flag)
        {
            throw new InputException(
                $"'{flag}' is not an option of this command. See 'leoclock {command.Name} --help'.");
        }

        return new ClockSource(_files.Value)
        {
            Selection = _clock.Value,
            Positions = _positions.Value,
            Interval = _interval.Value,
            Nominal = _nominal.Value,
            Options = _table.Value,
        };
    }
}
