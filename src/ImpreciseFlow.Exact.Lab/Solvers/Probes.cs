using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Solvers;

/// <summary>A few easy problems, on which a right answer in one form is a wrong one in any other.</summary>
internal static class Probes
{
    /// <summary>The easiest is the first.</summary>
    public static List<SolverInput> For(SolverUnderTest solver, CancellationToken cancellation)
    {
        var others = Larger(solver, DearCost(solver)).Select(probe => solver.Admit(probe, null, cancellation));
        return [Easiest(solver, cancellation), .. others.OfType<SolverInput>()];
    }

    /// <summary>One arc. It has every shape, and is within any limits.</summary>
    public static SolverInput Easiest(SolverUnderTest solver, CancellationToken cancellation)
    {
        bool isSmall = solver.Shape is not (ProblemShape.Any or ProblemShape.St) || IsBelow(solver.MaxAmount, 2);
        var trivial = new EditableProblem(CostKind.Crisp, [1, -1], [new(0, 1, 0, isSmall ? 1 : 2, DearCost(solver))]);
        return SolverInput.Of(trivial.ToProblem(), solver.WholeCosts, solver.Protocol, cancellation);
    }

    private static int DearCost(SolverUnderTest solver) => IsBelow(solver.MaxCost, 3) ? 1 : 3;

    private static bool IsBelow(Rational? limit, int value) => limit is { } given && given < value;

    private static IEnumerable<EditableProblem> Larger(SolverUnderTest solver, int dear)
    {
        int good = solver.Maximizes ? dear : dear / 2;
        int bad = solver.Maximizes ? dear / 2 : dear;
        if (!solver.Shape.IsMatrix())
            return [TwoRoutes(good, bad), TwoRoutes(bad, good)];
        return [Matrix([1, 0], good, bad), Matrix([1, 2, 0], good, bad), Matrix([2, 0, 3, 1], good, bad)];
    }

    /// <summary>Both routes end in one arc, so that a maximum flow must choose between them too.</summary>
    private static EditableProblem TwoRoutes(int first, int second)
    {
        Arc[] arcs =
        [
            new(0, 1, 0, 1, first),
            new(0, 2, 0, 1, second),
            new(1, 3, 0, 1, 1),
            new(2, 3, 0, 1, 1),
            new(3, 4, 0, 1, 1),
        ];
        return new(CostKind.Crisp, [1, 0, 0, 0, -1], arcs);
    }

    /// <summary>The one optimum gives each row the column that is listed for it.</summary>
    private static EditableProblem Matrix(int[] columns, int good, int bad)
    {
        int size = columns.Length;
        var arcs =
            from row in Enumerable.Range(0, size)
            from column in Enumerable.Range(0, size)
            select new Arc(row, size + column, 0, 1, column == columns[row] ? good : bad);
        Rational[] supplies = [.. Enumerable.Repeat<Rational>(1, size), .. Enumerable.Repeat<Rational>(-1, size)];
        return new(CostKind.Crisp, supplies, [.. arcs]);
    }
}
