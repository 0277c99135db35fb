using System.Text.Json.Nodes;

namespace LeoClock.Reports;

/// <summary>A chart as plotly.js takes it.</summary>
internal static class PlotlyFigure
{
    private const int LineColours = 2;

    // Okabe and Ito's colours, which colour-blind readers can tell apart.
    private static readonly string[] Palette = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333", "#999999"];

    public static JsonObject From(Chart chart) => new()
    {
        ["data"] = List(chart.Series, series => series.Style == SeriesStyle.Grid ? Heatmap(series) : Trace(series)),
        ["layout"] = new JsonObject
        {
            ["xaxis"] = Axis(chart.X, chart.Series.SelectMany(series => series.X), chart.Series.Any(series => series.Categories is not null)),
            ["yaxis"] = Axis(chart.Y, chart.Series.SelectMany(series => series.Y), false),
            ["colorway"] = List(Palette, colour => colour),
            ["font"] = new JsonObject { ["family"] = "system-ui, sans-serif", ["size"] = 13 },
            ["margin"] = new JsonObject { ["l"] = 60, ["r"] = 20, ["t"] = 30, ["b"] = 50 },
            ["barmode"] = chart.StackBars ? "stack" : "group",
            ["showlegend"] =
                chart.Series.Count(series => series.Colours is null) + chart.Limits.Count + chart.Bands.Count > 1,
            ["shapes"] = new JsonArray([.. chart.Limits.Select(Limit), .. Bands(chart.Bands)]),
            ["annotations"] = List(chart.Notes, note => new JsonObject
            {
                ["text"] = Text(note.Label),
                ["x"] = Place(chart.X, note.X),
                ["y"] = Place(chart.Y, note.Y),
                ["arrowwidth"] = 1,
            }),
        },
    };

    private static JsonObject Limit((string Label, double Y) limit) => new()
    {
        ["type"] = "line",
        ["xref"] = "paper",
        ["x0"] = 0,
        ["x1"] = 1,
        ["y0"] = limit.Y,
        ["y1"] = limit.Y,
        ["line"] = new JsonObject { ["color"] = "#b00020", ["dash"] = "dot", ["width"] = 2 },
        ["name"] = Text(limit.Label),
        ["showlegend"] = true,
    };

    // Bands of one name share a colour, and a line of the legend.
    private static IEnumerable<JsonObject> Bands(IEnumerable<(string Label, double From, double To)> bands) =>
        bands.GroupBy(band => band.Label)
            .SelectMany((alike, kind) => alike.Select((band, i) => Band(band, kind, i == 0)));

    private static JsonObject Band((string Label, double From, double To) band, int index, bool isInLegend)
    {
        // The first colours are left to the chart's own lines.
        var colour = Palette[LineColours + index % (Palette.Length - LineColours)];
        return new()
        {
            ["type"] = band.To > band.From ? "rect" : "line",
            ["yref"] = "paper",
            ["layer"] = "below",
            ["x0"] = band.From,
            ["x1"] = band.To,
            ["y0"] = 0,
            ["y1"] = 1,
            ["opacity"] = 0.4,
            ["fillcolor"] = colour,
            ["line"] = new JsonObject { ["color"] = colour, ["width"] = band.To > band.From ? 1 : 4 },
            ["name"] = Text(band.Label),
            ["showlegend"] = isInLegend,
        };
    }

