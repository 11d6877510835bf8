using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Auditing;

/// <summary>Finds by bisection a failure's threshold: the least cost or amount at which it still shows.</summary>
internal sealed class FailureThreshold(
    SolverFinding start,
    SolverTester tester,
    Trait trait,
    CancellationToken cancellation
)
{
    /// <summary>Each halves the range, first of the magnitude and then of the value.</summary>
    private const int Steps = 14;

    private SolverFinding least = start;

    /// <summary>The failure's problem, with the large numbers that it needs as small as the time allows.</summary>
    public static EditableProblem Of(
        SolverFinding finding,
        Traits needs,
        SolverTester tester,
        TimeSpan budget,
        CancellationToken cancellation
    )
    {
        // A run that is cut short is no failure until it is confirmed, and that takes too long to bisect.
        if (finding.IsTimeout || Attribution.LargeNumbersOf(needs, finding.Editable) is not { } large)
            return finding.Editable;
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(budget);
        var threshold = new FailureThreshold(finding, tester, large, limit.Token);
        try
        {
            threshold.Bisect((value, size, _) => Rational.Min(value, size));
            threshold.Bisect((value, size, largest) => (value * size / largest).Floor());
        }
        catch (OperationCanceledException)
        {
            // The least so far is the result.
        }
        return threshold.least.Editable;
    }

    private static Rational Middle(Rational low, Rational high)
    {
        int bits = (low.FloorLog(2) + high.FloorLog(2)) / 2;
        return high > 8 * low ? Rational.Power(2, bits) : ((low + high) / 2).Floor();
    }

    /// <param name="lessen">
    /// Gives a magnitude's new value, from it, the size that is wanted and the present one.
    /// </param>
    private void Bisect(Func<Rational, Rational, Rational, Rational> lessen)
    {
        var found = least;
        var largest = trait.Size!(found.Editable);
        Rational passes = SolverLimits.PlainNumber;
        var fails = largest;
        for (int step = 0; step < Steps && fails - passes > 1; step++)
        {
            var size = Middle(passes, fails);
            var smaller = Resized(found, value => value.Sign * lessen(value.Abs(), size, largest));
            var input = tester.Solver.Admit(smaller, found.Trial.Input, cancellation);
            var again = input is null ? null : tester.Test(input, found, cancellation).Finding;
            if (again is not null && again.Kind == found.Kind && trait.Size(again.Editable) > SolverLimits.PlainNumber)
            {
                least = again;
                fails = size;
            }
            else
            {
                passes = size;
            }
        }
    }

    /// <summary>The supplies follow an optimal flow, which keeps the problem feasible.</summary>
    private EditableProblem Resized(SolverFinding found, Func<Rational, Rational> change)
    {
        var problem = found.Editable;
        if (trait.Flag == Traits.LargeAmounts)
            return problem.WithAmounts(change).Carrying(found.RightFlows.Select(change));
        return problem with { Arcs = [.. problem.Arcs.Select(arc => arc with { Cost = change(arc.Cost.Parts[0]) })] };
    }
}
