using System.Runtime.CompilerServices;
using Line = System.Runtime.CompilerServices.InlineArray16<System.Runtime.Intrinsics.Vector128<ulong>>;
using Words = System.Runtime.Intrinsics.Vector128<ulong>;

namespace LeoClock.Prediction;

/// <summary>
/// A sum of 64-bit words, each with an odd weight, so that any change within one word alters it. The weights differ
/// from line to line, as in Fletcher's checksum, so that two flips seldom cancel. Lengths are whole words.
/// </summary>
internal static class WordSum
{
    private const int WordsBytes = 16;
    private const int LineBytes = 16 * WordsBytes;

    public static ulong Of(ref byte next, int length)
    {
        var (sum, sumOfSums) = (Words.Zero, Words.Zero);
        for (; length >= LineBytes; length -= LineBytes, next = ref Unsafe.Add(ref next, LineBytes))
        {
            ref var line = ref Unsafe.As<byte, Line>(ref next);
            sum += line[0] + line[1] + line[2] + line[3] + line[4] + line[5] + line[6] + line[7];
            sum += line[8] + line[9] + line[10] + line[11] + line[12] + line[13] + line[14] + line[15];
            sumOfSums += sum;
        }

        for (; length >= 2 * WordsBytes; length -= 2 * WordsBytes, next = ref Unsafe.Add(ref next, 2 * WordsBytes))
        {
            ref var line = ref Unsafe.As<byte, Line>(ref next);
            sum += line[0] + line[1];
            sumOfSums += sum;
        }

        var total = sum[0] + 3 * sum[1] + 4 * sumOfSums[0] + 14 * sumOfSums[1];
        for (; length > 0; length -= sizeof(ulong), next = ref Unsafe.Add(ref next, sizeof(ulong)))
        {
            total = 5 * total + Unsafe.ReadUnaligned<ulong>(ref next);
        }

        return total;
    }
}
