using System.Collections.Concurrent;

namespace ImpreciseFlow.Exact.Lab.Solvers.Running;

/// <summary>
/// Keeps a process for each thread that uses it, and starts another after a crash or a hang. A first call may be slow,
/// as a lazy import is. So a process that is to be kept, or to confirm a hang, first answers an easy problem.
/// </summary>
internal sealed class ResidentRunner(string command) : Runner
{
    private readonly ConcurrentBag<ResidentProcess> idle = [];
    private TimeSpan start = LongestStart;

    public override SolverOutput Run(Request request, CancellationToken cancellation)
    {
        if (request.AfterOnly is not null)
            return RunAfresh(request, cancellation);
        var resident = ResidentProcess.Take(idle, request.FileName) ?? new(command, request.FileName);
        SolverOutput? output = null;
        try
        {
            bool needsEasy = resident.History is null && request.Easy is not null;
            if (!needsEasy || AskEasy(resident, request, cancellation)?.Answer is not null)
                output = Ask(resident, request, cancellation);
        }
        finally
        {
            if (output?.Answer is not null)
                idle.Add(resident);
            else
                resident.Dispose();
        }
        // A solver may leave after an answer, as one does that guards against its own leaks.
        return output ?? RunAfresh(request, cancellation);
    }

    public override SolverOutput? RunPatiently(Request request, CancellationToken cancellation)
    {
        using (var resident = new ResidentProcess(command, request.FileName))
        {
            if (AskEasy(resident, request, cancellation)?.Answer is null)
                return null;
            var prelude = request.AfterOnly ?? [];
            bool beginsWithEasy = prelude is [var first, ..] && first.SequenceEqual(request.Easy!());
            if (
                AnswersAll(resident, prelude.Skip(beginsWithEasy ? 1 : 0), request, cancellation)
                && resident.Ask(request with { CountsProcessorTime = true }, cancellation) is { } output
            )
            {
                return output;
            }
        }
        return RunBetweenEasyOnes(request with { AfterOnly = [] }, cancellation);
    }

    public override void Release()
    {
        while (idle.TryTake(out var resident))
            resident.Dispose();
    }

    /// <summary>The process is not kept, since the failure that it is to confirm may harm it.</summary>
    private SolverOutput RunAfresh(Request request, CancellationToken cancellation)
    {
        using var resident = new ResidentProcess(command, request.FileName);
        // How it ends on an earlier problem says nothing of this one, which it then gets alone.
        if (!AnswersAll(resident, request.AfterOnly ?? [], request, cancellation))
            return RunAfresh(request with { AfterOnly = [] }, cancellation);
        return Ask(resident, request, cancellation) ?? resident.Crash();
    }

    private bool AnswersAll(
        ResidentProcess resident,
        IEnumerable<byte[]> files,
        Request request,
        CancellationToken cancellation
    )
    {
        var earlier = request with { Timeout = request.Timeout + start, MostBytes = long.MaxValue };
        return files.All(file => resident.Ask(earlier with { File = () => file }, cancellation)?.Answer is not null);
    }

    private SolverOutput? AskEasy(ResidentProcess resident, Request request, CancellationToken cancellation) =>
        AskFirst(resident, request with { File = request.Easy! }, LongestStart, cancellation);

    private SolverOutput? Ask(ResidentProcess resident, Request request, CancellationToken cancellation) =>
        resident.History is null
            ? AskFirst(resident, request, start, cancellation)
            : resident.Ask(request, cancellation);

    /// <summary>The time of a first answer is mostly the start's, and tells nothing of the problem.</summary>
    private SolverOutput? AskFirst(
        ResidentProcess resident,
        Request request,
        TimeSpan allowance,
        CancellationToken cancellation
    )
    {
        var output = resident.Ask(request with { Timeout = request.Timeout + allowance }, cancellation);
        if (output?.Elapsed is not { } elapsed)
            return output;
        start = AllowanceFor(elapsed);
        return output with { Elapsed = null };
    }
}
