using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Solving;

namespace ImpreciseFlow.Exact.Lab.Solvers;

/// <summary>Keeps the problems of our own making within what a solver claims to take.</summary>
internal static class Admission
{
    /// <summary>Null if the problem asks more than the solver claims, and more than the one it was made from.</summary>
    public static SolverInput? Admit(
        this SolverUnderTest solver,
        EditableProblem proposal,
        SolverInput? madeFrom,
        CancellationToken cancellation
    )
    {
        if (solver.Shape.Fit(proposal) is not { } fitted || !IsWithinLimits(fitted, solver))
            return null;
        if (solver.Protocol.IsModel && fitted.Arcs.Length == 0)
            return null;
        if (!HasOnlyAllowedFeatures(fitted, solver, madeFrom))
            return null;
        if (SolverInput.TryOf(fitted.ToProblem(), solver.WholeCosts, solver.Protocol, cancellation) is not { } input)
            return null;
        input.RoundsAmounts = solver.Takes(Traits.DecimalAmounts);
        if (!solver.Takes(Traits.NegativeCycles) && new TraitSurvey(input, cancellation).HasNegativeCycle)
            return null;
        if (madeFrom is null && HasTwoStatuses(input, cancellation))
            return null;
        var refused = (Traits.Infeasible | Traits.Unbounded) & ~solver.Limits.Traits;
        if (refused == Traits.None || new TraitSurvey(input, cancellation).Find(refused) == Traits.None)
            return input;
        return madeFrom?.Truth(cancellation).Status == input.Truth(cancellation).Status ? input : null;
    }

    /// <summary>Some solvers call a problem unbounded if it has an endless cycle, though nothing is feasible.</summary>
    private static bool HasTwoStatuses(SolverInput input, CancellationToken cancellation)
    {
        var network = input.Seen.Network;
        if (!network.Unlimited.Contains(true) || input.Truth(cancellation).Status != Status.Infeasible)
            return false;
        var circulation = EditableProblem.Of(input.Seen).WithAmounts(_ => 0);
        return Solver.Solve(circulation.ToProblem(), cancellation).Status == Status.Unbounded;
    }

    private static bool IsWithinLimits(EditableProblem problem, SolverUnderTest solver)
    {
        if (solver.MaxNodes is { } nodes && problem.Supplies.Length > nodes)
            return false;
        if (solver.MaxCost is { } cost && TraitSurvey.LargestCost(problem) > cost)
            return false;
        if (solver.MaxAmount is { } amount && TraitSurvey.LargestAmount(problem) > amount)
            return false;
        return solver.Takes(Traits.AntiparallelArcs)
            || !new TraitSurvey(problem, solver.WholeCosts).HasAntiparallelArcs;
    }

    private static bool HasOnlyAllowedFeatures(EditableProblem problem, SolverUnderTest solver, SolverInput? madeFrom)
    {
        var refused = Trait.Public & ~solver.Limits.Traits;
        if (solver.Takes(Traits.DecimalAmounts))
            refused &= ~Traits.Fractions;
        else if (solver.Protocol.Form != SentForm.Dimacs && !problem.Amounts.All(IsDecimal))
            return false;
        var excess = new TraitSurvey(problem, solver.WholeCosts, solver.Shape).Find(refused);
        if (excess == Traits.None || madeFrom is null)
            return excess == Traits.None;
        return new TraitSurvey(madeFrom.Editable, solver.WholeCosts, solver.Protocol.OwnShape).Find(excess) == excess;
    }

    private static bool IsDecimal(Rational amount) => amount.IsInteger || NumberText.ExactDecimal(amount) is not null;
}
