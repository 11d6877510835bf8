using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Lab.Shrinking;

/// <summary>Shrinks a solver's failure, and confirms it. Each try costs a run, which may not end alike twice.</summary>
internal static class SolverShrinker
{
    /// <summary>How many passes, from the first, change many arcs at once.</summary>
    private const int StructuralPasses = 7;

    /// <summary>Up to this many nodes, no fault is taken to need the idle ones.</summary>
    private const int FewNodes = 8;

    private static readonly Pass[] NetworkPasses =
    [
        NetworkMoves.KeepTheDifference,
        BulkMoves.DropIdleArcs,
        NetworkMoves.RemoveArcs,
        BulkMoves.ContractRuns,
        BulkMoves.CutArcs,
        BulkMoves.LevelCosts,
        AmountMoves.Flatten,
        NetworkMoves.Contract,
        AmountMoves.Lessen,
        CostMoves.Rescale,
        CostMoves.OneByOne,
    ];

    private static readonly Pass[] IdleNodePasses = [BulkMoves.RemoveIdleNodes, .. NetworkPasses];

    private static readonly Pass[] MatrixPasses =
    [
        MatrixMoves.RemoveLines,
        LineMoves.Drop,
        BulkMoves.LevelCosts,
        AmountMoves.Flatten,
        MatrixMoves.Lessen,
        CostMoves.Rescale,
        CostMoves.OneByOne,
    ];

    /// <summary>Null if the solver does not fail on the problem.</summary>
    public static SolverFinding? Shrink(Problem problem, SolverUnderTest solver, CancellationToken cancellation)
    {
        using var tester = SolverTester.Start(solver, cancellation);
        var result = tester.Test(problem, cancellation);
        if (result.Outcome == Outcome.Passed)
            return null;
        if (result.Finding is { } start)
            result = Shrink(start, tester, Timeout.InfiniteTimeSpan, _ => true, cancellation);
        if (result.Finding is { } smallest)
            return smallest;
        string slow = $"it ran out of time, and shows no sign of a hang: it is slow. Raise {Setting.SolverTimeout}";
        throw new UndecidedException($"the solver's answer cannot be judged: {result.Reason ?? slow}");
    }

    /// <summary>
    /// Shrinks for as long as the budget allows, and confirms the result. A wrong answer or a crash is a failure even
    /// if it does not recur. A time-out is one only once it has passed the <see cref="HangTest"/>.
    /// </summary>
    /// <param name="start">The failure.</param>
    /// <param name="tester">Runs the solver.</param>
    /// <param name="budget">The time for shrinking.</param>
    /// <param name="isWanted">Whether the smallest is worth confirming. If not, the result has no finding.</param>
    /// <param name="cancellation">Ends it with the smallest so far.</param>
    public static TestResult Shrink(
        SolverFinding start,
        SolverTester tester,
        TimeSpan budget,
        Func<SolverFinding, bool> isWanted,
        CancellationToken cancellation
    )
    {
        var smallest = start;
        try
        {
            if (tester.IfDueToEarlierProblems(start, cancellation) is { } asItIs)
                return asItIs;
            smallest = Smallest(start, tester, budget, cancellation);
            var needs = Needs.Of(smallest, tester, cancellation);
            if (!isWanted(smallest with { Needs = needs }))
                return new(Outcome.Failed);
            var result = Confirm(smallest, start, tester, cancellation);
            // A hang may have been confirmed on a smaller problem still.
            return result.Finding is { } confirmed ? TestResult.Failed(Needing(confirmed, needs)) : result;
        }
        catch (OperationCanceledException)
        {
            return start.IsTimeout
                ? new(Outcome.Undecided, Reason: "it seemed to hang, and was not given its full time")
                : TestResult.Failed(Needing(smallest, ~Traits.None));
        }
    }

    /// <summary>Every problem that is one move smaller, the boldest first, for a caller that tries them.</summary>
    public static IEnumerable<EditableProblem> Moves(SolverFinding found, ProblemShape shape)
    {
        var editable = found.Editable;
        IEnumerable<EditableProblem> Of(Pass[] passes) => passes.SelectMany(pass => pass(editable, found));
        var moves = Of(PassesFor(shape)).Select(move => move.Compacted());
        if (MayNeedIdleNodes(found, shape))
            moves = moves.Concat(Of(IdleNodePasses));
        return moves.Where(move => Progress.IsMade(move, editable)).DistinctBy(Progress.Fingerprint);
    }

    private static SolverFinding Smallest(
        SolverFinding start,
        SolverTester tester,
        TimeSpan budget,
        CancellationToken cancellation
    )
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(budget);
        SolverFinding? Test(EditableProblem candidate, SolverFinding best)
        {
            var input = tester.Solver.Admit(candidate, best.Trial.Input, limit.Token);
            return input is null ? null : tester.Test(input, best, limit.Token).Finding;
        }
        var descent = new Descent<SolverFinding>(start, Test, limit.Token);
        descent.Run(PassesFor(tester.Solver.Shape), StructuralPasses);
        if (MayNeedIdleNodes(descent.Best, tester.Solver.Shape))
        {
            descent.KeepsIdleNodes = true;
            descent.Run(IdleNodePasses, StructuralPasses);
        }
        return descent.Best;
    }

    private static TestResult Confirm(
        SolverFinding smallest,
        SolverFinding start,
        SolverTester tester,
        CancellationToken cancellation
    )
    {
        var confirmed = tester.Confirm(smallest, cancellation);
        // If the smaller problem was only slow, the larger one is slower still, and no more hung.
        if (confirmed is { Finding: null, Outcome: not Outcome.Slow } && smallest != start)
            confirmed = tester.Confirm(start, cancellation);
        if (confirmed.Finding is not null || start.IsTimeout)
            return confirmed;
        return TestResult.Unrepeated(smallest with { IsIntermittent = true });
    }

    private static SolverFinding Needing(SolverFinding found, Traits atMost) =>
        found with
        {
            Needs = atMost & TraitSurvey.Of(found.Trial.Input, Needs.LargeNumber, default),
        };

    private static Pass[] PassesFor(ProblemShape shape) => shape.IsMatrix() ? MatrixPasses : NetworkPasses;

    /// <summary>A fault may need many nodes, and no arc at them.</summary>
    private static bool MayNeedIdleNodes(SolverFinding found, ProblemShape shape) =>
        !shape.IsMatrix() && found.Problem.Network.NodeCount > FewNodes;
}
