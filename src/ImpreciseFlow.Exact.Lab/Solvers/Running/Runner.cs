using System.Diagnostics;
using ImpreciseFlow.Exact.Networks;

namespace ImpreciseFlow.Exact.Lab.Solvers.Running;

/// <summary>One problem for a solver.</summary>
/// <param name="Problem">The problem.</param>
/// <param name="File">The same as the solver reads it.</param>
/// <param name="Timeout">How long it may take.</param>
internal sealed record Request(Problem Problem, Func<byte[]> File, TimeSpan Timeout)
{
    /// <summary>If not null, nothing is kept from other runs. A resident solver gets just these files first.</summary>
    public IReadOnlyList<byte[]>? AfterOnly { get; init; }

    /// <summary>The file of a problem that is no work, so that its time is that of the solver's start.</summary>
    public Func<byte[]>? Easy { get; init; }

    /// <summary>Whether a solver that computes is held to its processor time, which a busy machine stretches.</summary>
    public bool CountsProcessorTime { get; init; }

    /// <summary>Some solvers tell the form by the ending.</summary>
    public string FileName { get; init; } = "problem.min";

    /// <summary>The most output that an answer and a log can need.</summary>
    public long MostBytes { get; init; } = (1L << 20) + 400L * (Problem.Network.ArcCount + Problem.Network.NodeCount);
}

/// <summary>A way to have a solver answer. It may be used from several threads at once.</summary>
internal abstract class Runner
{
    /// <summary>What a new process gets for its start, until we know better.</summary>
    protected static readonly TimeSpan LongestStart = TimeSpan.FromSeconds(10);

    public abstract SolverOutput Run(Request request, CancellationToken cancellation);

    /// <summary>
    /// A run whose time-out is due to the problem, and not to the solver's start or a busy machine. Null if it ran
    /// out of time and that is not sure.
    /// </summary>
    public virtual SolverOutput? RunPatiently(Request request, CancellationToken cancellation) =>
        Run(request, cancellation);

    /// <summary>Ends whatever is kept between runs. It can still be used afterwards.</summary>
    public virtual void Release() { }

    /// <summary>What a process gets for its start, if the last one took this long.</summary>
    protected static TimeSpan AllowanceFor(TimeSpan start) => 3 * start < LongestStart ? 3 * start : LongestStart;

    /// <summary>
    /// For a solver whose process takes one problem only. The easy problem shows what to allow for its start, and
    /// after a time-out, that this left it at least half of its time.
    /// </summary>
    protected SolverOutput? RunBetweenEasyOnes(Request request, CancellationToken cancellation)
    {
        var easy = request with { File = request.Easy!, AfterOnly = [] };
        TimeSpan? TimeOfEasy(TimeSpan limit)
        {
            long start = Stopwatch.GetTimestamp();
            bool isLate = Run(easy with { Timeout = limit }, cancellation).IsTimeout;
            var elapsed = Stopwatch.GetElapsedTime(start);
            return isLate || elapsed > limit ? null : elapsed;
        }
        if (TimeOfEasy(request.Timeout + LongestStart) is not { } before)
            return null;
        var allowance = AllowanceFor(before);
        var output = Run(
            request with
            {
                Timeout = request.Timeout + allowance,
                CountsProcessorTime = true,
            },
            cancellation
        );
        return output.IsTimeout && TimeOfEasy(allowance + request.Timeout / 2) is null ? null : output;
    }
}
