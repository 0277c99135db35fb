using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>The memory of all the filters, which groups of four share out by how many states they have.</summary>
internal struct FilterBank
{
    // Two groups with the patches' gains, one with none, and one with the geomagnetic ones.
    private const int MostLanes = 2 * 194 + 109 + 329;

    private InlineArray4<FilterNoise> _noises;
    private InlineArray5<int> _starts;
    private Storage _storage;
    private InlineArray11<Lanes> _room;

    public FilterBank(FilterDesign[] designs)
    {
        for (var group = 0; group < FilterDesigns.Groups; group++)
        {
            _noises[group] = new FilterNoise(designs[(group * LaneMath.Width)..((group + 1) * LaneMath.Width)]);
            _starts[group + 1] = _starts[group] + FilterGroup.LanesFor(_noises[group].StateCount);
        }
    }

    [UnscopedRef]
    public FilterGroup this[int group]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(in _noises[group], StorageOf(group), _room);
    }

    [UnscopedRef]
    public readonly ref readonly FilterNoise NoiseOf(int group) => ref _noises[group];

    /// <summary>A group's state, its trusted state, D and U, in that order.</summary>
    [UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Lanes> StorageOf(int group) => _storage[_starts[group].._starts[group + 1]];

    public void Transfer(ref StateCodec codec) => codec.Values(_storage[.._starts[^1]].AsDoubles());

    [InlineArray(MostLanes)]
    private struct Storage
    {
        private Lanes _first;
    }
}
