namespace LeoClock.Prediction;

/// <summary>
/// Stands between the samples and any model. A sample far from the clock's track is held back until its successors
/// show whether it was an outlier, a step, or the start of a reconvergence.
/// </summary>
internal sealed class Screen(ScoredModel model)
{
    // Enough for a median to ignore two outliers.
    private const int OpeningSamples = 12;

    // Three agreeing misses mean that the clock stepped; fewer may be a bad solution.
    private const int MissesThatConfirmAStep = 3;

    // More than two samples missing.
    private const double IntervalsOfAGap = 3.5;

    // A time this far ahead may be corrupt, and once accepted it would make every true sample late.
    private const double IntervalsOfATimeJump = 1000;

    // A burst of 20 outliers widens the tolerance tenfold; each step, by 40 %.
    private const double SigmasCountedForAnOutlier = 4;
    private const double SigmasCountedForAStep = 8;

    // At such sampling, waiting for two more samples takes minutes, and the input is a product whose jumps are day boundaries.
    // Forecasts then follow a suspect at once, unless the latest suspects have been outliers.
    private const double CoarseSeconds = 120;
    private const int MostLead = 2;

    private readonly Ring<ScreenedSample> _opening = new(16);
    private readonly Ring<ScreenedSample> _suspects = new(4);
    private ClockTrack _track;
    private UpstreamQuality _upstream;
    private SampleReport _report;
    private int _leadOfSteps;

    public bool HasSample => _opening.Count > 0;

    /// <summary>Whether enough samples have come to tell good ones from bad.</summary>
    public bool IsSettled => _opening.Count >= OpeningSamples;

    public ref readonly ClockTrack Track => ref _track;

    /// <summary>The time of the latest sample that was not dropped, whether accepted or still held back.</summary>
    public GpsInstant LatestTime => _suspects.Count > 0 ? _suspects.Newest.Time : _track.Last.Time;

    public SampleReport Add(in ScreenedSample stated)
    {
        _report = new SampleReport(Findings.None, stated.Time, default);
        if (HasSample && !IsInOrder(stated.Time))
        {
            return _report;
        }

        var sample = _upstream.WeighBySigma(stated);
        if (IsSettled)
        {
            Note((sample.Time - LatestTime) / _track.Interval > IntervalsOfAGap, Findings.Gap);
            Note(sample.Weight < 1 && _track.Last.Weight == 1, Findings.Reconvergence);
            Judge(sample);
        }
        else
        {
            Open(sample);
        }

        var followsSuspect = _suspects.Count > 0 && _track.Interval.Seconds >= CoarseSeconds && _leadOfSteps >= 0 && !IsTimeJump(_suspects.Newest);
        model.Provisional = followsSuspect ? _suspects.Newest.Offset - model.Model.Predict(_suspects.Newest.Time) : 0;
        return _report;
    }

    public void Transfer(ref StateCodec codec)
    {
        _opening.Transfer(ref codec);
        _suspects.Transfer(ref codec);
        codec.Value(ref _track);
        codec.Value(ref _upstream);
        codec.Value(ref _leadOfSteps);
    }

    private bool IsInOrder(GpsInstant time)
    {
        if (time < LatestTime && time > _track.Last.Time && IsTimeJump(_suspects[0]))
        {
            DropSuspects(keep: 0);
        }

        Note(time == LatestTime, Findings.Repeated);
        Note(time < LatestTime, Findings.Late);
        return time > LatestTime;
    }

    // The first samples go to the model unjudged. Once there are enough to judge by, it starts again on the good ones.
    private void Open(in ScreenedSample sample)
    {
        _opening.Add(sample);
        if (_opening.Count > 1)
        {
            _track = ClockTrack.From(_opening);
        }

        if (!IsSettled)
        {
            _track.Last = sample;
            model.Add(_track);
            return;
        }

        model.Restart();
        model.Add(_track);
        for (var i = 1; i < _opening.Count; i++)
        {
            Judge(_opening[i]);
        }
    }

