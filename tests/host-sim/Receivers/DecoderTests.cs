using System.Text;
using LeoClock.Prediction;
using LeoClock.Receivers;
using static LeoClock.Ground.Tests.Receivers.Frames;

namespace LeoClock.Ground.Tests.Receivers;

public class DecoderTests
{
    private const int WeekMilliseconds = 604_800_000;

    [Fact]
    public void Ubx_takes_week_and_position_from_nav_pvt_whichever_message_comes_first()
    {
        var samples = Decode(NavPvt(1000), NavClock(1000, -70, 9), NavClock(2000, -71), NavPvt(2000));

        Assert.Equal([At(1), At(2)], samples.Select(sample => sample.Time));
        Assert.Equal((-70, 9), (samples[0].Offset.Nanoseconds, samples[0].Sigma.Value.Nanoseconds));
        Assert.All(samples, sample => Assert.Equal(6378137 + 100, sample.Position.Value.Y, 1e-6));
    }

    [Fact]
    public void Ubx_takes_the_week_from_raw_observations_too_long_to_hold()
    {
        var raw = Ubx(0x0215, 0.996, (ushort)Week, new byte[6 + 32 * 60]);

        Assert.Equal(At(1), Decode(raw, NavClock(1000, 5)).Single().Time);
        Assert.Equal(At(1), Decode(NavClock(1000, 5), raw).Single().Time);
    }

    [Fact]
    public void Ubx_of_an_old_receiver_has_all_from_nav_sol()
    {
        var solution = Ubx(0x0106, 1000, 0, (ushort)Week, (byte)3, (byte)0x0D, 100, 200, 300, new byte[28]);

        var sample = Decode(solution, NavClock(1000, 5)).Single();

        Assert.Equal((At(1), new EarthFixedPosition(1, 2, 3)), (sample.Time, sample.Position.Value));
    }

    [Fact]
    public void A_week_told_once_carries_over_the_weeks_end()
    {
        var samples = Decode(
            NavTimeGps(WeekMilliseconds - 1000), NavClock(WeekMilliseconds - 1000, 1),
            NavClock(0, 2), NavClock(1000, 3));

        Assert.Equal([At(-1, Week + 1), At(0, Week + 1), At(1, Week + 1)], samples.Select(sample => sample.Time));
    }

    [Theory]
    [InlineData(4999, 5)]
    [InlineData(5001, 5)]
    [InlineData(5125, 5.125)]
    [InlineData(WeekMilliseconds - 1, 604_800)]
    public void A_tag_a_millisecond_off_is_the_round_time_that_it_means(int millisecond, double second) =>
        Assert.Equal(At(second), Decode(NavTimeGps(millisecond), NavClock(millisecond, 5)).Single().Time);

    [Fact]
    public void A_clock_that_coasts_without_a_fix_is_no_sample()
    {
        var decoder = new ReceiverDecoder(isLive: false);

        var samples = Decode(decoder, [
            NavPvt(1000), NavClock(1000, 5),
            NavClock(2000, 6), NavPvt(2000, fix: 0),
            NavClock(3000, 7, accuracy: 5000),
            NavPvt(4000), NavClock(4000, 0, accuracy: -1)]);

        Assert.Equal((At(1), 3), (samples.Single().Time, decoder.EpochsWithoutFix));
    }

    [Fact]
    public void A_clock_days_from_the_last_known_week_waits_to_be_told_its_own()
    {
        var decoder = new ReceiverDecoder(isLive: false);

        var samples = Decode(decoder, [
            NavTimeGps(1000), NavClock(1000, 1),
            NavClock(300_000_000, 2),
            NavClock(300_001_000, 3), NavTimeGps(300_001_000, Week + 5)]);

        Assert.Equal([At(1), At(300_001, Week + 5)], samples.Select(sample => sample.Time));
        Assert.Equal(1, decoder.EpochsWithoutWeek);
    }

    [Fact]
    public void A_temperature_below_zero_serves_for_a_minute()
    {
        var system = Ubx(0x0A39, new byte[18], (sbyte)-12, new byte[5]);

        var samples = Decode(system, NavTimeGps(1000), NavClock(1000, 1), NavClock(30_000, 1), NavClock(90_000, 1));

        Assert.Equal([-12, -12, null], samples.Select(sample => sample.TemperatureCelsius));
    }

    [Fact]
    public void Sbf_gives_milliseconds_of_bias_and_square_metres_of_variance()
    {
        var covariance = Sbf(5905, 1000, (byte)1, (byte)0, 1f, 1f, 1f, 9f, new byte[24]);

        var sample = Decode(PvtCartesian(1000, -0.25), covariance).Single();

        Assert.Equal((At(1), -250_000), (sample.Time, sample.Offset.Nanoseconds));
        Assert.Equal(3 / 0.299792458, sample.Sigma.Value.Nanoseconds, 1e-9);
        Assert.Equal(new EarthFixedPosition(7e6, 2, 3), sample.Position);
    }

