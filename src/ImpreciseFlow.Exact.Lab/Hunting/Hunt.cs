using System.Runtime.ExceptionServices;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Shrinking;
using ImpreciseFlow.Exact.Lab.Support;

namespace ImpreciseFlow.Exact.Lab.Hunting;

/// <summary>What a hunt found.</summary>
/// <param name="Cases">The new cases, in the order of their attempts.</param>
/// <param name="Attempts">How many problems were tried.</param>
/// <param name="Repeats">How many failures were like one that was known already.</param>
/// <param name="Proof">What Z3 proved not to exist, if it did.</param>
public sealed record HuntResult(IReadOnlyList<Case> Cases, long Attempts, int Repeats, string? Proof);

/// <summary>
/// Aims problems at a suspect, and confirms, shrinks and tells apart the failures. Each attempt depends on the seed and its
/// number alone, and results are taken in the order of those numbers, however the cores finish them.
/// </summary>
public sealed class Hunt
{
    private readonly Aim aim;
    private readonly List<Strategy> strategies;
    private readonly Action<HuntResult>? progress;
    private readonly CancellationTokenSource stop;
    private readonly HashSet<string> names;
    private readonly SortedDictionary<long, Case?> finished = [];
    private readonly Lock gate = new();
    private HuntResult result = new([], 0, 0, null);
    private long started = -1;
    private ExceptionDispatchInfo? failure;

    private Hunt(Aim aim, Action<HuntResult>? progress, CancellationTokenSource stop) =>
        (this.aim, strategies, this.progress, this.stop, names) = (aim, Catalogue.Choose(aim), progress, stop, [.. aim.Options.Known]);

    /// <summary>Runs until it has enough cases, its time is up or it is cancelled. In each event it returns what it has.</summary>
    /// <param name="suspect">An arithmetic or a solver.</param>
    /// <param name="options">The options.</param>
    /// <param name="progress">Hears of the result so far after each attempt, from one thread at a time.</param>
    /// <param name="cancellation">Ends the hunt early.</param>
    /// <exception cref="InputException">The options do not suit the suspect, or the solver cannot solve even a trivial problem.</exception>
    public static HuntResult Run(
        Suspect suspect,
        HuntOptions? options = null,
        Action<HuntResult>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Shard.Count);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var hunt = new Hunt(new Aim(suspect, options, stop.Token), progress, stop);
        suspect.Prepare(cancellation);
        stop.CancelAfter(options.Duration);
        Pieces.Run(options.Below is null ? options.Workers : 1, (_, _) => hunt.Work());
        hunt.failure?.Throw();
        foreach (var found in hunt.finished.Values)
            hunt.Take(found);
        return hunt.result with { Proof = hunt.aim.Proof };
    }

    private void Work()
    {
        try
        {
            // A search below a bound is a single attempt.
            while (!stop.IsCancellationRequested && (aim.Options.Below is null || started < 0))
            {
                long turn = Interlocked.Increment(ref started);
                var found = Attempt(turn * aim.Options.Shard.Count + aim.Options.Shard.Index % aim.Options.Shard.Count);
                lock (gate)
                {
                    finished[turn] = found;
                    while (result.Cases.Count < aim.Options.Count && finished.Remove(result.Attempts, out var next))
                        Take(next);
                }
                if (result.Cases.Count == aim.Options.Count)
                    break;
            }
        }
        catch (Exception error)
        {
            failure ??= error is OperationCanceledException ? null : ExceptionDispatchInfo.Capture(error);
        }
        stop.Cancel();
    }

    private Case? Attempt(long number)
    {
        var dice = new Dice(aim.Options.Seed, number);
        // Each strategy has one turn first. After that they are drawn, so that no shard is left with only some.
        var strategy = number < strategies.Count ? strategies[(int)number] : dice.Pick(strategies);
        if (
            strategy.Propose(aim, dice, number) is not { } proposal
            || aim.Suspect.Test(proposal, null, stop.Token) is not { } found
            || !aim.Keeps(found)
        )
        {
            return null;
        }

        return strategy.Finish(aim, found, () => Shrinker.Shrink(found, aim.Suspect, stop.Token));
    }

    private void Take(Case? found)
    {
        if (result.Cases.Count == aim.Options.Count)
            return;
        bool isNew = found is not null && names.Add(found.Name);
        result = new(isNew ? [.. result.Cases, found!] : result.Cases, result.Attempts + 1, result.Repeats + (found is null || isNew ? 0 : 1), null);
        progress?.Invoke(result);
    }
}
