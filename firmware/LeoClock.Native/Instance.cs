using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text;
using LeoClock.Navigation;
using LeoClock.Onboard;
using LeoClock.Prediction;

namespace LeoClock.Native;

/// <summary>
/// What a <c>leoclock_predictor *</c> stands for. The pointer is really a number that is never given out twice,
/// so a stale or made-up one is refused and never followed.
/// </summary>
internal sealed class Instance(ClockPredictor predictor)
{
    private static readonly ConcurrentDictionary<nint, Instance> Live = new();
    private static long _lastHandle;

    // Most hosts have one predictor, which is then found without the dictionary.
    private static Instance? _newest;

    // Encoded beforehand, so that saving allocates nothing.
    private readonly byte[] _settings = Encoding.UTF8.GetBytes(ProfileText.Format(predictor.Settings));
    private PredictorBriefing _briefing = new();
    private long _generation;
    private nint _handle;

    public ClockPredictor Predictor => predictor;

    public ReceiverStream Stream { get; } = new(predictor);

    public Navigator? Navigator { get; private set; }

    public static nint Register(ClockPredictor predictor, Navigator? navigator = null)
    {
        // Even, and not small, for hosts that tag pointers or take small ones for errors.
        const int Spacing = 0x1000;
        var handle = (nint)Interlocked.Add(ref _lastHandle, Spacing);
        var instance = new Instance(predictor) { Navigator = navigator, _handle = handle };
        Live[handle] = instance;
        _newest = instance;
        return handle;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Status Find(nint handle, out Instance instance)
    {
        instance = _newest!;
        if (instance?._handle == handle || Live.TryGetValue(handle, out instance!))
        {
            return Status.Ok;
        }

        return handle == 0 ? Status.Null : Status.Handle;
    }

    public static void Remove(nint handle)
    {
        if (Live.TryRemove(handle, out var removed))
        {
            Interlocked.CompareExchange(ref _newest, null, removed);
        }
    }

    public void Start(Navigator navigator)
    {
        Navigator = navigator;
        _briefing = new PredictorBriefing();
    }

    /// <summary>Hands a solution to the predictor, if the epoch has one.</summary>
    public void Take(in NavigatorSolution solution)
    {
        if (solution.Status == SolutionStatus.Solved)
        {
            _briefing.Brief(predictor, solution);
            predictor.Add(solution.ToSample());
        }
    }

    /// <summary>Writes the firmware's checkpoint format, and returns the length.</summary>
    public int Save(Span<byte> bytes) => Checkpoint.Write(bytes, ++_generation, startProfile: 0, _settings, predictor);
}
