namespace LeoClock.Navigation;

/// <summary>Which one or two codes of a satellite are meant, in RINEX's letters and digits.</summary>
/// <param name="FirstChannel">Such as W or C.</param>
/// <param name="SecondChannel">NUL for one carrier alone.</param>
/// <param name="FirstBand">Such as 1. NUL stands for that of the pair that precise clocks refer to.</param>
/// <param name="SecondBand">The same for the second carrier.</param>
public readonly record struct Signals(
    char FirstChannel, char SecondChannel, char FirstBand = '\0', char SecondBand = '\0')
{
    /// <summary>Whether a packet must have fields for the bands to carry it.</summary>
    public bool NamesBands => FirstBand != 0 || SecondBand != 0;

    /// <summary>The one spelling of these signals: a band is named only where NUL would mean another.</summary>
    public static Signals On(BandPair bands, char firstChannel, char secondChannel)
    {
        var usual = BandPair.Of(bands.System);
        return new Signals(
            firstChannel,
            bands.IsSingle ? default : secondChannel,
            bands.First.Number == usual.First.Number ? default : bands.First.Number,
            bands.IsSingle || bands.Second.Number == usual.Second.Number ? default : bands.Second.Number);
    }

    /// <summary>Null where the system has no such pair.</summary>
    /// <param name="system">One of <see cref="BandPair.Systems"/>.</param>
    public BandPair? BandsOf(char system)
    {
        var usual = BandPair.Of(system);
        var first = FirstBand == 0 ? usual.First.Number : FirstBand;
        var second = SecondBand == 0 ? usual.Second.Number : SecondBand;
        foreach (var bands in BandPair.AllOf(system))
        {
            var hasSecond = SecondChannel == 0 ? bands.IsSingle : !bands.IsSingle && bands.Second.Number == second;
            if (bands.First.Number == first && hasSecond)
            {
                return bands;
            }
        }

        return null;
    }
}
