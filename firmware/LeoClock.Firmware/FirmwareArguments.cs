using System.Globalization;
using System.Net;
using LeoClock.Prediction;

namespace LeoClock.Firmware;

/// <summary>The command line. It is parsed here because a parsing library would add a third to the binary.</summary>
internal sealed class FirmwareArguments
{
    public const string Usage = """
        Usage: leoclock-firmware (--port DEVICE | --listen [ADDRESS:]PORT | --listen-udp [ADDRESS:]PORT) [options]

          --port DEVICE            The serial port of the link.
          --baud N                 Its speed (115200).
          --listen [ADDRESS:]PORT  Serve the link over TCP, on loopback unless an address is given.
          --listen-udp [ADDRESS:]PORT
                                   Serve it over UDP likewise, with one plain space packet to a datagram.
          --send-udp [ADDRESS:]PORT
                                   Send the UDP telemetry there (to the sender of the latest command).
          --receiver DEVICE        Read a u-blox, Septentrio or NovAtel receiver on this serial port.
          --receiver-baud N        Its speed (115200).
          --profile NAME|FILE      The settings to start with (generic).
          --checkpoints DIR        Keep checkpoints there, and start from the newest.
          --checkpoint-every D     The time between checkpoints, as the samples count it (5min).
          --deadline D             Count and report a step that takes longer (100ms).
          --priority N             Run with this real-time priority, from 1 to 99.
          --watchdog DEVICE        Feed this kernel watchdog.
          --gpio-chip N            The GPIO chip of the lines below (0).
          --libgpiod 1|2           The major version of the board's libgpiod (1).
          --pulse-line N           The pulse-per-second input.
          --valid-line N           The "forecast valid" output.
          --heartbeat-line N       The heartbeat output.
          --thermistor-bus N       Read a thermistor through an MCP3208 on this SPI bus.
          --thermistor-select N    Its chip select (0).
          --thermistor-channel N   Its input (0).
          --thermistor-beta K      The thermistor's B constant (3950).
          --steer                  Send a steering command each steer_interval, and apply it where there is a DAC.
          --dac-bus N              Tune the oscillator through an AD5328 on this SPI bus. Needs --checkpoints.
          --dac-select N           Its chip select (1).
          --dac-channel N          Its output, from 0 for A (0).
          --dac-range FRACTION     The change of frequency from the lowest voltage to the highest, such as 2e-8.
                                   Negative where the frequency falls.
          --allow-upsets           For tests only: let the ground flip bits of the predictor's state.
        """;

    private const int LargestProfileBytes = 64 * 1024;

    private readonly Dictionary<string, string> _values = [];

    /// <exception cref="FormatException">The message says what is wrong.</exception>
    public FirmwareArguments(string[] arguments)
    {
        // The options without a value.
        const string AllowUpsets = "--allow-upsets";
        const string Steer = "--steer";
        AllowsUpsets = arguments.Contains(AllowUpsets);
        Steers = arguments.Contains(Steer);
        arguments = Array.FindAll(arguments, argument => argument is not (AllowUpsets or Steer));

        for (var i = 0; i < arguments.Length; i += 2)
        {
            if (i + 1 == arguments.Length || !_values.TryAdd(arguments[i], arguments[i + 1]))
            {
                throw new FormatException($"{arguments[i]} needs one value");
            }
        }

        Port = Take("--port");
        Baud = Number("--baud", 50, 4_000_000) ?? 115200;
        Listen = Address("--listen");
        ListenUdp = Address("--listen-udp");
        SendUdp = Address("--send-udp");
        Receiver = Take("--receiver");
        ReceiverBaud = Number("--receiver-baud", 50, 4_000_000) ?? 115200;
        Profile = Take("--profile") is { } profile ? ReadProfile(profile) : "";
        Checkpoints = Take("--checkpoints");
        CheckpointInterval = Span("--checkpoint-every");
        Deadline = Span("--deadline");
        Priority = Number("--priority", 1, 99);
        Watchdog = Take("--watchdog");
        GpioChip = Number("--gpio-chip", 0, 999) ?? 0;
        Libgpiod = Number("--libgpiod", 1, 2) ?? 1;
        PulseLine = Number("--pulse-line", 0, 999);
        ValidLine = Number("--valid-line", 0, 999);
        HeartbeatLine = Number("--heartbeat-line", 0, 999);
        ThermistorBus = Number("--thermistor-bus", 0, 99);
        ThermistorSelect = Number("--thermistor-select", 0, 99) ?? 0;
        ThermistorChannel = Number("--thermistor-channel", 0, 7) ?? 0;
        ThermistorBeta = Number("--thermistor-beta", 1000, 10000) ?? 3950;
        DacBus = Number("--dac-bus", 0, 99);
        DacSelect = Number("--dac-select", 0, 99) ?? 1;
        DacChannel = Number("--dac-channel", 0, 7) ?? 0;
        DacRange = Fraction("--dac-range");
        foreach (var unknown in _values.Keys)
        {
            throw new FormatException($"{unknown} is not an option");
        }

        if (new object?[] { Port, Listen, ListenUdp }.Count(link => link is not null) != 1)
        {
            throw new FormatException("give one of --port, --listen and --listen-udp");
        }

        if (DacBus is not null && (!Steers || DacRange is null || Checkpoints is null))
        {
            throw new FormatException("--dac-bus needs --steer, --dac-range, and --checkpoints to keep its voltage in");
        }

        if (DacBus is not null && DacBus == ThermistorBus && DacSelect == ThermistorSelect)
        {
            throw new FormatException("the DAC and the thermistor's converter each need a chip select of their own");
        }

        if (Receiver is not null && Receiver == Port)
        {
            throw new FormatException("--receiver needs a port of its own, and not the link's");
        }

        if (SendUdp is not null && ListenAddress.Mismatch(ListenUdp, SendUdp) is { } mismatch)
        {
            throw new FormatException(mismatch);
        }
    }

