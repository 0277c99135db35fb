using System.Runtime.CompilerServices;
using LeoClock.Navigation;
using LeoClock.Prediction;

namespace LeoClock.Link;

internal struct ObservationsCommand : IPacket
{
    public const int MostSatellites = 12;
    public const int MostParts = Navigator.MostSatellites / MostSatellites;

    private InlineArray12<RawObservation> _observations;

    public ObservationsCommand(GpsInstant tag, int part, int parts, ReadOnlySpan<RawObservation> observations)
    {
        Tag = tag;
        Part = part;
        Parts = parts;
        Count = observations.Length;
        observations.CopyTo(_observations);
        foreach (var one in observations)
        {
            NamesBands |= one.Signals.NamesBands;
        }
    }

    /// <summary>Which of its two layouts it has.</summary>
    public bool NamesBands { get; init; }

    public GpsInstant Tag { get; private set; }

    public int Part { get; private set; }

    public int Parts { get; private set; }

    public int Count { get; private set; }

    public readonly RawObservation this[int index] => _observations[index];

    public readonly PacketId Id => NamesBands ? PacketId.BandObservations : PacketId.Observations;

    public readonly string Summary => NamesBands
        ? "As Observations, on any carriers. The parts of one epoch may be of either kind."
        : "Part of an epoch's code and phase. Parts come in order, and the last is answered by a Solution.";

    public void Describe(FieldCodec fields)
    {
        Tag = fields.Instant("tag", Tag, "The receiver clock's reading.");
        Part = fields.Byte("part", Part, "From 0.");
        Parts = fields.Byte("parts", Parts, "How many the epoch has, from 1 to 4.");
        Count = fields.Byte("count", Count, "How many slots are in use, from 0 to 12.");
        for (var slot = 1; slot <= MostSatellites; slot++)
        {
            ref var one = ref _observations[slot - 1];
            one = new RawObservation(
                fields.Satellite(one.Satellite, slot),
                fields.Real("first_code", "m", one.FirstCode, "Usually on GPS L1, Galileo E1 or BDS B1I.", slot),
                fields.Real("second_code", "m", one.SecondCode, "Usually on GPS L2, Galileo E5a or BDS B3I.", slot),
                fields.Real("first_phase", "cycles", one.FirstPhase, "It grows with the range; NaN for none.", slot),
                fields.Real("second_phase", "cycles", one.SecondPhase, "It grows with the range, as in RINEX.", slot),
                fields.Signals(one.Signals, NamesBands, slot),
                fields.Flag(
                    "lost_lock", one.LostLock, "1 if either phase may have slipped since it was last sent.", slot));
        }
    }
}
