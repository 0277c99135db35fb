using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LeoClock.Prediction;

/// <summary>Counts the upsets that the blocks of one predictor have met.</summary>
internal sealed class UpsetLog
{
    public int Upsets { get; set; }

    /// <summary>Called where a block and its copy are both damaged. It must fill every block anew.</summary>
    public Action? OnLoss { get; set; }
}

/// <summary>
/// A block of plain state, kept whole under radiation. Each change ends with a copy and a checksum. Each use begins
/// with a check of that sum, and a damaged block is mended from its copy, which loses nothing.
/// </summary>
internal abstract class Guarded(UpsetLog log)
{
    private ulong _sum;

    public abstract Span<byte> Live { get; }

    protected abstract Span<byte> Copy { get; }

    /// <summary>Takes the block as it is now for a good one.</summary>
    public void Commit()
    {
        var live = Live;
        _sum = WordSum.Copy(ref MemoryMarshal.GetReference(live), live.Length, ref MemoryMarshal.GetReference(Copy));
    }

    /// <summary>Drops the changes since the last <see cref="Commit"/>.</summary>
    public void Undo()
    {
        if (SumOf(Copy) == _sum)
        {
            Copy.CopyTo(Live);
            return;
        }

        log.Upsets++;
        log.OnLoss?.Invoke();
    }

    /// <summary>Compares a slice with its copy, so that damage to either is mended before a second upset joins it.</summary>
    public void Scrub(int start, int length)
    {
        if (!Live.Slice(start, length).SequenceEqual(Copy.Slice(start, length)))
        {
            Mend();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Check(ref byte live, int length)
    {
        if (WordSum.Of(ref live, length) != _sum)
        {
            Mend();
        }
    }

    private static ulong SumOf(Span<byte> bytes) => WordSum.Of(ref MemoryMarshal.GetReference(bytes), bytes.Length);

    // Two of the three outvote the damaged one: the block, its copy and the sum.
    private void Mend()
    {
        var isLiveWhole = SumOf(Live) == _sum || Live.SequenceEqual(Copy);
        if (isLiveWhole)
        {
            Commit();
        }

        log.Upsets += isLiveWhole || SumOf(Copy) == _sum ? 1 : 0;
        Undo();
    }
}

/// <inheritdoc/>
internal sealed class Guarded<T>(UpsetLog log) : Guarded(log)
    where T : unmanaged
{
    private T _live;
    private T _copy;

    public override Span<byte> Live => MemoryMarshal.AsBytes(new Span<T>(ref _live));

    /// <summary>The block unchecked, to be filled anew, or to be used again within the call that has checked it.</summary>
    public ref T Value => ref _live;

    protected override Span<byte> Copy => MemoryMarshal.AsBytes(new Span<T>(ref _copy));

    /// <summary>The block, checked. <see cref="Guarded.Commit"/> must follow any change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Checked()
    {
        Check(ref Unsafe.As<T, byte>(ref _live), Unsafe.SizeOf<T>());
        return ref _live;
    }
}
