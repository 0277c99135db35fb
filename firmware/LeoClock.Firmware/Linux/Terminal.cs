using System.Text;

namespace LeoClock.Firmware;

/// <summary>Lines of text. System.Console would add its encodings and terminal handling to the binary.</summary>
internal static class Terminal
{
    private const int StandardOutput = 1;
    private const int StandardError = 2;

    public static void Say(string line) => _ = Libc.Write(StandardOutput, Encoding.UTF8.GetBytes(line + "\n"));

    public static void Complain(string cause) =>
        _ = Libc.Write(StandardError, Encoding.UTF8.GetBytes($"leoclock-firmware: {cause}\n"));
}
