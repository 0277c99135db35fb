using LeoClock.Prediction;

namespace LeoClock.Navigation;

/// <summary>What became of an epoch.</summary>
public enum SolutionStatus : byte
{
    Solved = 0,

    /// <summary>It lies between two multiples of the interval.</summary>
    Skipped = 1,

    /// <summary>Its tag is no later than that of an epoch that was solved, or is not a usable time.</summary>
    OutOfOrder = 2,

    TooFewSatellites = 3,

    /// <summary>There are enough satellites, but too few of them have an orbit and a clock.</summary>
    NoProducts = 4,

    /// <summary>The code gave no position, the geometry is too weak, or the clock's system is out of view.</summary>
    NoFix = 5,
}

/// <summary>One epoch's result. All from <see cref="Position"/> on hold only where it is solved.</summary>
/// <param name="Time">The round time that it holds for; the tag where it is not solved.</param>
public record struct NavigatorSolution(GpsInstant Time, SolutionStatus Status, ProductSource Source)
{
    /// <summary>The Earth-fixed centre of mass, in metres.</summary>
    public Vector3D Position { get; set; }

    /// <summary>The formal error in three dimensions, in metres.</summary>
    public double PositionSigma { get; set; }

    /// <summary>The system whose satellite clocks <see cref="Clock"/> counts from.</summary>
    public char System { get; set; }

    public ClockOffset Clock { get; set; }

    /// <summary>The clock's whole error: what is new at this epoch, and what lasts from one to the next.</summary>
    public ClockOffset ClockSigma { get; set; }

    public int Satellites { get; set; }

    /// <summary>How many ambiguities started anew because their phase broke or slipped.</summary>
    public int Slips { get; set; }

    public int RejectedCodes { get; set; }

    /// <summary>Whether none of the last solution's ambiguities is left, so that the clock may step.</summary>
    public bool IsRestart { get; set; }

    /// <summary>The whole milliseconds that the receiver's clock has jumped by since the last solution.</summary>
    public int MillisecondJump { get; set; }

    public readonly ClockSample ToSample() => new(Time, Clock, ClockSigma, Position.ToPosition());
}
