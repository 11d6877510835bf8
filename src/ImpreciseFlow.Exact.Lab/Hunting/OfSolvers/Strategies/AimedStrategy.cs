using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Randomness;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Hunting.OfSolvers.Strategies;

/// <summary>
/// A strategy for real solvers: a small crisp network, to which the features that the user has admitted are added now
/// and then.
/// </summary>
/// <param name="name">Its name.</param>
/// <param name="needs">What a solver must support for it to make sense.</param>
internal abstract class AimedStrategy(string name, Traits needs = Traits.None) : SolverStrategy(name)
{
    public override bool Suits(SolverTarget target) =>
        target.Solver.Shape == ProblemShape.Any && target.Solver.Takes(needs);

    public sealed override EditableProblem Propose(SolverTarget target, RandomSource random, long attempt) =>
        WithAdmitted(Make(target.Solver, random), target.Solver, random);

    /// <summary>Now and then, each of the features that a solver is sent only on request.</summary>
    public static EditableProblem WithAdmitted(EditableProblem editable, SolverUnderTest solver, RandomSource random)
    {
        bool Adds(Traits feature) => solver.Takes(feature) && random.OneIn(4);
        if (Adds(Traits.Unlimited))
        {
            editable = editable with
            {
                Arcs = [.. editable.Arcs.Select(arc => random.OneIn(2) ? arc with { Capacity = null } : arc)],
            };
        }
        // Eighths are exact as doubles and as decimals, so no reader is at fault for them.
        if (Adds(Traits.Fractions))
            editable = editable.WithAmounts(amount => amount / 8);
        if (solver.Takes(Traits.DecimalAmounts) && !random.OneIn(4))
        {
            var total = Rational.Sum(editable.Supplies.Where(supply => supply.Sign > 0));
            // Thirds, tenths, or masses that sum to 1.
            var divisor = random.Pick(3, 7, 10, Rational.Max(1, total));
            if (solver.Shape != ProblemShape.Assignment)
                editable = editable.WithAmounts(amount => amount / divisor);
        }
        if (Adds(Traits.BigAmounts))
        {
            var factor = Rational.Power(2, random.Between(31, 53)) + 1;
            editable = editable.WithAmounts(amount => amount * factor);
        }
        if (Adds(Traits.Unbalanced))
        {
            editable = editable with
            {
                Supplies = [editable.Supplies[0] + random.Pick(-1, 1), .. editable.Supplies[1..]],
            };
        }
        return editable;
    }

    protected abstract EditableProblem Make(SolverUnderTest solver, RandomSource random);

    /// <summary>
    /// A feasible network without loops or parallel arcs. Most are small; some are large enough to need several pivots.
    /// </summary>
    protected static EditableProblem Feasible(RandomSource random, Func<Cost> cost, int mostAmount = 5)
    {
        int nodes = random.OneIn(4) ? random.Between(5, 9) : random.Between(3, 5);
        var pairs = random.Shuffled(Enumerable.Range(0, nodes * nodes).Where(pair => pair / nodes != pair % nodes));
        Arc[] arcs =
        [
            .. pairs
                .Take(random.Between(nodes + 1, 2 * nodes + 1))
                .Select(pair => new Arc(pair / nodes, pair % nodes, 0, random.Between(1, mostAmount), cost())),
        ];
        return WithSomeFlow(random, new(CostKind.Crisp, new Rational[nodes], arcs));
    }

    /// <summary>The supplies of a random flow within the bounds.</summary>
    protected static EditableProblem WithSomeFlow(RandomSource random, EditableProblem editable) =>
        editable.Carrying([
            .. editable.Arcs.Select(arc => arc.Lower + random.UpTo(((arc.Capacity ?? 5) - arc.Lower).Floor())),
        ]);

    /// <summary>A power of ten in a range, held to what integer solvers are sent.</summary>
    protected static Rational Large(SolverUnderTest solver, RandomSource random, int leastExponent, int mostExponent)
    {
        if (solver.WholeCosts)
            mostExponent = solver.Takes(Traits.BigTotals) ? 17 : 13;
        return Rational.Power(10, random.Between(leastExponent, mostExponent));
    }
}
