using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Shrinking;
using ImpreciseFlow.Exact.Lab.Solvers;

namespace ImpreciseFlow.Exact.Lab.Hunting.OfSolvers;

/// <summary>One attempt on a solver, in a hunt or an audit. Each of those says only what is worth its time.</summary>
internal sealed class SolverAttempt(SolverTester tester, Search search, Overtime overtime)
{
    private readonly TimeSpan start = search.Elapsed;

    public SolverTester Tester => tester;

    public TimeSpan Elapsed => search.Elapsed - start;

    /// <summary>Runs the solver, and judges it. Null if the proposal is outside its limits, or unwanted.</summary>
    public (SolverInput Input, TestResult Result)? Send(
        EditableProblem proposal,
        SolverStrategy strategy,
        Func<SolverInput, bool> isWanted
    )
    {
        var input = tester.Solver.Admit(proposal, null, overtime.Token);
        var result = input is not null && isWanted(input) ? tester.Test(input, null, overtime.Token) : null;
        if (result?.Finding is { } found)
            return (input!, TestResult.Failed(found with { Origin = strategy.Name, FoundAfter = search.Elapsed }));
        strategy.Spent(proposal, Elapsed);
        return result is null ? null : (input!, result);
    }

    /// <summary>Shrinks and confirms a failure. If its smallest case is unwanted, there is no finding.</summary>
    public TestResult Shrink(SolverFinding found, TimeSpan budget, Func<SolverFinding, bool> isWanted)
    {
        var result = SolverShrinker.Shrink(found, tester, budget, isWanted, overtime.Token);
        if (result.Finding is not { } confirmed)
            return result;
        overtime.FailureIsConfirmed();
        return result with { Finding = confirmed with { Origin = found.Origin, FoundAfter = found.FoundAfter } };
    }
}
