namespace LeoClock.Prediction;

/// <summary>Samples whose tags have left the timeline, and that follow each other as samples do.</summary>
internal struct StrayRun
{
    // A stray that comes this many times later than the one before begins a new run.
    private const int SpacingsThatBreakARun = 10;

    public Persistence Persistence;

    /// <summary>How far the tags jumped, should the run last; zero where it would then be a real gap.</summary>
    public Duration Jump;

    /// <summary>Whether even one such stray casts doubt: it lies ahead, or its offset is plainly the next one.</summary>
    public bool IsTelling;

    /// <summary>Whether the board's clock or the pulse speaks against it.</summary>
    public bool IsContradicted;

    public GpsInstant Last;
    public Duration Spacing;

    public readonly bool Continues(GpsInstant time, Duration interval) =>
        Persistence.Samples > 0
        && time > Last
        && (time - Last) / SpacingsThatBreakARun <= Duration.Max(Spacing, interval);

    public void Begin(Duration jump, bool isTelling, bool isContradicted)
    {
        Jump = jump;
        IsTelling = isTelling;
        IsContradicted = isContradicted;
        Persistence = default;
    }

    public void Add(GpsInstant time, Duration interval)
    {
        // The spacing outlives a broken run, so that slower sampling can't break every run.
        Spacing = Last == default ? Duration.Zero : time - Last;
        Last = time;
        Persistence.Count(Persistence.Samples == 0 ? 0 : Spacing.Seconds, Duration.Max(interval, Spacing).Seconds);
    }

    public void Transfer(ref StateCodec codec)
    {
        Persistence.Transfer(ref codec);
        codec.Value(ref Jump);
        codec.Value(ref IsTelling);
        codec.Value(ref IsContradicted);
        codec.Value(ref Last);
        codec.Value(ref Spacing);
    }
}
