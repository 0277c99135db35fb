using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace LeoClock.Prediction;

/// <summary>
/// Keeps the settings whole. No sample or forecast reads them, since the blocks hold what they need. But a restart and
/// a checkpoint do.
/// </summary>
internal sealed class SettingsGuard(PredictorSettings settings, UpsetLog log)
{
    private readonly PredictorSettings _spare = Copy(settings);
    private PredictorSettings _settings = settings;
    private ulong _fingerprint = Fingerprint(settings);

    /// <summary>Settings can't be written to, so mending them allocates.</summary>
    public PredictorSettings Checked()
    {
        var found = Fingerprint(_settings);
        if (found != _fingerprint)
        {
            log.Upsets++;
            _settings = Copy(_spare);
            _fingerprint = Fingerprint(_settings);
        }

        return _settings;
    }

    private static PredictorSettings Copy(PredictorSettings settings) => settings with
    {
        Filter = settings.Filter with { },
        WindowHorizons = [.. settings.WindowHorizons.AsSpan()],
        Windows = [.. settings.Windows.AsSpan()],
        LongPeriods = [.. settings.LongPeriods.AsSpan()],
    };

    // A record's hash changes with any one bit of its values, but takes arrays by their address.
    private static ulong Fingerprint(PredictorSettings settings) =>
        (uint)settings.GetHashCode() + Sum(settings.WindowHorizons) + Sum(settings.Windows) + Sum(settings.LongPeriods);

    private static ulong Sum(ImmutableArray<Duration> values)
    {
        var bytes = MemoryMarshal.AsBytes(values.AsSpan());
        return WordSum.Of(ref MemoryMarshal.GetReference(bytes), bytes.Length);
    }
}