    [Fact]
    public void Sbf_uses_no_do_not_use_value()
    {
        var samples = Decode(
            PvtCartesian(1000, -2e10),
            PvtCartesian(2000, 0.1, mode: 0),
            PvtCartesian(3000, 0.1, system: 255),
            PvtCartesian(-1, 0.1),
            PvtCartesian(5000, 0.1, x: -2e10),
            Sbf(5905, 5000, (byte)1, (byte)0, 1f, 1f, 1f, -2e10f, new byte[24]));

        Assert.Equal(new ClockSample(At(5), new ClockOffset(100_000)), samples.Single());
    }

    [Fact]
    public void Sbf_tells_of_steering_and_of_another_time_system()
    {
        var decoder = new ReceiverDecoder(isLive: false);

        Decode(decoder, [Sbf(4027, 1000, new byte[3], (byte)8, new byte[902]), PvtCartesian(1000, 0.1, system: 1)]);

        Assert.Equal((true, "Galileo"), (decoder.SteersClock, decoder.TimeSystem));
    }

    // The example of the TIME log in NovAtel's OEM7 manual, with its own CRC.
    [Fact]
    public void Novatels_published_line_is_read_between_prompts()
    {
        const string Line = "<OK\r\n[USB1]#TIMEA,USB1,0,50.5,FINESTEERING,2209,515163.000,02000020,9924,16809;VALID,"
            + "-2.501488425e-09,6.133312031e-10,-17.99999999630,2022,5,13,23,5,45000,VALID*1100ad64\r\n[USB1]";
        var decoder = new ReceiverDecoder(isLive: false);

        var sample = Decode(decoder, [Encoding.ASCII.GetBytes(Line)]).Single();

        Assert.Equal(GpsInstant.FromCalendar(2022, 5, 13, 23, 5, 45 + 18), sample.Time);
        Assert.Equal(-2.501488425, sample.Offset.Nanoseconds, 1e-12);
        Assert.Equal(0.6133312031, sample.Sigma.Value.Nanoseconds, 1e-12);
        Assert.True(decoder.SteersClock);
    }

    [Theory]
    [InlineData("FINE", "VALID", "SOL_COMPUTED", 1, 1)]
    [InlineData("FINE", "VALID", "INSUFFICIENT_OBS", 1, 0)]
    [InlineData("FINE", "CONVERGING", "SOL_COMPUTED", 0, 0)]
    [InlineData("FREEWHEELING", "VALID", "SOL_COMPUTED", 0, 0)]
    [InlineData("UNKNOWN", "INVALID", "INSUFFICIENT_OBS", 0, 0)]
    public void Novatels_statuses_decide_what_is_taken(string time, string clock, string place, int taken, int placed)
    {
        var header = $"COM1,0,55.0,{time},{Week},12.000,02200020,d821,2724";

        var samples = Decode(
            NovatelAscii($"BESTXYZA,{header};{place},SINGLE,-1.5,2.5,3.5,0.1,0.1,0.1"),
            NovatelAscii($"TIMEA,{header};{clock},1.0e-04,1.0e-09,-18.0,2025,4,20,0,0,0,VALID"));

        Assert.Equal(taken, samples.Count(sample => sample.Time == At(12)));
        Assert.Equal(placed, samples.Count(sample => sample.Position == new EarthFixedPosition(-1.5, 2.5, 3.5)));
    }

    [Fact]
    public void A_live_sample_comes_with_its_epochs_last_message_once_the_set_is_known()
    {
        var decoder = new ReceiverDecoder(isLive: true);

        Assert.Empty(Read(decoder, [.. NavClock(1000, 1), .. NavPvt(1000)]));
        Assert.Equal(At(1), Read(decoder, NavClock(2000, 2)).Single().Time);
        Assert.True(decoder.WasHeld);
        Assert.NotNull(Read(decoder, NavPvt(2000)).Single().Position);
        Assert.False(decoder.WasHeld);
    }

    [Fact]
    public void A_false_length_keeps_no_live_sample_waiting()
    {
        var decoder = new ReceiverDecoder(isLive: true);
        Read(decoder, [.. NavPvt(1000), .. NavClock(1000, 1), .. NavPvt(2000), .. NavClock(2000, 2)]);
        var satellites = Ubx(0x0135, new byte[200]);
        satellites[5] = 0x40;

        var samples = Read(decoder, [.. satellites, .. NavPvt(3000), .. NavClock(3000, 3)]);

        Assert.Equal((At(3), 1), (samples.Single().Time, decoder.DamagedFrames));
    }
}
