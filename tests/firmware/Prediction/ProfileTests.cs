namespace LeoClock.Flight.Tests;

public class ProfileTests
{
    [Theory]
    [InlineData("L40", "sentinel-6a", 6746)]
    [InlineData("G07", "gnss", 43082)]
    [InlineData("C03", "gnss", 86164)]
    [InlineData("C23", "gnss", 46393)]
    [InlineData("L09", "generic", 0)]
    [InlineData("GOLD", "generic", 0)]
    public void The_clock_id_picks_the_profile(string id, string name, int period) => Assert.Equal((name, period), (Profiles.For(id).Name, (int)Profiles.For(id).OrbitPeriod.Seconds));

    [Fact]
    public void Built_in_profiles_read_back_as_they_were_written() => Assert.All(Profiles.All, profile =>
    {
        var read = Profiles.Gnss with { Degree = 0, LongPeriods = [Duration.FromHours(5)] };
        Assert.Null(ProfileText.Apply(ProfileText.Format(profile), ref read));
        Assert.Equal(ProfileText.Format(profile), ProfileText.Format(read));
    });

    [Fact]
    public void Comments_case_and_windows_line_ends_are_taken()
    {
        var settings = Profiles.Generic;

        Assert.Null(ProfileText.Apply("\uFEFF# mine\r\n\r\nOrbit_Period = 95 min  # nominal\r\nmodel=LINEAR\r\n", ref settings));

        Assert.Equal((5700, ModelKind.Linear), (settings.OrbitPeriod.Seconds, settings.Model));
    }

    [Theory]
    [InlineData("degree = 2\nwindow = 5", 2, "'window' is not a setting")]
    [InlineData("degree = 3", 1, "from 0 to 2")]
    [InlineData("degree = 2\ndegree = 0", 2, "set twice")]
    [InlineData("version = 2", 1, "version 1")]
    [InlineData("long_periods = 12h, soon", 1, "durations")]
    [InlineData("degree = 2\nwindows = 60", 0, "window_horizons has 6")]
    public void A_bad_profile_names_line_and_cause_and_changes_nothing(string text, int line, string cause)
    {
        var settings = Profiles.Generic;

        var error = ProfileText.Apply(text, ref settings);

        Assert.Equal(line, error.Line);
        Assert.Contains(cause, error.Cause);
        Assert.Same(Profiles.Generic, settings);
    }
}
