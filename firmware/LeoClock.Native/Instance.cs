using System.Collections.Concurrent;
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

    // Encoded beforehand, so that saving allocates nothing.
    private readonly byte[] _settings = Encoding.UTF8.GetBytes(ProfileText.Format(predictor.Settings));
    private PredictorBriefing _briefing = new();
    private long _generation;

    public ClockPredictor Predictor => predictor;

    public ReceiverStream Stream { get; } = new(predictor);

    public Navigator? Navigator { get; private set; }

    public static nint Register(ClockPredictor predictor, Navigator? navigator = null)
    {
        // Even, and not small, for hosts that tag pointers or take small ones for errors.
        const int Spacing = 0x1000;
        var handle = (nint)Interlocked.Add(ref _lastHandle, Spacing);
        Live[handle] = new Instance(predictor) { Navigator = navigator };
        return handle;
    }

    public static Status Find(nint handle, out Instance instance)
    {
        if (Live.TryGetValue(handle, out instance!))
        {
            return Status.Ok;
        }

        return handle == 0 ? Status.Null : Status.Handle;
    }

    public static void Remove(nint handle) => Live.TryRemove(handle, out _);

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
