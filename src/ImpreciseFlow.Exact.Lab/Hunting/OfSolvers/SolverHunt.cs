using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Randomness;
using ImpreciseFlow.Exact.Lab.Shrinking;
using ImpreciseFlow.Exact.Lab.Solvers;

namespace ImpreciseFlow.Exact.Lab.Hunting.OfSolvers;

/// <summary>The hunt for a solver's failures.</summary>
internal sealed class SolverHunt
{
    private readonly Search search;
    private readonly SolverTester tester;
    private readonly Overtime overtime;
    private readonly SolverTarget target;
    private readonly StrategyMix<SolverTarget, SolverStrategy> strategies;
    private readonly KnownCauses causes = new();

    private SolverHunt(SolverTester tester, Search search, Overtime overtime)
    {
        this.search = search;
        this.tester = tester;
        this.overtime = overtime;
        target = new(tester.Solver, tester.Pace);
        strategies = new(SolverStrategy.All(), target, search.Options.StrategyNames);
    }

    /// <summary>The time that all cores have had.</summary>
    private TimeSpan Worked => search.Elapsed * search.Options.Workers;

    public static HuntResult Run(SolverUnderTest solver, Search search)
    {
        search.Options.RequireNearAlone(isArithmetic: false);
        using var tester = SolverTester.Start(solver, search.Abandoned);
        using var overtime = new Overtime(search);
        return search.Run(new SolverHunt(tester, search, overtime).Attempt);
    }

    /// <summary>A problem that the solver was not sent is no attempt on it.</summary>
    private Attempt? Attempt(long number)
    {
        var random = new RandomSource(search.Options.Seed, number);
        var strategy = strategies.For(number, random);
        var attempt = new SolverAttempt(tester, search, overtime);
        if (strategy.Propose(target, random, number) is not { } proposal)
            return null;
        if (attempt.Send(proposal, strategy, IsWorthSending) is not var (_, result))
            return null;
        if (result.Finding is { } found)
            result = Examine(attempt, found, number);
        if (result is { Outcome: Outcome.Failed, Finding: null })
            causes.Spend(attempt.Elapsed);
        return new(result.Outcome, proposal.Arcs.Length, result.Finding, result.Reason)
        {
            IsRepeat = () => causes.Explains(result.Finding!, number),
        };
    }

    private bool IsWorthSending(SolverInput input) => causes.IsEmpty || !causes.Avoids(TraitsOf(input), Worked);

    /// <summary>Shrinks and confirms a failure. One of a known cause comes back without a finding.</summary>
    private TestResult Examine(SolverAttempt attempt, SolverFinding found, long number)
    {
        if (causes.MayExplain(found, TraitsOf(found.Trial.Input), Worked))
            return new(Outcome.Failed);
        KnownCauses.Cause? awaited = null;
        bool IsWanted(SolverFinding shrunk)
        {
            if (causes.Explains(shrunk, number))
                return false;
            awaited = shrunk.IsTimeout ? causes.Await(shrunk) : null;
            return true;
        }
        var result = attempt.Shrink(found, overtime.ShrinkBudget, IsWanted);
        if (awaited is not null)
            causes.StopAwaiting(awaited);
        if (result.Finding is { } confirmed)
            causes.Add(confirmed, number);
        return result;
    }

    private Traits TraitsOf(SolverInput input) => TraitSurvey.Of(input, Needs.LargeNumber, overtime.Token);
}
