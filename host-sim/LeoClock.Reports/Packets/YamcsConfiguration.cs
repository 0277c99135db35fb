using LeoClock.Bench;

namespace LeoClock.Reports;

/// <summary>The files of a Yamcs server with one instance, which needs no class but Yamcs's own.</summary>
internal static class YamcsConfiguration
{
    public const string MissionDatabase = "mdb/leoclock.xtce.xml";

    public const string Server = """
        instances: [leoclock]
        dataDir: yamcs-data

        # Yamcs signs its tokens with this. Replace it before anyone else can reach the server.
        secretKey: leoclock-bench-only

        services:
          - class: org.yamcs.http.HttpServer
            args:
              # With no etc/security.yaml every visitor is a guest who may send commands, so only this machine is
              # served. From another one, use `ssh -L 8090:127.0.0.1:8090 HOST`. Before you give another address,
              # turn on authentication in etc/security.yaml, give tlsCert and tlsKey here, and replace the key above.
              address: 127.0.0.1
              port: 8090

        """;

    public const string Processors = """
        realtime:
          config:
            subscribeAll: true
          services:
            - class: org.yamcs.StreamTmPacketProvider
            - class: org.yamcs.StreamTcCommandReleaser
            - class: org.yamcs.tctm.StreamParameterProvider

        # The web interface's replays and plots go through these.
        Archive: &replay
          services:
            - class: org.yamcs.tctm.ReplayService
        ArchiveRetrieval: *replay
        ParameterArchive: *replay

        """;

    public static string Instance => $$"""
        # Start `leoclock bridge --target T --send-udp {{UdpBridge.TelemetryPort}}`,
        # or the firmware with `--listen-udp {{UdpBridge.CommandPort}} --send-udp {{UdpBridge.TelemetryPort}}`.
        mdb:
          - type: xtce
            args: {file: {{MissionDatabase}}}

        dataLinks:
          - name: leoclock-telemetry
            class: org.yamcs.tctm.UdpTmDataLink
            stream: tm_realtime
            # Yamcs takes these datagrams on every interface: where others can reach the port, let a firewall shut it.
            port: {{UdpBridge.TelemetryPort}}
            packetPreprocessorClassName: org.yamcs.tctm.GenericPacketPreprocessor
            packetPreprocessorArgs:
              # The header has no time, so packets get that of their arrival. Its first four bytes end with the count.
              timestampOffset: -1
              seqCountOffset: 0
          - name: leoclock-commands
            class: org.yamcs.tctm.UdpTcDataLink
            stream: tc_realtime
            host: 127.0.0.1
            port: {{UdpBridge.CommandPort}}

        streamConfig:
          tm:
            - {name: tm_realtime, processor: realtime}
          tc:
            - {name: tc_realtime, processor: realtime}
          cmdHist: [cmdhist_realtime]
          event: [events_realtime]
          param: [sys_param, proc_param]

        services:
          - class: org.yamcs.ProcessorCreatorService
            args: {name: realtime, type: realtime}
          - class: org.yamcs.archive.XtceTmRecorder
          - class: org.yamcs.archive.CommandHistoryRecorder
          - class: org.yamcs.archive.EventRecorder
          - class: org.yamcs.archive.ReplayServer
          - class: org.yamcs.parameterarchive.ParameterArchive

        """;
}
