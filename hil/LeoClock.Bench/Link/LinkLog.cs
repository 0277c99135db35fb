using System.Diagnostics;

namespace LeoClock.Bench;

/// <summary>Bytes as they arrived at one end of the link, or a note of what the bench did.</summary>
/// <param name="Up">Whether they went to the firmware.</param>
public sealed record LinkEntry(TimeSpan Time, bool Up, byte[] Bytes, string? Note = null);

/// <summary>All that crossed a link.</summary>
public sealed class LinkLog
{
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly List<LinkEntry> _entries = [];

    public IReadOnlyList<LinkEntry> Entries => _entries;

    internal void Add(byte[] bytes, bool up) => _entries.Add(new LinkEntry(Stopwatch.GetElapsedTime(_start), up, bytes));

    internal void Note(string text) => _entries.Add(new LinkEntry(Stopwatch.GetElapsedTime(_start), false, [], text));
}
