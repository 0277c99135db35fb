using LeoClock.Prediction;

namespace LeoClock.Gnss;

/// <summary>Brings a satellite's codes onto the ones that its clock refers to.</summary>
public sealed class CodeBiases(IEnumerable<CodeBias> biases)
{
    private readonly Dictionary<SatelliteId, CodeBias[]> _biases = biases
        .GroupBy(bias => bias.Satellite)
        .ToDictionary(group => group.Key, group => group.ToArray());

    public bool IsEmpty => _biases.Count == 0;

    /// <summary>The metres to take off one code, or off the ionosphere-free combination of two.</summary>
    /// <returns>Null where the biases that hold at this time do not give them.</returns>
    public double? Metres(SatelliteId satellite, Signals signals, GpsInstant time)
    {
        var (firstChannel, secondChannel, _, _) = signals;
        var bands = signals.BandsOf(satellite.System)!;
        var biases = _biases.GetValueOrDefault(satellite, []);
        if (!bands.IsClockPair)
        {
            return OffTheClockPair(biases, bands, signals, time);
        }

        // Absolute biases are tens of nanoseconds that cancel only in a pair, so one is never applied alone.
        if (Find(biases, bands.First, firstChannel, time, isAbsolute: true) is { } first
            && Find(biases, bands.Second, secondChannel, time, isAbsolute: true) is { } second)
        {
            return bands.Combine(first, second);
        }

        var firstRelative = Relative(biases, bands.First, firstChannel, time);
        var secondRelative = Relative(biases, bands.Second, secondChannel, time);
        return firstRelative is null && secondRelative is null
            ? null
            : bands.Combine(firstRelative ?? 0, secondRelative ?? 0);
    }

    /// <summary>Whether any bias holds for more than an instant of this span.</summary>
    public bool CoversAny(GpsInstant first, GpsInstant last) =>
        _biases.Values.SelectMany(biases => biases).Any(bias => !(bias.Until <= first || bias.From > last));

    /// <summary>The delay of these signals, less that of the pair that the clock refers to.</summary>
    private static double? OffTheClockPair(CodeBias[] biases, BandPair bands, Signals signals, GpsInstant time)
    {
        var usual = BandPair.Of(bands.System);
        var first = Delay(bands.First, signals.FirstChannel);
        var second = bands.IsSingle ? first : Delay(bands.Second, signals.SecondChannel);
        return (first, second, Delay(usual.Second, usual.Second.CodeChannels[0])) is ({ } a, { } b, { } ofClock)
            ? bands.Combine(a, b) - usual.Combine(0, ofClock)
            : null;

        // Against the first code of the clock's pair. A bias within one band is small, and counts as zero if unknown.
        double? Delay(Band band, char channel)
        {
            var withinBand = Relative(biases, band, channel, time) ?? 0;
            return band == usual.First ? withinBand : BetweenBands(biases, band, usual.First, time) + withinBand;
        }
    }

    /// <summary>The delay of a band's best code, less that of the best code of <paramref name="other"/>.</summary>
    private static double? BetweenBands(CodeBias[] biases, Band band, Band other, GpsInstant time)
    {
        var absolute = Absolute(band) - Absolute(other);
        return absolute ?? Differential(band, other) ?? -Differential(other, band);

        double? Absolute(Band of) => of.CodeChannels
            .Select(channel => Find(biases, of, channel, time, isAbsolute: true))
            .FirstOrDefault(metres => metres is not null);

        double? Differential(Band of, Band against) => biases
            .Where(bias => Holds(bias, time) && bias.Type[1] == of.Number && bias.Against?[1] == against.Number)
            .Select(bias => (double?)bias.Value.Metres
                - (Relative(biases, of, bias.Type[2], time) ?? 0)
                + (Relative(biases, against, bias.Against![^1], time) ?? 0))
            .FirstOrDefault();
    }

    private static bool Holds(CodeBias bias, GpsInstant time) => !(time < bias.From || time > bias.Until);

    /// <summary>
    /// Receivers name the GPS P(Y) code by how they track it, and a civil signal by its data or pilot part.
    /// </summary>
    private static bool IsSameSignal(char a, char b) =>
        ("WPYD".Contains(a) && "WPYD".Contains(b)) || ("SLX".Contains(a) && "SLX".Contains(b));

    /// <summary>A code's bias against the one that the clocks refer to, on the same band.</summary>
    private static double? Relative(CodeBias[] biases, Band band, char channel, GpsInstant time) =>
        Find(biases, band, channel, time, isAbsolute: false)
        ?? Find(biases, band, channel, time, isAbsolute: true)
            - Find(biases, band, band.CodeChannels[0], time, isAbsolute: true);

    private static double? Find(CodeBias[] biases, Band band, char channel, GpsInstant time, bool isAbsolute)
    {
        double? ofSameSignal = null;
        foreach (var bias in biases)
        {
            if (bias.Against is null != isAbsolute
                || !Holds(bias, time)
                || OnBand(bias, band) is not var (biased, metres))
            {
                continue;
            }

            if (biased == channel)
            {
                return metres;
            }

            ofSameSignal ??= IsSameSignal(biased, channel) ? metres : null;
        }

        return ofSameSignal;
    }

    /// <summary>
    /// The channel that a bias corrects and by how much, or null where it says nothing of this band alone.
    /// </summary>
    private static (char Channel, double Metres)? OnBand(CodeBias bias, Band band)
    {
        var reference = band.CodeChannels[0];
        return (bias.Type, bias.Against) switch
        {
            _ when bias.Type[1] != band.Number => null,
            (_, null) => (bias.Type[2], bias.Value.Metres),
            (_, not [_, _, _]) => null,
            (_, var against) when against[1] != band.Number => null,
            (_, var against) when against[2] == reference => (bias.Type[2], bias.Value.Metres),
            (var type, var against) when type[2] == reference => (against[2], -bias.Value.Metres),
            _ => null,
        };
    }
}
