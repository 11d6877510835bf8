using System.Diagnostics;
using System.Runtime.ExceptionServices;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Machine;

namespace ImpreciseFlow.Exact.Lab.Hunting;

/// <summary>What came of one attempt.</summary>
/// <param name="Outcome">A failure without a finding is like one that is known.</param>
/// <param name="Arcs">The size of its problem.</param>
/// <param name="Finding">A failure, shrunk and confirmed.</param>
/// <param name="Reason">Why there is no verdict, if there is none.</param>
internal sealed record Attempt(Outcome Outcome, int Arcs = 0, Finding? Finding = null, string? Reason = null)
{
    /// <summary>Asked of a finding once all earlier attempts are over: whether one of those explains it.</summary>
    public Func<bool> IsRepeat { get; init; } = () => false;
}

/// <summary>
/// Makes numbered attempts on all cores, and tallies them in the order of their numbers, however the cores finish them.
/// </summary>
internal sealed class Search : IDisposable
{
    private readonly Action<HuntResult>? progress;
    private readonly CancellationTokenSource abandon;
    private readonly CancellationTokenSource deadline;
    private readonly Stopwatch clock = new();
    private readonly HashSet<string> names;
    private readonly SortedDictionary<long, Attempt?> finished = [];
    private readonly Lock gate = new();
    private HuntResult result = new([], 0, 0, null);
    private long begun;
    private long tallied;
    private ExceptionDispatchInfo? failure;

    public Search(HuntOptions options, Action<HuntResult>? progress, CancellationToken cancellation)
    {
        Options = options;
        this.progress = progress;
        names = [.. options.Known];
        abandon = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline = CancellationTokenSource.CreateLinkedTokenSource(abandon.Token);
    }

    public HuntOptions Options { get; }

    /// <summary>From then on no attempt begins, but what is under way is still judged, shrunk and confirmed.</summary>
    public CancellationToken Deadline => deadline.Token;

    /// <summary>From then on nothing more is wanted.</summary>
    public CancellationToken Abandoned => abandon.Token;

    public TimeSpan Elapsed => clock.Elapsed;

    private bool HasEnough => result.Cases.Count == Options.Count;

    /// <param name="attempt">Makes the attempt with a number. Null if nothing was tried.</param>
    /// <param name="mostAttempts">How many there are to make.</param>
    public HuntResult Run(Func<long, Attempt?> attempt, long mostAttempts = long.MaxValue)
    {
        var (shard, shards) = Options.Shard;
        try
        {
            Repeat(Options.Workers, turn => Finish(turn, attempt(turn * shards + shard % shards)), mostAttempts);
        }
        finally
        {
            // Even after an error, the cases that were found are heard of.
            foreach (var late in finished.Values)
                Tally(late);
        }
        return result;
    }

    /// <summary>Takes numbered turns on some threads until the deadline, and tallies nothing.</summary>
    public void Repeat(int threads, Action<long> takeTurn, long mostTurns = long.MaxValue)
    {
        deadline.CancelAfter(Options.Duration);
        clock.Start();
        Chunks.Run(threads, (_, _) => Work(takeTurn, mostTurns));
        failure?.Throw();
    }

    /// <summary>Brings the deadline forward to now.</summary>
    public void End() => deadline.Cancel();

    public void Dispose()
    {
        deadline.Dispose();
        abandon.Dispose();
    }

    private void Work(Action<long> takeTurn, long mostTurns)
    {
        try
        {
            while (!Deadline.IsCancellationRequested)
            {
                long turn = Interlocked.Increment(ref begun) - 1;
                if (turn >= mostTurns)
                    return;
                takeTurn(turn);
            }
        }
        catch (OperationCanceledException)
        {
            // The attempt had not come to an answer.
        }
        catch (Exception error)
        {
            failure ??= ExceptionDispatchInfo.Capture(error);
            abandon.Cancel();
        }
    }

    private void Finish(long turn, Attempt? attempt)
    {
        lock (gate)
        {
            finished[turn] = attempt;
            while (!HasEnough && finished.Remove(tallied, out var next))
            {
                tallied++;
                Tally(next);
            }
        }
        if (HasEnough)
            abandon.Cancel();
    }

    private void Tally(Attempt? attempt)
    {
        if (attempt is null || HasEnough)
            return;
        bool isNew = attempt.Finding is not null && !attempt.IsRepeat() && names.Add(attempt.Finding.Name);
        result = isNew ? result with { Cases = [.. result.Cases, new(attempt.Finding!)] } : Counted(attempt);
        result = result with { Attempts = result.Attempts + 1, MostArcs = Math.Max(result.MostArcs, attempt.Arcs) };
        progress?.Invoke(result);
    }

    private HuntResult Counted(Attempt attempt) =>
        attempt.Outcome switch
        {
            Outcome.Failed => result with { Repeats = result.Repeats + 1 },
            Outcome.Passed => result with { Passed = result.Passed + 1 },
            Outcome.Declined => result with { Declined = result.Declined + 1 },
            Outcome.Slow => result with { Slow = result.Slow + 1 },
            Outcome.Undecided => result with
            {
                Undecided = result.Undecided + 1,
                WhyUndecided = result.WhyUndecided ?? attempt.Reason,
            },
            _ => result,
        };
}
