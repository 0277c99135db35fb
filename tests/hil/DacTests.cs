using System.Device.Spi;
using LeoClock.Firmware;
using LeoClock.Flight.Tests;
using LeoClock.Ground.Tests;
using LeoClock.Link;

namespace LeoClock.Bench.Tests;

/// <summary>The real AD5328 driver, on a simulated bus.</summary>
public sealed class DacTests : IDisposable
{
    // A code is then 0.01 ns/s.
    private const double Range = 4095e-11;
    private const int Channel = 5;

    private readonly Scratch _scratch = new();
    private readonly SimulatedAd5328 _chip = new();

    public void Dispose()
    {
        _chip.Dispose();
        _scratch.Dispose();
    }

    [Theory]
    [InlineData(Range, 1.004, 2148, 1)]
    [InlineData(-Range, 1, 1948, 1)]
    [InlineData(Range, 1e9, 4095, 20.47)]
    [InlineData(Range, double.NegativeInfinity, 0, -20.48)]
    public void A_setting_becomes_the_nearest_code_that_there_is(double range, double setting, int code, double held)
    {
        using var dac = Opened(range);

        Assert.Equal(held, dac.Apply(setting).Value, 1e-9);

        Assert.Equal([2048, code], _chip.Codes);
    }

    [Fact]
    public void A_restart_writes_only_the_code_that_was_there()
    {
        using var before = Opened();
        before.Apply(-3);
        _chip.Codes.Clear();

        using var after = Opened();

        Assert.Equal([1748], _chip.Codes);
        Assert.Equal(-3, after.Setting.Value, 1e-9);
    }

    [Theory]
    [InlineData("44414301 D406 2BF9", 1748)]
    [InlineData("44414301 D407 2BF9", 2048)]
    [InlineData("44414301 D406", 2048)]
    public void Version_one_of_the_file_is_read_and_a_damaged_one_is_not(string hex, int code)
    {
        File.WriteAllBytes(_scratch["tuning"], Convert.FromHexString(hex.Replace(" ", "")));

        using var dac = Opened();

        Assert.Equal([code], _chip.Codes);
    }

    [Fact]
    public void A_failing_bus_applies_nothing_is_an_event_and_comes_back()
    {
        var rig = new Rig();
        using var dac = Opened();
        using var keeper = new DacKeeper(rig.Application, dac);

        _chip.IsBroken = true;
        Assert.Null(dac.Apply(1));
        keeper.Serve(Duration.Zero);
        Assert.Contains(EventCode.DacFault, rig.Events);

        _chip.IsBroken = false;
        keeper.Serve(Duration.FromSeconds(11));
        Assert.Equal((DeviceHealth.Working, 0), (keeper.Health, dac.Setting.Value));
        Assert.Equal([2048, 2048], _chip.Codes);
    }

    private TuningDac Opened(double range = Range)
    {
        var dac = new TuningDac(new SpiPort("/dev/null", () => _chip), Channel, range, _scratch["tuning"]);
        dac.Open();
        return dac;
    }

    /// <summary>A word is a zero, three address bits and twelve of data, highest first.</summary>
    private sealed class SimulatedAd5328 : SpiDevice
    {
        public bool IsBroken { get; set; }

        public List<int> Codes { get; } = [];

        public override SpiConnectionSettings ConnectionSettings { get; } = new(0, 1);

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            if (IsBroken)
            {
                throw new IOException("Error 5 performing SPI data transfer.");
            }

            Assert.Equal((2, Channel), (buffer.Length, buffer[0] >> 4));
            Codes.Add((buffer[0] & 0x0F) << 8 | buffer[1]);
        }

        public override void Read(Span<byte> buffer) => throw new NotSupportedException();

        public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
            throw new NotSupportedException();
    }
}
