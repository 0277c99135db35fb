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
          --allow-upsets           For tests only: let the ground flip bits of the predictor's state.
        """;

    private const int LargestProfileBytes = 64 * 1024;

    private readonly Dictionary<string, string> _values = [];

    /// <exception cref="FormatException">The message says what is wrong.</exception>
    public FirmwareArguments(string[] arguments)
    {
        // The one option without a value.
        const string AllowUpsets = "--allow-upsets";
        AllowsUpsets = arguments.Contains(AllowUpsets);
        arguments = Array.FindAll(arguments, argument => argument != AllowUpsets);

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
        foreach (var unknown in _values.Keys)
        {
            throw new FormatException($"{unknown} is not an option");
        }

        if (new object?[] { Port, Listen, ListenUdp }.Count(link => link is not null) != 1)
        {
            throw new FormatException("give one of --port, --listen and --listen-udp");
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

    private Duration? Span(string name) => Take(name) is not { } text ? null
        : Duration.TryParse(text, out var value) && value > Duration.Zero ? value
        : throw new FormatException($"{name} takes a duration such as 100ms, 30s or 5min, not '{text}'");
}
