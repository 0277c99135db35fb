namespace LeoClock;

/// <summary>A plot. A value that is not finite leaves a break in its line.</summary>
public sealed record Chart(string Title, Axis X, Axis Y, IReadOnlyList<Series> Series)
{
    /// <summary>
    /// Horizontal lines, such as a requirement, named in the legend so that no label lies on the data.
    /// </summary>
    public IReadOnlyList<(string Label, double Y)> Limits { get; init; } = [];

    /// <summary>Labels that point at places in the data, such as a spectrum's peaks.</summary>
    public IReadOnlyList<(string Label, double X, double Y)> Notes { get; init; } = [];

    /// <summary>Stretches of the horizontal axis, such as faults, named likewise. One of no length is a line.</summary>
    public IReadOnlyList<(string Label, double From, double To)> Bands { get; init; } = [];

    /// <summary>Whether the bars of several series stand on each other, and not side by side.</summary>
    public bool StackBars { get; init; }
}

public sealed record Axis(string Title, bool Logarithmic = false)
{
    public (double From, double To)? Range { get; init; }

    /// <summary>The only values to label.</summary>
    public IReadOnlyList<double>? Ticks { get; init; }

    /// <summary>Words in place of those values.</summary>
    public IReadOnlyList<string>? TickNames { get; init; }
}

public enum SeriesStyle
{
    Line,
    LineAndMarkers,

    /// <summary>A dashed line with markers, for figures that stand beside ours for comparison.</summary>
    Dashed,
    Markers,
    Bars,

    /// <summary>A coloured cell about each point of a regular grid.</summary>
    Grid,

    /// <summary>Large rings, for the points that the text speaks of.</summary>
    Emphasis,
}

/// <summary>Points in a chart. A long series is thinned for drawing, keeping each stretch's extremes.</summary>
public sealed record Series(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y, SeriesStyle Style = SeriesStyle.Line)
{
    /// <summary>The ends of each point's error bar.</summary>
    public IReadOnlyList<(double Lower, double Upper)>? Intervals { get; init; }

    /// <summary>Names that stand in place of <see cref="X"/>.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>A value for each marker, shown as colour on a scale about zero that <see cref="Name"/> labels.</summary>
    public IReadOnlyList<double>? Colours { get; init; }
}
