using System.Net;
using System.Net.Sockets;

namespace LeoClock.Firmware;

/// <summary>
/// The same frames over TCP, to one client at a time. A newcomer waits until that client has left, or until the
/// newcomer has spoken and the client has fallen silent. So a silent connection locks out no one, and ousts no one.
/// </summary>
internal sealed class TcpTransport : Transport
{
    // Longer than the bench's tools pause between commands, and shorter than they wait for a first answer.
    private const long SilenceMilliseconds = 3000;

    private readonly Socket _listener;
    private Socket? _client;
    private Socket? _newcomer;
    private bool _newcomerHasSpoken;
    private long _clientHoldsUntil;

    public TcpTransport(IPEndPoint address)
    {
        try
        {
            _listener = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { Blocking = false };
            _listener.Bind(address);
            _listener.Listen();
        }
        catch (SocketException e)
        {
            throw new IOException($"can't listen on {address}: {e.Message}", e);
        }
    }

    public override EndPoint? Address => _listener.LocalEndPoint;

    public override int Descriptor => _client is null ? Libc.NoDescriptor : (int)_client.Handle;

    // Behind a newcomer that has spoken, others keep their places in the kernel's queue.
    public override int DoorDescriptor => _newcomerHasSpoken ? Libc.NoDescriptor : (int)_listener.Handle;

    public override void AnswerDoor(bool isKnocking)
    {
        _newcomerHasSpoken = _newcomer is not null && Libc.HasBytes((int)_newcomer.Handle);
        if (isKnocking && !_newcomerHasSpoken)
        {
            _newcomer?.Dispose();
            _newcomer = Accept();
        }

        var takesOver = _newcomerHasSpoken && Environment.TickCount64 >= _clientHoldsUntil;
        if (_newcomer is not null && (_client is null || takesOver))
        {
            DropClient();
            _client = _newcomer;
            _clientHoldsUntil = _newcomerHasSpoken ? Environment.TickCount64 + SilenceMilliseconds : 0;
            _newcomer = null;
            _newcomerHasSpoken = false;
        }
    }

    public override ReadOnlySpan<byte> Read(Span<byte> buffer)
    {
        var count = ReadOrEnd(buffer);
        if (count < 0)
        {
            DropClient();
            return [];
        }

        _clientHoldsUntil = Environment.TickCount64 + SilenceMilliseconds;
        return buffer[..count];
    }

    public override void Write(ReadOnlySpan<byte> bytes) => base.Write(_client is null ? [] : bytes);

    public override void Dispose()
    {
        DropClient();
        _newcomer?.Dispose();
        _listener.Dispose();
    }

    private Socket? Accept()
    {
        Socket? socket = null;
        try
        {
            socket = _listener.Accept();
            socket.Blocking = false;
            socket.NoDelay = true;

            // Without this, a client that lost power would keep the telemetry from a newcomer who only listens.
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, 10);
            return socket;
        }
        catch (SocketException)
        {
            // The client gave up between knocking and being let in.
            socket?.Dispose();
            return null;
        }
    }

    private void DropClient()
    {
        _client?.Dispose();
        _client = null;
    }
}
