namespace LeoClock.Link;

public readonly record struct NoOpCommand : IPacket
{
    public PacketId Id => PacketId.NoOp;

    public string Summary => "Does nothing but count and be acknowledged.";

    public void Describe(FieldCodec fields)
    {
    }
}

public readonly record struct VersionRequest : IPacket
{
    public PacketId Id => PacketId.VersionRequest;

    public string Summary => "Asks for a Version packet.";

    public void Describe(FieldCodec fields)
    {
    }
}

public readonly record struct ResetCommand : IPacket
{
    public PacketId Id => PacketId.Reset;

    public string Summary => "Forgets every sample and the time at the tone, and keeps the settings.";

    public void Describe(FieldCodec fields)
    {
    }
}

public readonly record struct ResetCountersCommand : IPacket
{
    public PacketId Id => PacketId.ResetCounters;

    public string Summary => "Zeroes the counters and step times in housekeeping.";

    public void Describe(FieldCodec fields)
    {
    }
}

public readonly record struct HousekeepingRequest : IPacket
{
    public PacketId Id => PacketId.HousekeepingRequest;

    public string Summary => "Asks for a Housekeeping packet.";

    public void Describe(FieldCodec fields)
    {
    }
}
