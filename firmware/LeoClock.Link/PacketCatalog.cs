namespace LeoClock.Link;

/// <summary>Every packet, for ground code that decodes or documents whatever comes.</summary>
public static class PacketCatalog
{
    /// <summary>A new packet with empty fields; null for an id that this release does not know.</summary>
    public static IPacket? Create(PacketId id) => id switch
    {
        PacketId.NoOp => default(NoOpCommand),
        PacketId.VersionRequest => default(VersionRequest),
        PacketId.Configure => default(ConfigureCommand),
        PacketId.Reset => default(ResetCommand),
        PacketId.ResetCounters => default(ResetCountersCommand),
        PacketId.ClockSample => default(ClockSampleCommand),
        PacketId.ForecastRequest => default(ForecastRequest),
        PacketId.CoefficientRequest => default(CoefficientRequest),
        PacketId.HousekeepingRequest => default(HousekeepingRequest),
        PacketId.BroadcastRequest => default(BroadcastRequest),
        PacketId.TimeAtTone => default(TimeAtToneCommand),
        PacketId.DeviceRequest => default(DeviceRequest),
        PacketId.Upset => default(UpsetCommand),
        PacketId.Temperature => default(TemperatureCommand),
        PacketId.RadiationRequest => default(RadiationRequest),
        PacketId.RateChange => default(RateChangeCommand),
        PacketId.PhaseStep => default(PhaseStepCommand),
        PacketId.SteeringRequest => default(SteeringRequest),
        PacketId.WideBroadcastRequest => default(WideBroadcastRequest),
        PacketId.ConfigureNavigator => default(ConfigureNavigatorCommand),
        PacketId.Observations => default(ObservationsCommand),
        PacketId.Ephemeris => default(EphemerisCommand),
        PacketId.PreciseOrbit => default(PreciseOrbitCommand),
        PacketId.PreciseClocks => default(PreciseClocksCommand),
        PacketId.Antenna => default(AntennaCommand),
        PacketId.CodeBias => default(CodeBiasCommand),
        PacketId.Attitude => default(AttitudeCommand),
        PacketId.BandObservations => new ObservationsCommand { NamesBands = true },
        PacketId.BandBias => new CodeBiasCommand { NamesBands = true },
        PacketId.Acknowledgement => default(Acknowledgement),
        PacketId.Version => default(VersionTelemetry),
        PacketId.Forecast => default(ForecastTelemetry),
        PacketId.Coefficients => default(CoefficientTelemetry),
        PacketId.Event => default(EventTelemetry),
        PacketId.Housekeeping => default(Housekeeping),
        PacketId.Broadcast => default(BroadcastTelemetry),
        PacketId.EpochForecast => default(EpochForecast),
        PacketId.Devices => default(DeviceTelemetry),
        PacketId.Radiation => default(RadiationTelemetry),
        PacketId.Steering => default(SteeringTelemetry),
        PacketId.WideBroadcast => default(WideBroadcastTelemetry),
        PacketId.Solution => default(SolutionTelemetry),
        PacketId.ReceiverSample => default(ReceiverSampleTelemetry),
        _ => null,
    };
}