    public string? Port { get; }

    public int Baud { get; }

    public IPEndPoint? Listen { get; }

    public IPEndPoint? ListenUdp { get; }

    public IPEndPoint? SendUdp { get; }

    public string? Receiver { get; }

    public int ReceiverBaud { get; }

    public string Profile { get; }

    public string? Checkpoints { get; }

    public Duration? CheckpointInterval { get; }

    public Duration? Deadline { get; }

    public bool AllowsUpsets { get; }

    public int? Priority { get; }

    public string? Watchdog { get; }

    public int GpioChip { get; }

    public int Libgpiod { get; }

    public int? PulseLine { get; }

    public int? ValidLine { get; }

    public int? HeartbeatLine { get; }

    public int? ThermistorBus { get; }

    public int ThermistorSelect { get; }

    public int ThermistorChannel { get; }

    public int ThermistorBeta { get; }

    public bool Steers { get; }

    public int? DacBus { get; }

    public int DacSelect { get; }

    public int DacChannel { get; }

    public double? DacRange { get; }

    private static string ReadProfile(string name)
    {
        if (Profiles.All.FirstOrDefault(profile => profile.Name == name) is { } builtIn)
        {
            return ProfileText.Format(builtIn);
        }

        if (new FileInfo(name) is not { Exists: true, Length: > 0 and <= LargestProfileBytes })
        {
            throw new FormatException($"{name} is neither a built-in profile nor a file of 1 to {LargestProfileBytes} bytes");
        }

        var (text, settings) = (File.ReadAllText(name), Profiles.Generic);
        return ProfileText.Apply(text, ref settings) is { } error
            ? throw new FormatException(error.Line > 0 ? $"{name}, line {error.Line}: {error.Cause}" : $"{name}: {error.Cause}")
            : text;
    }

    private string? Take(string name) => !_values.Remove(name, out var value) ? null : value.Length > 0 ? value : throw new FormatException($"{name} needs one value");

    private IPEndPoint? Address(string name) => Take(name) is { } text ? ListenAddress.Parse(name, text) : null;

    private int? Number(string name, int least, int most) => Take(name) is not { } text ? null
        : int.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most ? value
        : throw new FormatException($"{name} takes a whole number from {least} to {most}, not '{text}'");

    // The widest crystals pull by a few hundred parts in a million.
    private double? Fraction(string name) => Take(name) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && Math.Abs(value) is >= 1e-15 and <= 1e-3 ? value
        : throw new FormatException($"{name} takes a fractional frequency such as 2e-8, up to 1e-3, not '{text}'");

    private Duration? Span(string name) => Take(name) is not { } text ? null
        : Duration.TryParse(text, out var value) && value > Duration.Zero ? value
        : throw new FormatException($"{name} takes a duration such as 100ms, 30s or 5min, not '{text}'");
}
