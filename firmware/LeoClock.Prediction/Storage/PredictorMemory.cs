namespace LeoClock.Prediction;

/// <summary>
/// All of a predictor's state, as guarded blocks. They are cut by who uses them, so that no call checks more than it
/// reads: a forecast reads the last three, a sample the first two as well, and only a normal point the model.
/// </summary>
internal sealed class PredictorMemory
{
    /// <summary>How much <see cref="Scrub"/> compares at a call.</summary>
    public const int ScrubbedBytes = 512;

    private readonly UpsetLog _log = new();
    private readonly Guarded[] _blocks;
    private readonly SettingsGuard _settings;
    private uint _scrubbedBlock;
    private uint _scrubbedBytes;

    /// <param name="filters">The adaptive model's, where they are not the built-in ones.</param>
    public PredictorMemory(PredictorSettings settings, FilterDesign[]? filters = null)
    {
        _settings = new SettingsGuard(settings, _log);
        Tracker = new Guarded<Tracker>(_log);
        Inputs = new Guarded<KnownInputs>(_log);
        Model = settings.Model == ModelKind.Adaptive
            ? new ModelStore<AdaptiveModel>(_log, known => new(known, filters ?? FilterDesigns.For(known)))
            : new ModelStore<FittedModel>(_log, known => new(known));
        Table = new Guarded<ForecastTable>(_log);
        Outlook = new Guarded<Outlook>(_log);
        Status = new Guarded<PredictorStatus>(_log);
        _blocks = [Tracker, Inputs, Model.Block, Table, Outlook, Status];
        _log.OnLoss = Start;
        Start();
    }

    public Guarded<Tracker> Tracker { get; }

    public Guarded<KnownInputs> Inputs { get; }

    public ModelStore Model { get; }

    public Guarded<ForecastTable> Table { get; }

    public Guarded<Outlook> Outlook { get; }

    public Guarded<PredictorStatus> Status { get; }

    public PredictorSettings Settings => _settings.Checked();

    public int Upsets => _log.Upsets;

    /// <summary>Compares the next slice of memory with its copy, and mends what it finds.</summary>
    public void Scrub()
    {
        var block = _blocks[_scrubbedBlock % _blocks.Length];
        var start = (int)Math.Min(_scrubbedBytes, (uint)block.Live.Length);
        var length = Math.Min(ScrubbedBytes, block.Live.Length - start);
        block.Scrub(start, length);
        var isDone = start + length == block.Live.Length;
        (_scrubbedBlock, _scrubbedBytes) = isDone ? (_scrubbedBlock + 1, 0) : (_scrubbedBlock, (uint)(start + length));
    }

    /// <summary>Flips one bit of the live state, for tests of all this. Each block is hit equally often.</summary>
    public void Upset(long bit)
    {
        var (place, block) = Math.DivRem((ulong)bit, (ulong)_blocks.Length);
        var bytes = _blocks[block].Live;
        bytes[(int)(place / 8 % (ulong)bytes.Length)] ^= (byte)(1 << (int)(place % 8));
    }

    /// <summary>Writes the state in the present version, and returns its length.</summary>
    public int Save(Span<byte> destination)
    {
        var codec = StateCodec.Saving(destination);
        var (version, model) = (StateCodec.Version, (byte)Tracker.Checked().Model);
        codec.Count(ref version, StateCodec.Version);
        codec.Value(ref model);
        Transfer(ref codec);
        return codec.Position;
    }

    /// <summary>Reads a state of any released version into a new predictor. Returns whether it was whole.</summary>
    public bool TryRestore(ReadOnlySpan<byte> state)
    {
        var codec = StateCodec.Restoring(state);
        var (version, model) = (0, (byte)0);
        codec.Count(ref version, StateCodec.Version);
        codec.Value(ref model);
        if (version == 0 || (ModelKind)model != Tracker.Value.Model)
        {
            return false;
        }

        if (version == StateCodec.Version)
        {
            Transfer(ref codec);
        }
        else
        {
            LegacyState.Read(ref codec, version, this);
        }

        var isWhole = !codec.Failed && codec.Position == state.Length;
        if (isWhole && !Model.Resume(Table) && Tracker.Value.HasSample)
        {
            Tracker.Value.Restart();
        }

        Tracker.Value.NoticeWarmth(Table.Value);
        Tracker.Commit();
        Inputs.Commit();
        return isWhole;
    }

    private void Transfer(ref StateCodec codec)
    {
        Tracker.Checked().Transfer(ref codec);
        Inputs.Checked().Transfer(ref codec);
        Model.Transfer(ref codec);
    }

    private void Start()
    {
        var settings = Settings;
        Tracker.Value = new Tracker(settings);
        Inputs.Value = new KnownInputs { GainError = settings.ActuatorGainError };
        Model.Start(settings);
        Table.Value = default;
        Outlook.Value = default;
        Status.Value = PredictorStatus.Of(Tracker.Value, Table.Value);
        foreach (var block in _blocks)
        {
            block.Commit();
        }
    }
}
