using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LeoClock.Prediction;

namespace LeoClock.Navigation;

/// <summary>Which orbits and clocks a solution rests on.</summary>
public enum ProductSource : byte
{
    None = 0,
    Precise = 1,
    Broadcast = 2,
}

/// <summary>
/// What the ground and the navigation messages have told the board of the satellites, and of its own antenna.
/// Each <c>TryAdd</c> refuses what can't be right, and then changes nothing.
/// </summary>
public sealed class UplinkedProducts : ITransmitters, IReceiverAntenna
{
    private const int BiasesPerSatellite = 4;

    // In metres: from low orbit to beyond the geostationary one; a second of clock; an antenna's boom; a code bias.
    private const double LeastRadius = 6.4e6;
    private const double LargestRadius = 5e7;
    private const double LargestClock = Physics.SpeedOfLight;
    private const double LargestOffset = 100;
    private const double LargestBias = 1000;

    private readonly SatelliteTable<Known> _known = new();
    private readonly SatelliteTable<TableCentre> _centres = new();

    public UplinkedProducts()
    {
        for (var i = 0; i < _centres.Length; i++)
        {
            _centres[_centres.SatelliteAt(i)] = new TableCentre(_known, _centres.SatelliteAt(i));
        }
    }

    /// <summary>The most that <see cref="Save"/> writes.</summary>
    public static int MostStateBytes => BandPair.Systems.Length * 100 * Unsafe.SizeOf<Known>();

    /// <summary>
    /// One source serves all satellites, since the two count their clocks from different time scales.
    /// </summary>
    public ProductSource Source { get; internal set; }

    public bool TryAdd(in NavigationMessage message)
    {
        if (!BandPair.Knows(message.Satellite)
            || !Navigator.IsUsable(message.OrbitEpoch)
            || !Navigator.IsUsable(message.ClockEpoch))
        {
            return false;
        }

        var isSane = IsInSpace(message.PositionAt(message.OrbitEpoch))
            && IsInSpace(message.PositionAt(message.OrbitEpoch + Validity(message)))
            && Math.Abs(message.ClockAt(message.OrbitEpoch + Validity(message)).Metres) < LargestClock;
        if (message.IsHealthy && !isSane)
        {
            return false;
        }

        Entry(message.Satellite).NewestMessage = message;
        return true;
    }

    public bool TryAdd(in OrbitArc arc)
    {
        var isTimed = Navigator.IsUsable(arc.Start) && arc.Span > Duration.Zero && arc.Span <= Duration.FromDays(1);
        if (!BandPair.Knows(arc.Satellite) || !isTimed || !IsInSpace(arc.At(arc.Start).Position))
        {
            return false;
        }

        Entry(arc.Satellite).Orbit = arc;
        return true;
    }

    public bool TryAdd(in AntennaTable antenna)
    {
        var isSane =
            antenna.Offset.Length < LargestOffset
            && antenna.StepDegrees is > 0 and <= 90
            && antenna.Yaw <= EclipseYaw.Spins;
        for (var step = 0; step < AntennaTable.Angles; step++)
        {
            isSane &= Math.Abs(antenna[step]) < LargestOffset;
        }

        if (!BandPair.Knows(antenna.Satellite) || !isSane)
        {
            return false;
        }

        Entry(antenna.Satellite).Antenna = antenna;
        return true;
    }

    public static bool IsUsableClock(SatelliteId satellite, GpsInstant time, ClockOffset offset) =>
        BandPair.Knows(satellite) && Navigator.IsUsable(time) && Math.Abs(offset.Metres) < LargestClock;

    public bool TryAddClock(SatelliteId satellite, GpsInstant time, ClockOffset offset)
    {
        if (!IsUsableClock(satellite, time, offset))
        {
            return false;
        }

        Entry(satellite).Clock.Add(time, offset.Metres);
        return true;
    }

    /// <summary>A satellite keeps the biases of four pairs of channels. A fifth takes the last one's place.</summary>
    public bool TryAddBias(SatelliteId satellite, Signals signals, double metres)
    {
        if (!BandPair.Knows(satellite) || !(Math.Abs(metres) < LargestBias) || signals.FirstChannel == 0)
        {
            return false;
        }

        if (signals.BandsOf(satellite.System) is not { } bands)
        {
            return false;
        }

        var spelled = Signals.On(bands, signals.FirstChannel, signals.SecondChannel);
        Span<PairBias> biases = Entry(satellite).Biases;
        var slot = 0;
        while (slot < BiasesPerSatellite - 1 && biases[slot].FirstChannel != 0 && biases[slot].Signals != spelled)
        {
            slot++;
        }

        biases[slot] = new PairBias(spelled, metres);
        return true;
    }

    public OrbitState? OrbitOf(SatelliteId satellite, GpsInstant time)
    {
        ref var known = ref _known[satellite];
        if (Source == ProductSource.Broadcast)
        {
            return Holds(known.MessageInUse, time) ? known.MessageInUse.StateAt(time) : null;
        }

        return known.Orbit.Covers(time) ? known.Orbit.At(time) : null;
    }

