namespace LeoClock.Prediction;

/// <summary>Where the latest items lie in an array whose length is a power of two.</summary>
internal struct RingPlaces
{
    public int First;
    public int Count;
}

/// <summary>A view of an array and its <see cref="RingPlaces"/> as the latest items, oldest first.</summary>
internal readonly ref struct Ring<T>
    where T : unmanaged
{
    private readonly Span<T> _items;
    private readonly ref RingPlaces _places;

    public Ring(Span<T> items, ref RingPlaces places)
    {
        _items = items;
        _places = ref places;
    }

    public int Count => _places.Count;

    public bool IsFull => Count == _items.Length;

    public ref T Newest => ref this[Count - 1];

    public ref T this[int index] => ref _items[(_places.First + index) & (_items.Length - 1)];

    /// <summary>Appends, and drops the oldest item where there is no room.</summary>
    public void Add(in T item)
    {
        if (IsFull)
        {
            RemoveOldest();
        }

        this[_places.Count++] = item;
    }

    public void RemoveOldest()
    {
        _places.First = (_places.First + 1) & (_items.Length - 1);
        _places.Count--;
    }

    public void Clear() => _places.Count = 0;
}
