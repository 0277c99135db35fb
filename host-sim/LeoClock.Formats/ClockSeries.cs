using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>One clock's samples, in strictly rising time.</summary>
/// <param name="Id">As the product names it, such as <c>L40</c> or <c>G01</c>.</param>
public sealed record ClockSeries(string Id, IReadOnlyList<ClockSample> Samples);
