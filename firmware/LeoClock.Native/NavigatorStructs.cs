using System.Runtime.InteropServices;
using LeoClock.Navigation;
using LeoClock.Prediction;

namespace LeoClock.Native;

// These mirror the navigator's part of leoclock.h, under the rules of Structs.cs.

internal interface INavigatorInput
{
    bool TryGiveTo(Navigator navigator);
}

/// <summary>The two bands that follow an observation or a bias whose size has room for them.</summary>
internal static unsafe class AppendedBands
{
    public static Signals Read(void* given, int at, byte firstChannel, byte secondChannel)
    {
        var signals = new Signals((char)firstChannel, (char)secondChannel);
        var bands = (byte*)given + at;
        return *(uint*)given >= at + 2
            ? signals with { FirstBand = (char)bands[0], SecondBand = (char)bands[1] }
            : signals;
    }
}

[StructLayout(LayoutKind.Sequential)]
internal struct NativeSatellite
{
    public byte System;
    public byte Number;

    public readonly SatelliteId Id => new((char)System, Number);
}

[StructLayout(LayoutKind.Sequential)]
internal struct NativeReceiver
{
    public uint Size;
    public int Systems;
    public double ElevationMask;
    public Vector3D AntennaOffset;
    public Vector3D Boresight;
    public Vector3D North;

    public readonly NavigatorSettings ToSettings()
    {
        var usual = new NavigatorSettings();
        return usual with
        {
            SystemMask = Systems,
            ElevationMask = ElevationMask,
            AntennaOffset = AntennaOffset,
            Boresight = Boresight == default ? usual.Boresight : Boresight,
            North = North == default ? usual.North : North,
        };
    }
}

[StructLayout(LayoutKind.Sequential)]
internal struct NativeEphemeris : INavigatorInput
{
    public uint Size;
    public NativeSatellite Satellite;
    public ushort IsHealthy;
    public GpsInstant ClockEpoch;
    public GpsInstant OrbitEpoch;
    public double OrbitSecondOfWeek;
    public double ClockBias;
    public double ClockDrift;
    public double ClockDriftRate;
    public double RootSemiMajorAxis;
    public double Eccentricity;
    public double Inclination;
    public double InclinationRate;
    public double NodeLongitude;
    public double NodeRate;
    public double ArgumentOfPerigee;
    public double MeanAnomaly;
    public double MeanMotionCorrection;
    public double Cuc;
    public double Cus;
    public double Crc;
    public double Crs;
    public double Cic;
    public double Cis;

    public readonly bool TryGiveTo(Navigator navigator) => navigator.Products.TryAdd(new NavigationMessage
    {
        Satellite = Satellite.Id,
        IsHealthy = IsHealthy != 0,
        ClockEpoch = ClockEpoch,
        OrbitEpoch = OrbitEpoch,
        OrbitSecondOfWeek = OrbitSecondOfWeek,
        ClockBias = ClockBias,
        ClockDrift = ClockDrift,
        ClockDriftRate = ClockDriftRate,
        RootSemiMajorAxis = RootSemiMajorAxis,
        Eccentricity = Eccentricity,
        Inclination = Inclination,
        InclinationRate = InclinationRate,
        NodeLongitude = NodeLongitude,
        NodeRate = NodeRate,
        ArgumentOfPerigee = ArgumentOfPerigee,
        MeanAnomaly = MeanAnomaly,
        MeanMotionCorrection = MeanMotionCorrection,
        Cuc = Cuc,
        Cus = Cus,
        Crc = Crc,
        Crs = Crs,
        Cic = Cic,
        Cis = Cis,
    });
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeOrbit : INavigatorInput
{
    public uint Size;
    public NativeSatellite Satellite;
    public GpsInstant Start;
    public Duration Span;
    public fixed double Coefficients[3 * OrbitArc.Terms];

    public bool TryGiveTo(Navigator navigator)
    {
        var arc = new OrbitArc { Satellite = Satellite.Id, Start = Start, Span = Span };
        for (var term = 0; term < OrbitArc.Terms; term++)
        {
            arc[term] = new Vector3D(Coefficients[3 * term], Coefficients[3 * term + 1], Coefficients[3 * term + 2]);
        }

        return navigator.Products.TryAdd(arc);
    }
}

[StructLayout(LayoutKind.Sequential)]
internal struct NativeClock : INavigatorInput
{
    public uint Size;
    public NativeSatellite Satellite;
    public GpsInstant Time;
    public ClockOffset Offset;

    public readonly bool TryGiveTo(Navigator navigator) => navigator.Products.TryAddClock(Satellite.Id, Time, Offset);
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeAntenna : INavigatorInput
{
    public uint Size;
    public NativeSatellite Satellite;
    public EclipseYaw Yaw;
    public Vector3D Offset;
    public double StepDegrees;
    public fixed double Variations[AntennaTable.Angles];

    public bool TryGiveTo(Navigator navigator)
    {
        var table = new AntennaTable
        {
            Satellite = Satellite.Id,
            Yaw = Yaw,
            Offset = Offset,
            StepDegrees = StepDegrees,
        };
        for (var step = 0; step < AntennaTable.Angles; step++)
        {
            table[step] = Variations[step];
        }

        return navigator.Products.TryAdd(table);
    }
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeBias : INavigatorInput
{
    public uint Size;
    public NativeSatellite Satellite;
    public byte FirstChannel;
    public byte SecondChannel;
    public double Metres;

    public bool TryGiveTo(Navigator navigator)
    {
        fixed (NativeBias* self = &this)
        {
            var signals = AppendedBands.Read(self, sizeof(NativeBias), FirstChannel, SecondChannel);
            return navigator.Products.TryAddBias(Satellite.Id, signals, Metres);
        }
    }
}

[StructLayout(LayoutKind.Sequential)]
internal struct NativeAttitude : INavigatorInput
{
    public uint Size;
    public GpsInstant Time;
    public double Scalar;
    public Vector3D Vector;

    public readonly bool TryGiveTo(Navigator navigator) => navigator.TrySetAttitude(Time, Scalar, Vector);
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeObservation
{
    public uint Size;
    public NativeSatellite Satellite;
    public byte FirstChannel;
    public byte SecondChannel;
    public double FirstCode;
    public double SecondCode;
    public double FirstPhase;
    public double SecondPhase;
    public int LostLock;

    public static RawObservation Read(NativeObservation* given) => new(
        given->Satellite.Id,
        given->FirstCode,
        given->SecondCode,
        given->FirstPhase,
        given->SecondPhase,
        AppendedBands.Read(given, sizeof(NativeObservation), given->FirstChannel, given->SecondChannel),
        given->LostLock != 0);
}

[StructLayout(LayoutKind.Sequential)]
internal struct NativeSolution
{
    public uint Size;
    public int Status;
    public GpsInstant Time;
    public ClockOffset Offset;
    public ClockOffset Sigma;
    public Vector3D Position;
    public double PositionSigma;
    public int Source;
    public int Satellites;
    public int IsRestart;
    public int MillisecondJump;

    public void Fill(in NavigatorSolution solution)
    {
        Status = (int)solution.Status;
        Time = solution.Time;
        Offset = solution.Clock;
        Sigma = solution.ClockSigma;
        Position = solution.Position;
        PositionSigma = solution.PositionSigma;
        Source = (int)solution.Source;
        Satellites = solution.Satellites;
        IsRestart = solution.IsRestart ? 1 : 0;
        MillisecondJump = solution.MillisecondJump;
    }
}
