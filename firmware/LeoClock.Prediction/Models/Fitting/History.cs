using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

internal record struct HistoryPoint(GpsInstant Time, double Offset, double Weight)
{
    /// <summary>Becomes the weighted mean of itself and another point.</summary>
    public void Absorb(in HistoryPoint other)
    {
        Weight += other.Weight;
        var share = other.Weight / Weight;
        Time += Duration.FromSeconds((other.Time - Time).Seconds * share);
        Offset += (other.Offset - Offset) * share;
    }
}

/// <summary>The points of a <see cref="History"/> from <paramref name="first"/> to the newest.</summary>
internal readonly ref struct HistoryWindow(Ring<HistoryPoint> points, int first)
{
    private readonly Ring<HistoryPoint> _points = points;

    public int Count => _points.Count - first;

    public Duration Span => _points.Newest.Time - _points[first].Time;

    public ref readonly HistoryPoint this[int index] => ref _points[first + index];

    /// <summary>The points averaged down to fit <paramref name="means"/>, which is plenty for a few cycles.</summary>
    public HistoryWindow Coarse(Ring<HistoryPoint> means, int capacity)
    {
        if (Count <= capacity)
        {
            return this;
        }

        var width = Span / (capacity - 2);
        var binEnd = GpsInstant.Never;
        for (var i = 0; i < Count; i++)
        {
            if (this[i].Time < binEnd)
            {
                means.Newest.Absorb(this[i]);
            }
            else
            {
                means.Add(this[i]);
                binEnd = this[i].Time + width;
            }
        }

        return new HistoryWindow(means, 0);
    }
}

/// <summary>The past in fixed memory at any sampling rate: the latest samples as they came, and a whole span as bin means.</summary>
internal struct History(Duration span)
{
    private const int SampleCapacity = 2048;
    private const int BinCapacity = 1024;

    // From this many bins on, a fit to their means is as good as one to the samples.
    private const int BinsOfAFairWindow = 32;

    private StoredSamples _storedSamples;
    private StoredBins _storedBins;
    private RingPlaces _samplePlaces;
    private RingPlaces _binPlaces;
    private readonly Duration _binWidth = span / (BinCapacity - 24);
    private GpsInstant _start;
    private GpsInstant _binStart;

    public readonly bool IsEmpty => _samplePlaces.Count == 0 || _binPlaces.Count == 0;

    public HistoryPoint Newest => Samples.Newest;

    /// <summary>The time from the first sample ever to the newest.</summary>
    public Duration Age => Samples.Count == 0 ? Duration.Zero : Newest.Time - _start;

    /// <summary>Whether the newest sample is the first of its bin: a cue for work that need not be done at every sample.</summary>
    public bool OpenedBin => _binStart == Newest.Time;

    [UnscopedRef]
    private Ring<HistoryPoint> Samples => new(_storedSamples, ref _samplePlaces);

    [UnscopedRef]
    private Ring<HistoryPoint> Bins => new(_storedBins, ref _binPlaces);

    public void Add(in NormalPoint sample)
    {
        var point = new HistoryPoint(sample.Time, sample.Offset, sample.Weight);
        _start = Samples.Count == 0 ? sample.Time : _start;
        Samples.Add(point);
        if (Bins.Count == 0 || sample.Time - _binStart >= _binWidth)
        {
            _binStart = sample.Time;
            Bins.Add(point);
            return;
        }

        Bins.Newest.Absorb(point);
    }

    /// <summary>The latest <paramref name="length"/>, stretched where needed to hold so many points: samples where they reach back that far, else bins.</summary>
    [UnscopedRef]
    public HistoryWindow Exact(Duration length, int leastPoints) =>
        Window(!Samples.IsFull || Newest.Time - Samples[0].Time >= length ? Samples : Bins, length, leastPoints);

    /// <summary>As <see cref="Exact"/>, but in bins wherever those are fine enough, for fits that are costly per point.</summary>
    [UnscopedRef]
    public HistoryWindow Thinned(Duration length, int leastPoints) =>
        Duration.Min(length, Age) >= _binWidth * BinsOfAFairWindow ? Window(Bins, length, leastPoints) : Exact(length, leastPoints);

    public void Step(in ClockStep step)
    {
        Shift(Samples, step);
        Shift(Bins, step);
    }

    public void Clear()
    {
        Samples.Clear();
        Bins.Clear();
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Count(ref _samplePlaces.Count, SampleCapacity);
        Transfer(ref codec, Samples);
        codec.Count(ref _binPlaces.Count, BinCapacity);
        Transfer(ref codec, Bins);
        codec.Value(ref _start);
        codec.Value(ref _binStart);
    }

    private static void Transfer(ref StateCodec codec, scoped Ring<HistoryPoint> points)
    {
        for (var i = 0; i < points.Count; i++)
        {
            var (time, offset, weight) = points[i];
            codec.Value(ref time);
            codec.Value(ref offset);
            codec.Value(ref weight);
            points[i] = new HistoryPoint(time, offset, weight);
        }
    }

    private static void Shift(Ring<HistoryPoint> points, in ClockStep step)
    {
        for (var i = 0; i < points.Count; i++)
        {
            points[i].Offset += step.At(points[i].Time);
        }
    }

    private HistoryWindow Window(Ring<HistoryPoint> points, Duration length, int leastPoints)
    {
        var from = Newest.Time - length;
        var (low, high) = (0, Math.Max(points.Count - leastPoints, 0));
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = points[middle].Time < from ? (middle + 1, high) : (low, middle);
        }

        return new HistoryWindow(points, low);
    }

    [InlineArray(SampleCapacity)]
    private struct StoredSamples
    {
        private HistoryPoint _first;
    }

    [InlineArray(BinCapacity)]
    private struct StoredBins
    {
        private HistoryPoint _first;
    }
}
