using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Words = System.Runtime.Intrinsics.Vector128<ulong>;

namespace LeoClock.Prediction;

/// <summary>
/// A sum of 64-bit words, each with an odd weight, so that any change within one word alters it. The weights differ
/// from line to line, as in Fletcher's checksum, so that two flips seldom cancel. Lengths are whole words.
/// </summary>
internal static class WordSum
{
    private const int WordsBytes = 16;
    private const int PairBytes = 2 * WordsBytes;
    private const int LineBytes = 8 * PairBytes;

    private interface IPass
    {
        static abstract bool Copies { get; }
    }

    public static ulong Of(ref byte first, int length) => Walk<Reading>(ref first, length, ref first);

    /// <summary>The same sum, and a copy made on the way, which is cheaper than reading the block twice.</summary>
    public static ulong Copy(ref byte first, int length, ref byte copy) => Walk<Copying>(ref first, length, ref copy);

    private static ulong Walk<TPass>(ref byte next, int length, ref byte copy)
        where TPass : struct, IPass
    {
        var (sum, sumOfSums) = (Words.Zero, Words.Zero);
        for (; length >= LineBytes; length -= LineBytes, next = ref Unsafe.Add(ref next, LineBytes))
        {
            sum += Pair<TPass>(ref next, ref copy, 0) + Pair<TPass>(ref next, ref copy, 1);
            sum += Pair<TPass>(ref next, ref copy, 2) + Pair<TPass>(ref next, ref copy, 3);
            sum += Pair<TPass>(ref next, ref copy, 4) + Pair<TPass>(ref next, ref copy, 5);
            sum += Pair<TPass>(ref next, ref copy, 6) + Pair<TPass>(ref next, ref copy, 7);
            sumOfSums += sum;
            copy = ref Unsafe.Add(ref copy, LineBytes);
        }

        for (; length >= PairBytes; length -= PairBytes, next = ref Unsafe.Add(ref next, PairBytes))
        {
            sum += Pair<TPass>(ref next, ref copy, 0);
            sumOfSums += sum;
            copy = ref Unsafe.Add(ref copy, PairBytes);
        }

        var total = sum[0] + 3 * sum[1] + 4 * sumOfSums[0] + 14 * sumOfSums[1];
        for (; length > 0; length -= sizeof(ulong), next = ref Unsafe.Add(ref next, sizeof(ulong)))
        {
            var word = Unsafe.ReadUnaligned<ulong>(ref next);
            total = 5 * total + word;
            if (TPass.Copies)
            {
                Unsafe.WriteUnaligned(ref copy, word);
                copy = ref Unsafe.Add(ref copy, sizeof(ulong));
            }
        }

        return total;
    }

    // The sum of a line's pair of vectors.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Words Pair<TPass>(ref byte line, ref byte copy, int pair)
        where TPass : struct, IPass
    {
        var at = (nuint)(pair * PairBytes);
        var first = Vector128.LoadUnsafe(ref line, at);
        var second = Vector128.LoadUnsafe(ref line, at + WordsBytes);
        if (TPass.Copies)
        {
            first.StoreUnsafe(ref copy, at);
            second.StoreUnsafe(ref copy, at + WordsBytes);
        }

        return first.AsUInt64() + second.AsUInt64();
    }

    private readonly struct Reading : IPass
    {
        public static bool Copies => false;
    }

    private readonly struct Copying : IPass
    {
        public static bool Copies => true;
    }
}
