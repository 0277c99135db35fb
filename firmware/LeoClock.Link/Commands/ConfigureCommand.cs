namespace LeoClock.Link;

public record struct ConfigureCommand(string Profile) : IPacket
{
    public readonly PacketId Id => PacketId.Configure;

    public readonly string Summary => "Replaces the settings and forgets every sample. Settings that fail their checks change nothing.";

    public void Describe(FieldCodec fields)
    {
        Profile = fields.Text("profile", Profile, "The text of a profile file. A setting that it leaves out has its generic value.");
    }
}