    private static JsonObject Axis(Axis axis, IEnumerable<double> values, bool categories)
    {
        var json = new JsonObject
        {
            ["title"] = new JsonObject { ["text"] = Text(axis.Title) },
            ["type"] = categories ? "category" : axis.Logarithmic ? "log" : "linear",
            ["exponentformat"] = "power",
            ["automargin"] = true,
            ["zeroline"] = false,
        };
        if (axis.Range is var (from, to))
        {
            json["range"] = new JsonArray(Place(axis, from), Place(axis, to));
        }

        if (axis.Ticks is { } ticks)
        {
            json["tickvals"] = List(ticks, Number);
            json["ticktext"] = axis.TickNames is { } names ? List(names, name => Text(name)) : null;
        }
        else if (axis.Logarithmic && values.Where(value => value > 0 && double.IsFinite(value)).Select(Math.Log10).ToList() is { Count: > 0 } decades)
        {
            // Left alone, plotly.js labels the ticks between decades with bare digits.
            var (low, high) = ((int)Math.Floor(decades.Min()) - 1, (int)Math.Ceiling(decades.Max()) + 1);
            int[] steps = decades.Max() - decades.Min() < 3 ? [1, 2, 5] : [1];
            var marks = Enumerable.Range(low, high - low + 1).SelectMany(power => steps.Select(step => step * Math.Pow(10, power))).ToList();
            json["tickvals"] = List(marks, Number);
            json["ticktext"] = List(marks, mark => mark.ToString(low >= -5 && high <= 7 ? "0.#####" : "0e0"));
        }

        return json;
    }

    private static JsonObject Trace(Series series)
    {
        var kept = Thinning.Keep(series.Colours ?? series.Y);
        var json = new JsonObject
        {
            ["name"] = Text(series.Name),
            ["type"] = series.Style == SeriesStyle.Bars ? "bar" : "scatter",
            ["x"] = List(kept, i => series.Categories is { } names ? Text(names[i]) : Number(series.X[i])),
            ["y"] = List(kept, i => Number(series.Y[i])),
        };
        if (series.Style != SeriesStyle.Bars)
        {
            json["mode"] = series.Style switch
            {
                SeriesStyle.Line => "lines",
                SeriesStyle.Markers or SeriesStyle.Emphasis => "markers",
                _ => "lines+markers",
            };
            json["line"] = new JsonObject { ["width"] = series.Style == SeriesStyle.LineAndMarkers ? 2.5 : 1.3, ["dash"] = series.Style == SeriesStyle.Dashed ? "dash" : "solid" };
        }

        if (series.Style == SeriesStyle.Emphasis)
        {
            var outline = new JsonObject { ["width"] = 2 };
            json["marker"] =
                new JsonObject { ["symbol"] = "circle-open", ["size"] = 16, ["color"] = "#000000", ["line"] = outline };
        }

        if (series.Intervals is { } intervals)
        {
            json["error_y"] = new JsonObject
            {
                ["symmetric"] = false,
                ["thickness"] = 1,
                ["array"] = List(kept, i => Number(intervals[i].Upper - series.Y[i])),
                ["arrayminus"] = List(kept, i => Number(series.Y[i] - intervals[i].Lower)),
            };
        }

        if (series.Colours is { } colours)
        {
            json["showlegend"] = false;
            json["marker"] = new JsonObject
            {
                ["color"] = List(kept, i => Number(colours[i])),
                ["colorscale"] = "RdBu",
                ["cmid"] = 0,
                ["colorbar"] = ColourBar(series),
            };
        }

        return json;
    }

    private static JsonObject Heatmap(Series series) => new()
    {
        ["type"] = "heatmap",
        ["x"] = List(series.X, Number),
        ["y"] = List(series.Y, Number),
        ["z"] = List(series.Colours ?? [], Number),
        ["colorscale"] = "RdBu",
        ["zmid"] = 0,
        ["colorbar"] = ColourBar(series),
    };

    private static JsonObject ColourBar(Series series) =>
        new() { ["title"] = new JsonObject { ["text"] = Text(series.Name), ["side"] = "right" } };

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];

    private static JsonNode? Number(double value) => double.IsFinite(value) ? value : null;

    private static JsonNode? Place(Axis axis, double value) => Number(axis.Logarithmic ? Math.Log10(value) : value);

    // plotly.js reads tags and entities in its labels.
    private static string Text(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
}
