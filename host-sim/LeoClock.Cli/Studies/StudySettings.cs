using System.CommandLine;

namespace LeoClock.Cli;

/// <summary>One <c>[name]</c> section of a study file.</summary>
/// <param name="Options">The flags, then the section's keys, then the file's shared keys: the first that sets an option wins.</param>
internal sealed record StudyCase(string Name, ParseResult Options);

/// <summary>A study file and the command line, parsed together.</summary>
internal sealed record StudySettings(ParseResult Shared, IReadOnlyList<StudyCase> Cases);
