namespace LeoClock.Link;

/// <summary>What the receiver's port has brought. The counts wrap at 2³².</summary>
public readonly record struct ReceiverCounts(
    uint Bytes, uint Frames, uint DamagedFrames, uint Samples, uint EpochsWithoutFix, uint EpochsWithoutWeek)
{
    /// <summary>What has come since <paramref name="before"/>.</summary>
    public ReceiverCounts Since(ReceiverCounts before) => new(
        Bytes - before.Bytes,
        Frames - before.Frames,
        DamagedFrames - before.DamagedFrames,
        Samples - before.Samples,
        EpochsWithoutFix - before.EpochsWithoutFix,
        EpochsWithoutWeek - before.EpochsWithoutWeek);

    internal ReceiverCounts Describe(FieldCodec fields) => new(
        fields.Count("receiver_bytes", Bytes, "Bytes from the receiver's port."),
        fields.Count("receiver_frames", Frames, "Its frames whose checksum was right, of use or not."),
        fields.Count("receiver_damaged_frames", DamagedFrames, "Its frames that were damaged or cut short."),
        fields.Count("receiver_samples", Samples, "Its epochs that gave a sample."),
        fields.Count("receiver_without_fix", EpochsWithoutFix, "Its epochs without a fix."),
        fields.Count("receiver_without_week", EpochsWithoutWeek, "Its solved epochs whose week no message gave."));
}