    public TransmitterClock? ClockOf(SatelliteId satellite, GpsInstant time)
    {
        ref var known = ref _known[satellite];
        return Source == ProductSource.Broadcast
            ? BroadcastErrors.Clock(satellite.System, known.MessageInUse.ClockAt(time).Metres)
            : known.Clock.At(time);
    }

    /// <summary>A broadcast orbit is already the antenna's.</summary>
    public PhaseCentre? AntennaOf(SatelliteId satellite, GpsInstant time) =>
        Source == ProductSource.Broadcast ? null : _centres[satellite];

    public double? CodeBiasOf(SatelliteId satellite, Signals signals, GpsInstant time)
    {
        foreach (var bias in _known[satellite].Biases)
        {
            if (bias.Signals == signals)
            {
                return bias.Metres;
            }
        }

        return null;
    }

    public PhaseCentre? For(char system) => _centres[new SatelliteId(system, 0)];

    /// <summary>Writes all that is known, and returns its length in bytes.</summary>
    public int Save(Span<byte> bytes)
    {
        var entries = MemoryMarshal.Cast<byte, Known>(bytes);
        var count = 0;
        for (var i = 0; i < _known.Length; i++)
        {
            ref var known = ref _known[_known.SatelliteAt(i)];
            if (known.Satellite != default)
            {
                entries[count++] = known;
            }
        }

        return count * Unsafe.SizeOf<Known>();
    }

    /// <summary>False where the bytes are not what <see cref="Save"/> wrote.</summary>
    public bool TryRestore(ReadOnlySpan<byte> bytes)
    {
        foreach (ref readonly var known in MemoryMarshal.Cast<byte, Known>(bytes))
        {
            if (!BandPair.Knows(known.Satellite))
            {
                return false;
            }

            _known[known.Satellite] = known;
        }

        return bytes.Length % Unsafe.SizeOf<Known>() == 0;
    }

    internal bool HasPrecise(SatelliteId satellite, GpsInstant time) =>
        _known[satellite].Orbit.Covers(time) && _known[satellite].Clock.At(time) is not null;

    /// <summary>
    /// Picks the message for an epoch, and says whether there is one. A new message would put a step into the phase,
    /// so a satellite keeps its old one to the end of its pass, unless that runs out or the new one is a warning.
    /// </summary>
    internal bool PickMessage(in Measurement measurement, GpsInstant time)
    {
        ref var known = ref _known[measurement.Satellite];
        var isSamePass = known.Arc == measurement.Arc && Source == ProductSource.Broadcast;
        var isDue = !isSamePass || !Holds(known.MessageInUse, time);
        if (!known.NewestMessage.IsHealthy || (isDue && Holds(known.NewestMessage, time)))
        {
            known.MessageInUse = known.NewestMessage;
        }

        known.Arc = measurement.Arc;
        return Holds(known.MessageInUse, time);
    }

    private static bool IsInSpace(Vector3D position) => position.Length is > LeastRadius and < LargestRadius;

    private static Duration Validity(in NavigationMessage message) =>
        Duration.FromHours(message.Satellite.System == 'E' ? 4 : 2);

    private static bool Holds(in NavigationMessage message, GpsInstant time) =>
        message.IsHealthy && Math.Abs((time - message.OrbitEpoch).Seconds) <= Validity(message).Seconds + 1;

    private ref Known Entry(SatelliteId satellite)
    {
        _known[satellite].Satellite = satellite;
        return ref _known[satellite];
    }

    /// <summary>The order of its bytes is the checkpoint's, where a band of zero is the usual one.</summary>
    private readonly struct PairBias(Signals signals, double metres)
    {
        public readonly byte FirstChannel = (byte)signals.FirstChannel;
        public readonly byte FirstBand = (byte)signals.FirstBand;
        public readonly byte SecondChannel = (byte)signals.SecondChannel;
        public readonly byte SecondBand = (byte)signals.SecondBand;
        public readonly double Metres = metres;

        public Signals Signals => new((char)FirstChannel, (char)SecondChannel, (char)FirstBand, (char)SecondBand);
    }

    /// <summary>A checkpoint holds these as they lie in memory, so a change here needs a new version there.</summary>
    private struct Known
    {
        public SatelliteId Satellite;
        public int Arc;
        public OrbitArc Orbit;
        public ClockFollower Clock;
        public NavigationMessage MessageInUse;
        public NavigationMessage NewestMessage;
        public AntennaTable Antenna;
        public InlineArray4<PairBias> Biases;
    }

    private sealed class TableCentre(SatelliteTable<Known> known, SatelliteId satellite) : PhaseCentre
    {
        public override Vector3D Offset => known[satellite].Antenna.Offset;

        public override EclipseYaw Yaw => known[satellite].Antenna.Yaw;

        public override double Variation(Vector3D direction) => known[satellite].Antenna.Variation(direction);
    }
}
