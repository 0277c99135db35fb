using LeoClock.Formats;
using LeoClock.Prediction;

namespace LeoClock.Ground.Tests.Formats;

/// <summary>Units and scales in headings, and a counter's habits in a table as in a log.</summary>
public sealed class HeadingTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("time [0.001 s],offset [ms]", "2000", "0.000012")]
    [InlineData("time (1e-3 s),offset (1e-9 s)", "2000", "12")]
    [InlineData("time [10^-2 s],offset [10⁻¹² s]", "200", "12000")]
    [InlineData("time [1/256 s],offset [0.1 ns]", "512", "120")]
    [InlineData("time [2^-4 s],offset [x100 ps]", "32", "120")]
    [InlineData("time [100 ns ticks],offset_ns", "20000000", "12")]
    [InlineData("time_100ms,offset_10ps", "20", "1200")]
    [InlineData("time_s,offset (s) x1e-9", "2", "12")]
    [InlineData("time_s,phase (1e-9)", "2", "12")]
    [InlineData("time_s,offset_fs", "2", "12e6")]
    [InlineData("time_s,bias [cm]", "2", "359.75094960")]
    [InlineData("time,offset\n0.01 s,100 ps", "200", "120")]
    [InlineData("time_s,offset_ns (1 sigma 2)", "2", "12")]
    public void A_unit_or_scale_in_a_heading_counts(string header, string time, string offset)
    {
        var options = new TableOptions { OffsetColumn = header.Contains("sigma") ? "2" : null };

        var last = Read($"{header}\n0,0\n{time},{offset}\n", options).Samples[^1];

        Assert.Equal(Duration.FromSeconds(2), last.Time - default(GpsInstant));
        Assert.Equal(12, last.Offset.Nanoseconds, 1e-6);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_septentrio_export_has_its_week_and_its_milliseconds(bool hasFlags)
    {
        var text = "TOW [0.001 s],WNc [w],RxClkBias [ms]\n5000,2300,0.000007\n6000,2300,0.000008\n";

        var clock = Read(text, hasFlags ? new TableOptions { TimeColumn = "2,1", OffsetColumn = "3" } : null);

        Assert.Equal(GpsInstant.FromWeek(2300, Duration.FromSeconds(6)), clock.Samples[1].Time);
        Assert.Equal(8, clock.Samples[1].Offset.Nanoseconds, 1e-9);
    }

    [Fact]
    public void Scales_count_for_sigmas_positions_and_temperatures()
    {
        var sample = Read("t,offset_ns,sigma [0.1 ns],x [cm],y [0.1 m],z [km],temp [0.01 K]\n0,1,5,7e8,20,3,29315\n")
            .Samples[0];

        Assert.Equal(0.5, sample.Sigma.Value.Nanoseconds, 1e-9);
        Assert.InRange((Vector3D.From(sample.Position.Value) - new Vector3D(7e6, 2, 3000)).Length, 0, 1e-6);
        Assert.Equal(20, sample.TemperatureCelsius.Value, 1e-9);
    }

    [Theory]
    [InlineData("offset (s*1e9)")]
    [InlineData("offset [ns] x10")]
    public void A_scale_that_could_go_either_way_is_refused(string heading) => Assert.Contains(
        "scaled already", Assert.Throws<InputException>(() => Read($"t,{heading}\n0,1\n1,2\n")).Message);

    [Theory]
    [InlineData("# phase (ns)")]
    [InlineData("Time interval error, phase (0.001 us)")]
    public void A_logs_heading_counts_in_a_comment_or_a_long_title(string heading) =>
        Assert.Equal(2e-9, BareLog.Read([_scratch.Write("a", $"{heading}\n0\n2\n3\n")]).Readings[1], 1e-15);

    /// <summary>Pulses that come 2 ns later each second, on a counter that starts again at 100 s.</summary>
    [Theory]
    [InlineData("", "{1} chA")]
    [InlineData("", "{1}")]
    [InlineData("# PICstop tof timestamp\n", "001467 000991 000999 001839 036830 2501 0.000099905988 {1} chA")]
    [InlineData("time,phase\n", "{0},{1} chA")]
    [InlineData("time,phase\n", "{0},{1},chA")]
    [InlineData("time phase_s\n", "{0} {1} chA")]
    [InlineData("time,phase_s\n", "{0},{1}")]
    public void Timestamps_give_one_phase_in_a_log_and_in_a_table(string header, string row)
    {
        var rows = Enumerable.Range(0, 40).Select(i => string.Format(null, row, i, (80 + i) % 100 + 0.25m + i * 2e-9m));
        var path = _scratch.Write("a", header + string.Join('\n', rows) + "\n");
        var isLog = !row.Contains("{0}");
        var source = new ClockSource([path])
        {
            Interval = isLog ? Duration.FromSeconds(1) : null,
            Options = new TableOptions { Data = isLog ? ReadingKind.Phase : null },
        };

        var samples = source.ReadSelected().Single().Samples;
        var phase = source.ReadPhase().ToClock().Samples;

        Assert.Equal(40, samples.Count);
        Assert.All(samples.Index(), one => Assert.Equal(-2 * one.Index, one.Item.Offset.Nanoseconds, 1e-6));
        Assert.Equal(-78, phase[^1].Offset.Nanoseconds, 1e-6);
    }

    [Fact]
    public void Whole_seconds_that_lost_pulses_add_are_taken_off()
    {
        var rows = Enumerable.Range(0, 30)
            .Select(i => FormattableString.Invariant($"{i},{i / 10 + (100 + i) * 1e-9m}"));

        var clock = Read($"time,phase_s\n{string.Join('\n', rows)}\n");

        Assert.All(clock.Samples.Index(), one => Assert.Equal(100 + one.Index, one.Item.Offset.Nanoseconds, 1e-5));
    }

    [Theory]
    [InlineData(0, 1, 2, 3, 4, 5, 6, 7)]
    [InlineData(0, 3, 1, 2, 5, 5, 5, 5)]
    public void Whole_numbers_are_neither_timestamps_nor_wraps(params int[] readings)
    {
        var options = new TableOptions { Data = ReadingKind.Phase };

        var log = BareLog.Read([_scratch.Write("a", string.Join('\n', readings))], options, Duration.FromSeconds(1));

        Assert.Equal(readings.Select(reading => (double)reading), log.Readings);
    }

    [Fact]
    public void A_unit_in_a_column_of_its_own_counts_row_by_row()
    {
        var clock = Read("time,phase,unit\n0,999,ns\n1,1.001,us\n");

        Assert.Equal(1001, clock.Samples[1].Offset.Nanoseconds, 1e-9);
    }

    private ClockSeries Read(string text, TableOptions options = null) =>
        ClockFiles.Read([_scratch.Write("a.csv", text)], options).Single();
}
