namespace LeoClock.Prediction;

/// <summary>The bits of a format's three coefficients, each in two's complement.</summary>
internal readonly record struct MessageLayout(int A0Bits, int A1Bits, int A2Bits)
{
    public const int ReferenceBits = 20;
    public const int IndexBits = 8;

    public int Bytes => (ReferenceBits + A0Bits + A1Bits + A2Bits + 2 * IndexBits) / 8;

    public double LargestA2 => Largest(A2Bits);

    public static MessageLayout Of(MessageFormat format) =>
        format == MessageFormat.Wide ? new(40, 40, 36) : new(36, 28, 20);

    public bool Holds(double a0, double a1, double a2) =>
        Math.Abs(a0) <= Largest(A0Bits) && Math.Abs(a1) <= Largest(A1Bits) && Math.Abs(a2) <= LargestA2;

    private static double Largest(int bits) => (1L << (bits - 1)) - 1;
}
