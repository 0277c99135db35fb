namespace LeoClock.Bench;

/// <summary>The target or its link failed. The message is complete, and is shown as it is with exit status 3.</summary>
public sealed class TargetException(string message) : Exception(message);
