using CsCheck;

namespace LeoClock.Flight.Tests;

public class TimeTests
{
    [Fact]
    public void Calendar_dates_fall_in_their_published_gps_weeks()
    {
        Assert.Equal(GpsInstant.FromWeek(1024, Duration.Zero), GpsInstant.FromCalendar(1999, 8, 22));
        Assert.Equal(GpsInstant.FromWeek(2048, Duration.Zero), GpsInstant.FromCalendar(2019, 4, 7));
        Assert.Equal((2296, 338400.0), (GpsInstant.FromCalendar(2024, 1, 10, 22).Week, GpsInstant.FromCalendar(2024, 1, 10, 22).TimeOfWeek.Seconds));
    }

    [Fact]
    public void An_instant_shows_a_fraction_only_where_it_has_one()
    {
        Assert.Equal("2024-01-11T00:00:00", GpsInstant.FromCalendar(2024, 1, 11).ToString());
        Assert.Equal("1979-12-31T23:59:59.25", GpsInstant.FromCalendar(1979, 12, 31, 23, 59, 59.25).ToString());
    }

    [Theory]
    [InlineData("30", 30.0)]
    [InlineData("30s", 30.0)]
    [InlineData("250ms", 0.25)]
    [InlineData("5 MIN", 300.0)]
    [InlineData("1.5h", 5400.0)]
    public void Durations_read_with_their_unit(string text, double seconds) => Assert.Equal((true, seconds), (Duration.TryParse(text, out var duration), duration.Seconds));

    [Theory]
    [InlineData("")]
    [InlineData("5m")]
    [InlineData("NaN")]
    [InlineData("1e30h")]
    public void Text_that_is_no_duration_is_refused(string text) => Assert.False(Duration.TryParse(text, out _));

    [Fact]
    public void A_duration_reads_back_as_it_was_written() => Gen.Long[0, 3_000_000_000].Sample(
        milliseconds => Duration.TryParse(new Duration(milliseconds * 1_000_000).ToString(), out var read) && read.Nanoseconds == milliseconds * 1_000_000,
        seed: "0000000000a1",
        threads: 1);
}
