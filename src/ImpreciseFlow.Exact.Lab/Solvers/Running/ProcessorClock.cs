using System.Diagnostics;
using System.Globalization;
using ImpreciseFlow.Exact.Formats.Text;

namespace ImpreciseFlow.Exact.Lab.Solvers.Running;

/// <summary>
/// The processor time that a solver has had for one problem. On a busy machine a solver that computes may get little
/// of the time that passes. Only Linux tells; elsewhere no solver is owed any.
/// </summary>
internal sealed class ProcessorClock
{
    /// <summary>The unit of the times in /proc.</summary>
    private const double TicksPerSecond = 100;

    /// <summary>However little it is given, the wait ends after so many time-outs.</summary>
    private const int MostStretch = 100;

    private const int Samples = 5;

    // Places among the fields of a stat file that follow the name.
    private const int SessionField = 3;
    private static readonly Range TimeFields = 11..15;

    private readonly long start = Stopwatch.GetTimestamp();
    private readonly string session;
    private readonly string? errorPipe;
    private readonly TimeSpan allowed;
    private readonly TimeSpan usedBefore;

    public ProcessorClock(SolverProcess process, TimeSpan allowed)
    {
        this.allowed = allowed;
        session = $"{process.Id}";
        errorPipe = Try(() => new FileInfo($"/proc/self/fd/{process.ErrorDescriptor}").LinkTarget);
        usedBefore = TimeUsed(Members());
    }

    /// <summary>What it has not had of its time. Zero if it is waiting, since more would not help it.</summary>
    public TimeSpan StillOwed()
    {
        var members = Members();
        var owed = allowed - (TimeUsed(members) - usedBefore);
        bool mayGoOn = owed > TimeSpan.Zero && Stopwatch.GetElapsedTime(start) < MostStretch * allowed;
        return mayGoOn && KeepsComputing(members) ? owed : TimeSpan.Zero;
    }

    /// <summary>A process may end at any moment, and its files with it.</summary>
    private static T? Try<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return OperatingSystem.IsLinux() ? read() : null;
        }
        catch (Exception error) when (Files.IsFileError(error))
        {
            return null;
        }
    }

    private static string[] FoldersIn(string folder) => Try(() => Directory.GetDirectories(folder)) ?? [];

    /// <summary>The fields after the name, which may hold blanks. The first is the state.</summary>
    private static string[] Stat(string folder) =>
        Try(() => File.ReadAllText($"{folder}/stat"))?.Split(") ")[^1].Split(' ') ?? [];

    /// <summary>Their own, and that of the children that they have waited for.</summary>
    private static TimeSpan TimeUsed(List<string> members)
    {
        long ticks = members
            .SelectMany(member => Stat(member).Take(TimeFields))
            .Sum(field => long.Parse(field, CultureInfo.InvariantCulture));
        return TimeSpan.FromSeconds(ticks / TicksPerSecond);
    }

    /// <summary>Whether some thread is running, or ready to, at most of a few moments.</summary>
    private static bool KeepsComputing(List<string> members)
    {
        int busy = 0;
        for (int sample = 0; sample < Samples; sample++)
        {
            var threads = members.SelectMany(member => FoldersIn($"{member}/task"));
            busy += threads.Any(thread => Stat(thread) is ["R", ..]) ? 1 : 0;
            Thread.Sleep(10);
        }
        return 2 * busy > Samples;
    }

    /// <summary>
    /// The folders of the processes in its session, and of those that were lent its standard error, as the Python
    /// module's forks are.
    /// </summary>
    private List<string> Members()
    {
        bool IsMember(string folder) =>
            Stat(folder).ElementAtOrDefault(SessionField) == session
            || (errorPipe is not null && Try(() => new FileInfo($"{folder}/fd/2").LinkTarget) == errorPipe);
        return [.. FoldersIn("/proc").Where(folder => char.IsAsciiDigit(folder[^1]) && IsMember(folder))];
    }
}
