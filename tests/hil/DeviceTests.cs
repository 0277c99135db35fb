using System.Device.Spi;
using LeoClock.Firmware;
using LeoClock.Flight.Tests;
using LeoClock.Link;

namespace LeoClock.Bench.Tests;

/// <summary>The real drivers, on a simulated bus or on hardware that is not there.</summary>
public class DeviceTests
{
    private readonly Rig _rig = new();

    // A 10 kΩ thermistor with B = 3950 has 33.62 kΩ at 0 °C and 3.588 kΩ at 50 °C.
    [Theory]
    [InlineData(33620, 0)]
    [InlineData(10000, 25)]
    [InlineData(3588, 50)]
    public void The_converters_counts_reach_housekeeping_as_a_temperature(double ohms, double celsius)
    {
        var bus = new SimulatedMcp3208(5, (int)Math.Round(4096 * ohms / (ohms + 10000)));
        using var sensor = new Thermistor(_rig.Application, Port(bus), channel: 5, beta: 3950);

        sensor.Serve(Duration.Zero);

        Assert.Equal(celsius, _rig.Housekeeping.Temperature.Value, 0.05);
    }

    [Fact]
    public void The_sensors_reading_reaches_the_model_as_a_samples_own_would()
    {
        var (bus, told) = (new SimulatedMcp3208(0, 2048), new Rig());
        var (blind, phase) = (new Rig(), 0.0);
        using var sensor = new Thermistor(_rig.Application, Port(bus), channel: 0, beta: 3950);
        for (var t = 0; t <= 3000; t += 10)
        {
            bus.Counts = 2048 + (int)Clocks.Wave(t, 1100, 40);
            sensor.Serve(Duration.FromSeconds(t));
            var sample = Clocks.Sample(t, phase += 0.1 * (_rig.Application.TemperatureCelsius.Value - 25));
            _rig.Feed([sample]);
            blind.Feed([sample]);
            told.Feed([sample with { TemperatureCelsius = _rig.Application.TemperatureCelsius }]);
        }

        Assert.Equal(told.Forecast(3000, 60), _rig.Forecast(3000, 60));
        Assert.NotEqual(blind.Forecast(3000, 60), _rig.Forecast(3000, 60));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4095)]
    [InlineData(SimulatedMcp3208.Broken)]
    public void A_shorted_wire_an_open_one_and_a_failing_bus_are_events_and_the_reading_comes_back(int counts)
    {
        var bus = new SimulatedMcp3208(0, 2048);
        using var sensor = new Thermistor(_rig.Application, Port(bus), channel: 0, beta: 3950);
        sensor.Serve(Duration.Zero);

        bus.Counts = counts;
        sensor.Serve(Duration.FromSeconds(1));
        Assert.Null(_rig.Housekeeping.Temperature);
        Assert.Contains(EventCode.SensorFault, _rig.Events);

        bus.Counts = 2048;
        sensor.Serve(Duration.FromSeconds(12));
        Assert.Equal(25, _rig.Housekeeping.Temperature.Value, 0.05);
    }

    [Fact]
    public void Missing_devices_are_events()
    {
        Device[] devices =
        [
            new Thermistor(_rig.Application, new SpiPort("/nonexistent", () => SpiDevice.Create(new(99, 99))), 0, 3950),
            new ValidPin(_rig.Application, new GpioChip("/dev/null", () => throw new DllNotFoundException("libgpiod")), 2),
            new Heartbeat(_rig.Application, "/nonexistent", 3),
            new Watchdog(_rig.Application, "/nonexistent/watchdog"),
        ];

        Array.ForEach(devices, device => device.Serve(Duration.Zero));

        Assert.Equal([EventCode.ColdStart, EventCode.SensorFault, EventCode.PinFault, EventCode.PinFault, EventCode.WatchdogFault], _rig.Events);
        Assert.Equal([DeviceHealth.Missing, DeviceHealth.NoLibrary, DeviceHealth.Missing, DeviceHealth.Missing], devices.Select(device => device.Health));
    }

    private static SpiPort Port(SpiDevice bus) => new("/dev/null", () => bus);

    /// <summary>The converter bit by bit, as its data sheet has it: a start bit, the mode, three address bits, a clock to sample, a null bit, then twelve bits.</summary>
    private sealed class SimulatedMcp3208(int channel, int counts) : SpiDevice
    {
        public const int Broken = -1;

        public int Counts { get; set; } = counts;

        public override SpiConnectionSettings ConnectionSettings { get; } = new(0, 0);

        public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            var sent = Counts == Broken ? throw new IOException("Error 5 performing SPI data transfer.") : string.Concat(writeBuffer.ToArray().Select(value => $"{value:b8}"));
            var start = sent.IndexOf('1', StringComparison.Ordinal);
            var answer = (new string('1', start + 6) + $"0{(sent[(start + 1)..(start + 5)] == $"1{channel:b3}" ? Counts : 0):b12}").PadRight(sent.Length, '0');
            for (var i = 0; i < readBuffer.Length; i++)
            {
                readBuffer[i] = Convert.ToByte(answer.Substring(8 * i, 8), 2);
            }
        }

        public override void Read(Span<byte> buffer) => throw new NotSupportedException();

        public override void Write(ReadOnlySpan<byte> buffer) => throw new NotSupportedException();
    }
}
