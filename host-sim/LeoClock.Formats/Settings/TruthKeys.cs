namespace LeoClock.Formats;

/// <summary>The keys of a <see cref="TruthSource"/>.</summary>
public static class TruthKeys
{
    public static Key<string?> File { get; } =
        Keys.File("truth", "A file of the true clock, which the solutions only estimate.");

    public static Key<string?> Clock { get; } =
        Keys.Text("truth-clock", "ID", "The true clock's id. [default: the solutions', or the only one]");

    public static Key<bool> RemoveDatum { get; } =
        Keys.Switch("remove-datum", "Takes a constant difference between the solutions and the truth out.");

    public static IReadOnlyList<Key> All => [File, Clock, RemoveDatum];

    /// <summary>Refuses a truth for solutions that are simulated, since their input is their truth.</summary>
    public static void RequireRealSolutions(KeyValues values, bool areReal) =>
        values.Require(areReal, "real solutions; the input is the truth of simulated ones", File);

    /// <exception cref="InputException">A key is given that means nothing without a file.</exception>
    public static TruthSource Source(KeyValues values)
    {
        values.Require(values.Has(File), "--truth", All);
        return new TruthSource(values.Get(File) is { } path ? [path] : [], values.Get(Clock), values.Get(RemoveDatum));
    }
}
