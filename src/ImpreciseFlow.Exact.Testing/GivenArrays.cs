using System.Globalization;
using System.Numerics;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Testing;

/// <summary>Takes a test's arrays as exact numbers and problems.</summary>
internal static class GivenArrays
{
    public static Network AsNetwork<TAmount, TCost>(
        IReadOnlyList<int> tails,
        IReadOnlyList<int> heads,
        IReadOnlyList<TAmount> capacities,
        IReadOnlyList<TCost> costs,
        IReadOnlyList<TAmount> supplies,
        IReadOnlyList<TAmount>? lowers
    )
        where TAmount : INumber<TAmount>
        where TCost : INumber<TCost>
    {
        int count = tails.Count;
        if (
            heads.Count != count
            || capacities.Count != count
            || costs.Count != count
            || (lowers?.Count ?? count) != count
        )
        {
            throw new InputException(
                $"there are {count} tails, and another number of heads, capacities, costs or lowers. "
                    + "Give one for each arc."
            );
        }
        int Node(IReadOnlyList<int> ends, int arc)
        {
            if (ends[arc] < 0 || ends[arc] >= supplies.Count)
            {
                throw new InputException(
                    $"the arc at index {arc} has the node {ends[arc]}. Count from 0, and give each node a supply."
                );
            }
            return ends[arc];
        }
        Arc ArcAt(int arc) =>
            new(
                Node(tails, arc),
                Node(heads, arc),
                lowers is null ? 0 : Exact(lowers, arc, nameof(lowers)),
                TAmount.IsPositiveInfinity(capacities[arc])
                    ? null
                    : (Rational?)Exact(capacities, arc, nameof(capacities)),
                Exact(costs, arc, nameof(costs))
            );
        var amounts = Enumerable.Range(0, supplies.Count).Select(node => Exact(supplies, node, nameof(supplies)));
        Arc[] arcs = [.. Enumerable.Range(0, count).Select(ArcAt)];
        int closed = Array.FindIndex(arcs, arc => arc.Capacity is { } capacity && capacity < arc.Lower);
        if (closed >= 0)
        {
            throw new InputException(
                $"capacities[{closed}] is below the lower bound. For no limit, give infinity or an ample capacity."
            );
        }
        return Network.Of(CostKind.Crisp, amounts, arcs);
    }

    public static Problem AsAssignment<TCost>(IReadOnlyList<IReadOnlyList<TCost>> costs, bool maximize)
        where TCost : INumber<TCost>
    {
        var problem = ProblemFile.Parse($$"""{"M": {{CostsJson(costs, maximize)}} }""");
        return new Goal { Maximizes = maximize }.Pose(problem, "the problem", default);
    }

    public static Problem AsTransport<TAmount, TCost>(
        IReadOnlyList<TAmount> supplies,
        IReadOnlyList<TAmount> demands,
        IReadOnlyList<IReadOnlyList<TCost>> costs
    )
        where TAmount : INumber<TAmount>
        where TCost : INumber<TCost>
    {
        RequireSize(costs, supplies.Count, demands.Count, nameof(costs));
        string a = Json(supplies, nameof(supplies));
        string b = Json(demands, nameof(demands));
        return ProblemFile.Parse($$"""{"a": {{a}}, "b": {{b}}, "M": {{CostsJson(costs, maximize: false)}} }""");
    }

    public static string PlanJson<TFlow>(IReadOnlyList<IReadOnlyList<TFlow>> plan, int rows, int columns)
        where TFlow : INumber<TFlow>
    {
        RequireSize(plan, rows, columns, nameof(plan));
        return Listed(plan.Select((row, index) => Json(row, $"plan[{index}]")));
    }

    public static string ColumnsJson(IReadOnlyList<int> columns) =>
        Listed(columns.Select(column => column.ToString(CultureInfo.InvariantCulture)));

    public static Column AsColumn<T>(IReadOnlyList<T> values, string name)
        where T : INumber<T> =>
        Column.Of(Enumerable.Range(0, values.Count).Select(index => Exact(values, index, name)));

    public static Rational Exact<T>(IReadOnlyList<T> values, int index, string name)
        where T : INumber<T> => Exact(values[index], $"{name}[{index}]");

    public static Rational Exact<T>(T value, string name)
        where T : INumber<T>
    {
        if (!T.IsFinite(value))
            throw new InputException($"{name} is {value}. Give a finite number.");
        if (value is double or float or Half)
            return Rational.FromDouble(double.CreateChecked(value));
        if (T.IsInteger(value))
            return BigInteger.CreateChecked(value);
        return Rational.Parse(value.ToString(null, CultureInfo.InvariantCulture));
    }

    /// <summary>A cell is forbidden by the infinity that no optimum would take.</summary>
    private static string CostsJson<TCost>(IReadOnlyList<IReadOnlyList<TCost>> costs, bool maximize)
        where TCost : INumber<TCost>
    {
        if (costs is not [{ Count: > 0 } first, ..])
            throw new InputException("costs has no cell. Give a row and a column at least.");
        RequireSize(costs, costs.Count, first.Count, nameof(costs));
        string Cell(TCost cost, int row, int column)
        {
            bool isForbidden = maximize ? TCost.IsNegativeInfinity(cost) : TCost.IsPositiveInfinity(cost);
            return isForbidden ? "null" : Quoted(Exact(cost, $"costs[{row}][{column}]"));
        }
        return Listed(costs.Select((line, row) => Listed(line.Select((cost, column) => Cell(cost, row, column)))));
    }

    private static void RequireSize<T>(IReadOnlyList<IReadOnlyList<T>> matrix, int rows, int columns, string name)
    {
        if (matrix.Count != rows || matrix.Any(row => row.Count != columns))
            throw new InputException($"{name} is not {rows} × {columns}. Give a number for each row and column.");
    }

    private static string Json<T>(IReadOnlyList<T> values, string name)
        where T : INumber<T> => Listed(AsColumn(values, name).Select(Quoted));

    private static string Quoted(Rational number) => $"\"{number}\"";

    private static string Listed(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";
}
