namespace LeoClock.Link;

public enum CommandStatus : byte
{
    Accepted = 0,
    UnknownCommand = 1,
    WrongLength = 2,
    InvalidArgument = 3,
    InvalidSettings = 4,
}

public record struct Acknowledgement(int CommandCount, PacketId Command, CommandStatus Status, int ReplyPackets) : IPacket
{
    public readonly PacketId Id => PacketId.Acknowledgement;

    public readonly string Summary => "Ends the reply to every command that arrives whole.";

    public void Describe(FieldCodec fields)
    {
        CommandCount = fields.Word("command_count", CommandCount, "The command's sequence count.");
        Command = (PacketId)fields.Byte("command_id", (int)Command, "The command's packet id.");
        Status = fields.Choice("status", Status, "Whether the command was applied.");
        ReplyPackets = fields.Byte("reply_packets", ReplyPackets, "How many packets just before this one belong to the reply.");
    }
}
