namespace LeoClock.Formats;

/// <summary>
/// The first reading, which is taken off all others in decimal arithmetic so that its size costs them no digits.
/// </summary>
internal sealed class ReadingOrigin
{
    private decimal? _value;

    public decimal Value => _value ?? 0;

    /// <summary>The origin, which becomes <paramref name="first"/> if there is none yet.</summary>
    public decimal Fix(decimal first) => _value ??= first;

    /// <summary>Makes it zero, where the first reading has turned out to be no offset.</summary>
    public void Clear() => _value = 0;
}
