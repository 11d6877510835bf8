using System.Text.RegularExpressions;

namespace ImpreciseFlow.Exact.Lab.Solvers.Running;

/// <summary>What a solver printed, or how it failed to.</summary>
/// <param name="Answer">Null after a crash or a time-out.</param>
/// <param name="Complaint">What went wrong in a crash.</param>
internal sealed partial record SolverOutput(string? Answer, string? Complaint = null)
{
    public static readonly SolverOutput TimedOut = new(Answer: null);

    private static readonly Dictionary<int, string> Signals = new()
    {
        [4] = "SIGILL",
        [6] = "SIGABRT",
        [8] = "SIGFPE",
        [9] = "SIGKILL",
        [11] = "SIGSEGV",
    };

    /// <summary>The signal that ended it, such as SIGSEGV.</summary>
    public string? Signal { get; init; }

    /// <summary>The last lines of its standard error.</summary>
    public IReadOnlyList<string> Errors { get; init; } = [];

    /// <summary>
    /// The time that the problem took. Null if that is not known apart from a resident solver's start.
    /// </summary>
    public TimeSpan? Elapsed { get; init; }

    /// <summary>The problems that the same process had before, the latest last. Long histories are cut.</summary>
    public History? Earlier { get; init; }

    public bool IsTimeout => Answer is null && Complaint is null;

    public static SolverOutput Crashed(string complaint) => new(null, complaint);

    /// <summary>A crash, by its exit code. A shell reports a signal as 128 more than its number.</summary>
    public static SolverOutput Exited(int code, string[] errors)
    {
        string? signal = OperatingSystem.IsWindows() ? null : Signals.GetValueOrDefault(code - 128);
        // The shell's own word on a signal says nothing new.
        string[] own = signal is null ? errors : Array.FindAll(errors, line => !ShellReport().IsMatch(line));
        string ending = signal is not null ? $"it was ended by {signal}" : $"it exited with code {code}";
        return Crashed(ErrorLines.Headline(own) is { } error ? $"{ending} ({error})" : ending) with
        {
            Signal = signal,
            Errors = own,
        };
    }

    [GeneratedRegex("^(Aborted|Segmentation fault|Killed|Floating point exception|Illegal instruction)")]
    private static partial Regex ShellReport();
}

/// <summary>The files that a process was sent. The list grows at its head, so keeping one costs nothing.</summary>
internal sealed record History(byte[] Latest, History? Before, int Count)
{
    /// <summary>The last few, in the order in which they were sent.</summary>
    public List<byte[]> Last(int count)
    {
        List<byte[]> files = [];
        for (var entry = this; entry is not null && files.Count < count; entry = entry.Before)
            files.Add(entry.Latest);
        files.Reverse();
        return files;
    }
}
