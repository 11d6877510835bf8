using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Randomness;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Hunting.OfSolvers.Swarm;

/// <summary>Transport and assignment problems.</summary>
internal static class Matrices
{
    public static EditableProblem Draw(SolverUnderTest solver, RandomSource random, int cells, int mostNodes)
    {
        bool isAssignment = solver.Shape == ProblemShape.Assignment;
        bool mayBeOblong = !isAssignment || (solver.Takes(Traits.Rectangular) && random.OneIn(2));
        var (rows, columns) = mayBeOblong ? AnySides(random, cells, mostNodes) : EqualSides(cells, mostNodes);
        long[] supplies = isAssignment
            ? [.. Enumerable.Repeat(1, rows), .. Enumerable.Repeat(-1, columns)]
            : Margins(solver, random, rows, columns);
        long ample = Math.Max(1, supplies.Max(Math.Abs));
        var costs = new CostLaw(solver, random, rows + columns, ample * rows * columns);
        // One of so many cells is forbidden.
        int? rarity = solver.Takes(Traits.Forbidden) && random.OneIn(2) ? random.Pick(2, 3, 5, 12) : null;
        bool hasPenalties = random.OneIn(12);
        List<Arc> arcs = [];
        for (int cell = 0; cell < rows * columns; cell++)
        {
            var (row, column) = Math.DivRem(cell, columns);
            if (rarity is { } chances && random.OneIn(chances))
                continue;
            var cost = hasPenalties && random.OneIn(5) ? costs.Largest : costs.Of((row, column));
            arcs.Add(new(row, rows + column, 0, ample, cost));
        }
        return new(CostKind.Crisp, [.. supplies.Select(supply => (Rational)supply)], [.. arcs]);
    }

    private static (int Rows, int Columns) EqualSides(int cells, int mostNodes)
    {
        int side = Math.Clamp((int)Math.Sqrt(cells), 1, mostNodes / 2);
        return (side, side);
    }

    private static (int Rows, int Columns) AnySides(RandomSource random, int cells, int mostNodes)
    {
        int side = (int)Math.Sqrt(cells);
        int rows = Math.Clamp(random.OneIn(2) ? side : random.Between(1, 2 * side), 1, mostNodes - 1);
        int columns = Math.Clamp(cells / rows, 1, mostNodes - rows);
        bool isAtTheLimit = rows + columns == mostNodes;
        return isAtTheLimit && random.OneIn(2) ? (mostNodes / 2, mostNodes - mostNodes / 2) : (rows, columns);
    }

    /// <summary>
    /// The sums of a random plan that touches every line. Equal amounts make it degenerate, and lines may be empty.
    /// </summary>
    private static long[] Margins(SolverUnderTest solver, RandomSource random, int rows, int columns)
    {
        long most = AmountLaw.Limit(solver);
        long scale = AmountLaw.DrawScale(random, most);
        bool isEven = random.OneIn(4);
        int least = random.OneIn(5) ? 0 : 1;
        int round = Math.Max(rows, columns);
        long[] supplies = new long[rows + columns];
        for (int route = 0; route < (isEven ? round : 2 * round); route++)
        {
            int row = route < round ? route % rows : random.Between(0, rows - 1);
            int column = rows + route % columns;
            long room = Math.Min(most - supplies[row], most + supplies[column]);
            long amount = Math.Min(isEven ? scale : random.Between(least, scale), room);
            supplies[row] += amount;
            supplies[column] -= amount;
        }
        return supplies;
    }
}
