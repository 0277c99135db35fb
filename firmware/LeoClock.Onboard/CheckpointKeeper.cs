using System.IO.Hashing;
using System.Text;
using LeoClock.Link;
using LeoClock.Navigation;
using LeoClock.Prediction;

namespace LeoClock.Onboard;

/// <summary>
/// Writes checkpoints to the two slots in turn, so that the newest whole one is never the one being replaced.
/// </summary>
internal sealed class CheckpointKeeper(
    ICheckpointStore store, OnboardOptions options, EventLog events, Counters counters)
{
    // In ns. The rise keeps a stream of outliers from wearing out the storage.
    private const double SmallestSavedDoubt = 0.1;
    private const double RiseOfASavedDoubt = 4;

    private readonly byte[] _buffer = new byte[Checkpoint.MostBytesWithNavigator];
    private readonly PacketWriter _writer = new();
    private readonly uint _startProfile = Crc32.HashToUInt32(Encoding.UTF8.GetBytes(options.Profile));
    private ClockPredictor? _saved;
    private byte[] _settings = [];
    private GpsInstant? _savedAt;
    private double _savedDoubt;
    private long _generation;
    private int _nextSlot;

    /// <summary>Whether a damaged checkpoint was passed over at the start. It may have known of a step.</summary>
    public bool HasLostOne { get; private set; }

    /// <summary>The newest whole checkpoint, unless the start profile has changed since it was written.</summary>
    public Checkpoint? Restore()
    {
        Checkpoint? newest = null;
        for (var slot = 0; slot < 2; slot++)
        {
            var length = store.Read(slot, _buffer);
            var checkpoint = length < 0 ? null : Checkpoint.Read(_buffer.AsSpan(0, length));
            if (length >= 0 && checkpoint is null)
            {
                HasLostOne = true;
                events.Raise(EventCode.CheckpointCorrupt, default, slot);
            }

            if (checkpoint is not null && checkpoint.Generation > _generation)
            {
                (newest, _generation, _nextSlot) = (checkpoint, checkpoint.Generation, 1 - slot);
            }
        }

        return newest?.StartProfile == _startProfile ? newest : null;
    }

    /// <summary>
    /// Saves a predictor that is new, or that has taken an interval's samples since it was last saved.
    /// It also saves a doubt at once, which a restart must not forget, unless the last checkpoint nearly covers it.
    /// </summary>
    public void SaveIfDue(ClockPredictor predictor, Navigator? navigator)
    {
        ref readonly var status = ref predictor.Status;
        var latest = status.LatestSampleTime;
        var isRecent = latest is null || (latest >= _savedAt && latest < _savedAt + options.CheckpointInterval);
        var hasNewDoubt = status.DoubtSize > Math.Max(SmallestSavedDoubt, RiseOfASavedDoubt * _savedDoubt);
        if (predictor != _saved)
        {
            _saved = predictor;
            _settings = Encoding.UTF8.GetBytes(ProfileText.Format(predictor.Settings));
        }
        else if (isRecent && !hasNewDoubt)
        {
            return;
        }

        _savedAt = latest;
        _savedDoubt = status.DoubtSize;
        var length = Checkpoint.Write(_buffer, _generation + 1, _startProfile, _settings, predictor);
        length = navigator is null ? length : Checkpoint.Append(_buffer, length, navigator, _writer);
        if (store.TryWrite(_nextSlot, _buffer.AsSpan(0, length)))
        {
            (_generation, _nextSlot) = (_generation + 1, 1 - _nextSlot);
            counters.Checkpoints++;
        }
        else
        {
            events.Raise(EventCode.CheckpointFailed, _savedAt ?? default, _nextSlot);
        }
    }
}
