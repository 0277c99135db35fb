using System.Numerics;

namespace LeoClock.Prediction;

/// <summary>Finds the strongest long periods by FFT, in fixed memory.</summary>
/// <param name="bins">Room to work in, <see cref="Size"/> long.</param>
internal readonly ref struct PeriodSearch(Span<Complex> bins)
{
    public const int Size = 256;

    // One cycle in the span can't be told from drift.
    private const int LeastCycles = 2;

    private readonly Span<Complex> _bins = bins;

    /// <summary>Lists on <paramref name="result"/> the <paramref name="count"/> strongest periods of the points minus <paramref name="trend"/>.</summary>
    public void Find(
        scoped HistoryWindow points, Duration span, in Curve trend, Duration shortest, int count, ref Curve result)
    {
        Resample(points, span, trend);
        Transform();
        var mostCycles = (int)Math.Min(span / shortest, Size / 2 - 1);
        for (var found = 0; found < Math.Min(count, mostCycles - LeastCycles + 1); found++)
        {
            var best = LeastCycles;
            for (var cycles = LeastCycles; cycles <= mostCycles; cycles++)
            {
                best = _bins[cycles].Real > _bins[best].Real ? cycles : best;
            }

            _bins[best] = -1;
            result.AddPeriod(span / best);
        }
    }

    // Straight lines bridge the gaps. The values land in bit-reversed order, as the transform wants them.
    private void Resample(scoped HistoryWindow points, Duration span, in Curve trend)
    {
        var next = 1;
        for (var i = 0; i < Size; i++)
        {
            var time = points[points.Count - 1].Time - span / Size * (Size - 1 - i);
            while (next < points.Count - 1 && points[next].Time < time)
            {
                next++;
            }

            var (a, b) = (points[next - 1], points[next]);
            var share = Math.Clamp((time - a.Time) / (b.Time - a.Time), 0, 1);
            _bins[Reversed(i)] = double.Lerp(a.Offset - trend.At(a.Time), b.Offset - trend.At(b.Time), share);
        }
    }

    // Radix 2, leaving magnitudes.
    private void Transform()
    {
        for (var half = 1; half < Size; half *= 2)
        {
            for (var k = 0; k < half; k++)
            {
                var twiddle = Complex.FromPolarCoordinates(1, -Math.PI * k / half);
                for (var i = k; i < Size; i += 2 * half)
                {
                    var turned = twiddle * _bins[i + half];
                    (_bins[i], _bins[i + half]) = (_bins[i] + turned, _bins[i] - turned);
                }
            }
        }

        for (var i = 0; i < Size; i++)
        {
            _bins[i] = _bins[i].Magnitude;
        }
    }

    private static int Reversed(int index)
    {
        var reversed = 0;
        for (var bit = 1; bit < Size; bit *= 2)
        {
            reversed = 2 * reversed + ((index & bit) != 0 ? 1 : 0);
        }

        return reversed;
    }
}