    private void Judge(in ScreenedSample sample)
    {
        var miss = _track.Miss(sample);
        var joinsSuspects = _suspects.Count > 0 && Math.Abs(miss - _track.Miss(_suspects.Newest)) < Math.Abs(miss);
        if (Math.Abs(miss) <= _track.Tolerance(_track.Last, sample) && !joinsSuspects && !IsTimeJump(sample))
        {
            DropSuspects(keep: 0);
            Accept(sample);
            return;
        }

        _suspects.Add(sample);
        if (_suspects.Count < MissesThatConfirmAStep)
        {
            return;
        }

        if (SuspectsLieOnALine())
        {
            FollowSuspects();
        }
        else
        {
            DropSuspects(keep: MissesThatConfirmAStep - 1);
        }
    }

    private bool SuspectsLieOnALine()
    {
        var (first, middle, last) = (_suspects[0], _suspects[1], _suspects[2]);
        var onLine = double.Lerp(first.Offset, last.Offset, (middle.Time - first.Time) / (last.Time - first.Time));
        return Math.Abs(middle.Offset - onLine) <= _track.Tolerance(first, middle) / 2;
    }

    private void FollowSuspects()
    {
        var (before, first, last) = (_track.Last, _suspects[0], _suspects.Newest);
        var size = _track.Miss(first);
        var change = _track.Miss(last) - size;
        var slope = change / (last.Time - first.Time).Seconds;
        var sloped = Math.Abs(change) > _track.Tolerance(first, last) / 2;

        // Over a gap the clock's own wander outgrows the tolerance, as a random walk in frequency does.
        var wander = _track.Tolerance(before, first) * Math.Sqrt(_track.Intervals(before.Time, first.Time));
        var jumped = Math.Abs(size) > wander;
        if (jumped && sloped && slope * size < 0 && Math.Abs(change) < Math.Abs(size))
        {
            Note(Findings.Reconvergence, first);
            _upstream.Jumped(first.Time, size, -size / slope);
        }
        else if (jumped || sloped)
        {
            var unexplained = Math.Abs(size - slope * (first.Time - before.Time).Seconds) > wander;
            Note(sloped ? Findings.FrequencyStep | (unexplained ? Findings.PhaseStep : 0) : Findings.PhaseStep, first);
            Step(new ClockStep(first.Time, size, sloped ? slope : 0));
        }

        for (; _suspects.Count > 0; _suspects.RemoveOldest())
        {
            Accept(_suspects[0]);
        }
    }

    private void Step(in ClockStep step)
    {
        model.Step(step);
        _track.Last = _track.Last with { Offset = _track.Last.Offset + step.At(_track.Last.Time) };
        _track.Frequency += step.Frequency;
        _track.Widen(SigmasCountedForAStep);
        _leadOfSteps = Math.Min(_leadOfSteps + 1, MostLead);
    }

    private void Accept(in ScreenedSample sample)
    {
        _track.Follow(_upstream.WeighByJump(sample, _track.Scatter));
        model.Add(_track);
    }

    private void DropSuspects(int keep)
    {
        for (; _suspects.Count > keep; _suspects.RemoveOldest())
        {
            Note(Findings.Outlier, _suspects[0]);
            _track.Widen(SigmasCountedForAnOutlier);
            _leadOfSteps = Math.Max(_leadOfSteps - 1, -MostLead);
        }
    }

    private bool IsTimeJump(in ScreenedSample sample) => _track.Intervals(_track.Last.Time, sample.Time) > IntervalsOfATimeJump;

    private void Note(Findings finding, in ScreenedSample first) => _report = new SampleReport(_report.Findings | finding, first.Time, new ClockOffset(_track.Miss(first)));

    private void Note(bool found, Findings finding) => _report = _report with { Findings = _report.Findings | (found ? finding : 0) };
}
