using System.Runtime.InteropServices;
using LeoClock.Navigation;
using LeoClock.Prediction;

namespace LeoClock.Native;

/// <summary>The navigator's functions of leoclock.h.</summary>
internal static unsafe partial class Exports
{
    [UnmanagedCallersOnly(EntryPoint = "leoclock_start_navigator")]
    public static Status StartNavigator(nint handle, NativeReceiver* receiver)
    {
        try
        {
            var status = FirstFailure(Instance.Find(handle, out var instance), Check(receiver));
            if (status != Status.Ok)
            {
                return status;
            }

            var settings = receiver->ToSettings();
            if (!settings.IsValid)
            {
                return Status.Argument;
            }

            instance.Start(new Navigator(settings));
            return Status.Ok;
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "leoclock_add_ephemeris")]
    public static Status AddEphemeris(nint handle, NativeEphemeris* given) => Give(handle, given);

    [UnmanagedCallersOnly(EntryPoint = "leoclock_add_precise_orbit")]
    public static Status AddPreciseOrbit(nint handle, NativeOrbit* given) => Give(handle, given);

    [UnmanagedCallersOnly(EntryPoint = "leoclock_add_precise_clock")]
    public static Status AddPreciseClock(nint handle, NativeClock* given) => Give(handle, given);

    [UnmanagedCallersOnly(EntryPoint = "leoclock_add_antenna")]
    public static Status AddAntenna(nint handle, NativeAntenna* given) => Give(handle, given);

    [UnmanagedCallersOnly(EntryPoint = "leoclock_add_code_bias")]
    public static Status AddCodeBias(nint handle, NativeBias* given) => Give(handle, given);

    [UnmanagedCallersOnly(EntryPoint = "leoclock_set_attitude")]
    public static Status SetAttitude(nint handle, NativeAttitude* given) => Give(handle, given);

    [UnmanagedCallersOnly(EntryPoint = "leoclock_add_epoch")]
    public static Status AddEpoch(
        nint handle, long tag, NativeObservation* given, nuint count, NativeSolution* solution)
    {
        try
        {
            var status = FirstFailure(
                Instance.Find(handle, out var instance),
                count == 0 ? Status.Ok : Check(given),
                CheckOptional(solution));
            if (status != Status.Ok)
            {
                return status;
            }

            if (instance.Navigator is not { } navigator || count > Navigator.MostSatellites)
            {
                return Status.Argument;
            }

            // The first element's size is the array's stride, so that a later header's longer struct is read rightly.
            Span<RawObservation> observations = stackalloc RawObservation[(int)count];
            for (var i = 0; i < observations.Length; i++)
            {
                observations[i] = NativeObservation.Read((NativeObservation*)((byte*)given + (long)i * given->Size));
            }

            var result = navigator.Step(new GpsInstant(tag), observations);
            instance.Take(result);
            if (solution is not null)
            {
                solution->Fill(result);
            }

            return Status.Ok;
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }

    private static Status Give<T>(nint handle, T* given)
        where T : unmanaged, INavigatorInput
    {
        try
        {
            var status = FirstFailure(Instance.Find(handle, out var instance), Check(given));
            if (status != Status.Ok)
            {
                return status;
            }

            return instance.Navigator is { } navigator && given->TryGiveTo(navigator) ? Status.Ok : Status.Argument;
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }
}
