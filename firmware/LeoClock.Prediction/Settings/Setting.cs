using System.Collections.Immutable;
using System.Globalization;

namespace LeoClock.Prediction;

/// <summary>One line of a profile: how it is written, read and checked.</summary>
/// <param name="Expected">What the value must be, as the end of a sentence.</param>
/// <param name="Parse">Gives null where the text is not of the right kind.</param>
internal sealed record Setting(
    string Key,
    string Expected,
    Func<PredictorSettings, string> Format,
    Func<PredictorSettings, string, PredictorSettings?> Parse,
    Func<PredictorSettings, bool> IsValid)
{
    /// <summary>
    /// Whether release 0.1.0 lacked it. Such a setting is written only where it is changed, so that a profile's text,
    /// which a checkpoint is matched by, stays the same, and older firmware still takes it. Its default must never change.
    /// </summary>
    public bool IsLaterAddition { get; init; }

    public string Complaint => $"{Key} must be {Expected}";

    public Setting AsLaterAddition() => this with { IsLaterAddition = true };

    public static Setting Span(string key, Duration least, Func<PredictorSettings, Duration> get, Func<PredictorSettings, Duration, PredictorSettings> set) => new(
        key,
        $"a duration from {least} to {PredictorSettings.LongestSpan}",
        settings => get(settings).ToString(),
        (settings, text) => Duration.TryParse(text, out var value) ? set(settings, value) : null,
        settings => get(settings) >= least && get(settings) <= PredictorSettings.LongestSpan);

    public static Setting Spans(
        string key, int fewest, int most, Func<PredictorSettings, ImmutableArray<Duration>> get, Func<PredictorSettings, ImmutableArray<Duration>, PredictorSettings> set) => new(
        key,
        $"{fewest} to {most} durations from 1s to {PredictorSettings.LongestSpan}, with commas between",
        settings => string.Join(", ", get(settings).Select(value => value.ToString())),
        (settings, text) => set(settings, [.. text.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(part => Duration.TryParse(part, out var value) ? value : default)]),
        settings => get(settings) is { IsDefault: false } list && list.Length >= fewest && list.Length <= most
            && list.All(value => value.Seconds >= 1 && value <= PredictorSettings.LongestSpan));

    public static Setting Whole(string key, int least, int most, Func<PredictorSettings, int> get, Func<PredictorSettings, int, PredictorSettings> set) => new(
        key,
        $"a whole number from {least} to {most}",
        settings => get(settings).ToString(CultureInfo.InvariantCulture),
        (settings, text) => int.TryParse(text, CultureInfo.InvariantCulture, out var value) ? set(settings, value) : null,
        settings => get(settings) >= least && get(settings) <= most);

    public static Setting Number(string key, double least, double most, Func<PredictorSettings, double> get, Func<PredictorSettings, double, PredictorSettings> set) => new(
        key,
        string.Create(CultureInfo.InvariantCulture, $"a number from {least} to {most}"),
        settings => get(settings).ToString(CultureInfo.InvariantCulture),
        (settings, text) => set(settings, Real(text)),
        settings => get(settings) >= least && get(settings) <= most);

    public static Setting Patch(string key, Func<PredictorSettings, AnomalyPatch> get, Func<PredictorSettings, AnomalyPatch, PredictorSettings> set) => new(
        key,
        "a latitude, a longitude and their spreads of 1 to 90, in degrees with commas between",
        settings => get(settings) is var p ? string.Create(CultureInfo.InvariantCulture, $"{p.Latitude}, {p.Longitude}, {p.LatitudeSpread}, {p.LongitudeSpread}") : "",
        (settings, text) => Array.ConvertAll(text.Split(','), Real) is [var a, var b, var c, var d] ? set(settings, new AnomalyPatch(a, b, c, d)) : null,
        settings => get(settings).IsValid);

    private static double Real(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;
}
