namespace LeoClock.Prediction;

/// <summary>What the monitor makes of a sample.</summary>
internal struct Verdict
{
    /// <summary>On the model's time.</summary>
    public SampleReport Report;

    /// <summary>Whether the model may have it. The rest holds only if so.</summary>
    public bool IsBelieved;

    /// <summary>Whether it ends a doubt, and so follows samples that the model has not had.</summary>
    public bool EndsDoubt;

    /// <summary>Whether the solutions have become so much noisier or cleaner that the record of errors is void.</summary>
    public bool IsNewSolution;

    /// <summary>The step that it confirms; zero where there is none.</summary>
    public ClockStep Step;

    /// <summary>How far the clock was expected to move since the last believed sample, and that move's variance.</summary>
    public double Motion;
    public double MotionVariance;

    public KalmanGain Gain;

    /// <summary>The most history that it adds. A gap is none.</summary>
    public Duration Observed;

    public void Note(Findings finding) => Report = Report with { Findings = Report.Findings | finding };

    public void Note(Findings finding, GpsInstant time, double miss) =>
        Report = new SampleReport(Report.Findings | finding, time, new ClockOffset(miss));
}
