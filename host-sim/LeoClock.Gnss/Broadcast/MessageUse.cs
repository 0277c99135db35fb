using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Gnss;

/// <summary>
/// When a receiver would use a navigation message. GPS sends one for two hours before its epoch; Galileo and BDS send
/// theirs from their epoch on.
/// </summary>
public static class MessageUse
{
    private static readonly Duration GpsLead = Duration.FromHours(2);

    // Enough to put the first message after an upload behind the one that it replaces.
    private static readonly Duration UploadDelay = Duration.FromMinutes(2);

    public static GpsInstant FirstUse(this BroadcastEphemeris message) =>
        message.OrbitEpoch - (message.Satellite.System == 'G' ? GpsLead : default);

    public static GpsInstant LastUse(this BroadcastEphemeris message) =>
        message.OrbitEpoch + Duration.FromHours(message.Satellite.System == 'E' ? 4 : 2);

    /// <summary>
    /// Each satellite's messages. Of Galileo's it takes F/NAV if it can, whose clock is for E1 with E5a.
    /// </summary>
    public static List<List<BroadcastEphemeris>> BySatellite(this IEnumerable<BroadcastEphemeris> messages) =>
        [
            .. messages
                .GroupBy(message => message.Satellite)
                .OrderBy(group => group.Key)
                .Select(group =>
                    group.Where(message => !message.IsGalileoINav).ToList() is [_, ..] preferred
                        ? preferred
                        : [.. group]),
        ];

    /// <summary>
    /// The seconds to take off the clock, to make it that of the pair that precise clocks refer to. BDS broadcasts the
    /// clock of B3I, and Galileo's I/NAV that of E1 with E5b. Both of Galileo's clocks give the same one for E1 alone.
    /// </summary>
    public static double DelayOfPair(this BroadcastEphemeris message) => message switch
    {
        { Satellite.System: 'C' } => BandPair.Of('C').Combine(message.GroupDelay, 0),
        { IsGalileoINav: true } => message.SecondGroupDelay - message.GroupDelay,
        _ => 0,
    };

    /// <summary>The metres to take off a code on other carriers; null where the message does not tell.</summary>
    public static double? CodeBias(this BroadcastEphemeris message, BandPair bands) =>
        (message.DelayOn(bands.First), message.DelayOn(bands.Second)) is ({ } first, { } second)
            ? Physics.SpeedOfLight * bands.Combine(first, second)
            : null;

    /// <summary>When a receiver first had the message: as the file says, or else as soon as it holds.</summary>
    public static GpsInstant Received(this BroadcastEphemeris message) =>
        message.Transmitted ?? message.FirstUse() + (FollowsUpload(message) ? UploadDelay : default);

    /// <summary>Of one satellite's messages that hold at this time, the one sent last, healthy or not.</summary>
    public static BroadcastEphemeris? InUse(this IEnumerable<BroadcastEphemeris> messages, GpsInstant time) => messages
        .Where(message => message.Received() <= time && time <= message.LastUse())
        .MaxBy(message => (message.Received(), message.OrbitEpoch));

    /// <summary>A carrier's group delay in seconds, against the pair that precise clocks refer to.</summary>
    private static double? DelayOn(this BroadcastEphemeris message, Band band) => band.Name switch
    {
        "L1" or "L2" or "E1" or "E5a" => band.Dispersion * message.GroupDelay,
        "E5b" when message.IsGalileoINav => message.GroupDelay + (band.Dispersion - 1) * message.SecondGroupDelay,
        "B1I" => message.GroupDelay - message.DelayOfPair(),
        "B2I" when message.Satellite.Number <= SignalInSpace.LastOfBds2 =>
            message.SecondGroupDelay - message.DelayOfPair(),
        "B3I" => -message.DelayOfPair(),
        _ => null,
    };

    /// <summary>
    /// GPS marks the first message after an upload by an epoch just short of the hour (IS-GPS-200, 20.3.4.5).
    /// </summary>
    private static bool FollowsUpload(BroadcastEphemeris message) =>
        message.Satellite.System == 'G' && message.OrbitSecondOfWeek % 3600 > 3600 - UploadDelay.Seconds;
}
