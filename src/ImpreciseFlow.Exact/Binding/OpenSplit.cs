using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Binding;

/// <summary>
/// Parallel arcs whose split a file leaves open. One entry is their sum. Several entries each go whole to an arc of its
/// own. If nothing fits the bounds, then both fillings break one, as every reading does.
/// </summary>
/// <param name="Arcs">The arcs, cheapest first.</param>
/// <param name="Cheapest">Their flows in the cheapest reading that fits.</param>
/// <param name="MostExpensive">The same in the most expensive.</param>
/// <param name="Range">The difference in cost.</param>
/// <param name="IsSum">Whether there is one entry, so that every cost in that range has a reading.</param>
/// <param name="Matters">Whether two readings could get different verdicts.</param>
internal sealed record OpenSplit(
    int[] Arcs,
    Rational[] Cheapest,
    Rational[] MostExpensive,
    Polynomial Range,
    bool IsSum,
    bool Matters
)
{
    /// <summary>Amounts times arcs. With lower bounds the cheapest way is a transport problem of this size.</summary>
    private const int MostPairs = 250_000;

    public static OpenSplit Of(Problem problem, int[] parallel, Rational[] amounts, Func<Problem, Solution> solve)
    {
        var network = problem.Network;
        var byCost = Comparer<Polynomial>.Create((a, b) => (a - b).Sign(problem.Order));
        int[] arcs = [.. parallel.OrderBy(arc => problem.CrispCosts[arc], byCost)];
        bool isSum = amounts.Length == 1;
        Rational[] padded = [.. amounts.Concat(new Rational[arcs.Length - amounts.Length]).OrderDescending()];

        Rational[] Fill(int[] ranked, int sign) =>
            isSum ? Pour(network, ranked, amounts[0]) : Assign(problem, ranked, padded, sign, solve);
        Rational[] cheapest = Fill(arcs, 1);
        Rational[] mostExpensive = [.. Fill([.. arcs.Reverse()], -1).Reverse()];
        Polynomial range = default;
        foreach (var (rank, arc) in arcs.Index())
            range += problem.CrispCosts[arc] * (mostExpensive[rank] - cheapest[rank]);
        bool someWayBreaks =
            !isSum
            && padded[0] != padded[^1]
            && !arcs.All(arc => Fits(network, arc, padded[0]) && Fits(network, arc, padded[^1]));
        return new(arcs, cheapest, mostExpensive, range, isSum, Matters: !range.IsZero || someWayBreaks);
    }

    private static bool Fits(Network network, int arc, Rational amount) =>
        amount >= network.Lowers[arc] && HasRoom(network, arc, amount);

    private static bool HasRoom(Network network, int arc, Rational amount) =>
        network.Unlimited[arc] || amount <= network.Capacities[arc];

    /// <summary>
    /// Fills the arcs in turn. What none has room for, or what the lower bounds lack, falls on the last.
    /// </summary>
    private static Rational[] Pour(Network network, int[] ranked, Rational total)
    {
        var rest = total - Rational.Sum(ranked.Select(arc => network.Lowers[arc]));
        var flows = new Rational[ranked.Length];
        foreach (var (rank, arc) in ranked.Index())
        {
            var room = network.Unlimited[arc] ? rest : network.Capacities[arc] - network.Lowers[arc];
            var extra = rank == ranked.Length - 1 ? rest : Rational.Max(0, Rational.Min(rest, room));
            flows[rank] = network.Lowers[arc] + extra;
            rest -= extra;
        }
        return flows;
    }

    private static Rational[] Assign(
        Problem problem,
        int[] ranked,
        Rational[] descending,
        int sign,
        Func<Problem, Solution> solve
    )
    {
        bool lowersBind = ranked.Any(arc => problem.Network.Lowers[arc] > descending[^1]);
        if (lowersBind && AssignBySolving(problem, ranked, descending, sign, solve) is { } solved)
            return solved;
        return AssignLargestFirst(problem.Network, ranked, descending);
    }

    /// <summary>
    /// Each amount, from the largest down, takes the first-ranked free arc that has room. Without lower bounds that is
    /// best: a smaller amount fits wherever a larger one does, so an exchange never gains. One that fits nowhere takes
    /// the roomiest.
    /// </summary>
    private static Rational[] AssignLargestFirst(Network network, int[] ranked, Rational[] descending)
    {
        var roomiestFirst = new Queue<int>(
            Enumerable
                .Range(0, ranked.Length)
                .OrderByDescending(rank => network.Capacity(ranked[rank]) ?? descending[0])
        );
        var withRoom = new PriorityQueue<int, int>();
        var flows = new Rational[ranked.Length];
        foreach (var amount in descending)
        {
            while (roomiestFirst.TryPeek(out int rank) && HasRoom(network, ranked[rank], amount))
                withRoom.Enqueue(roomiestFirst.Dequeue(), rank);
            int chosen = withRoom.Count > 0 ? withRoom.Dequeue() : roomiestFirst.Dequeue();
            flows[chosen] = amount;
        }
        return flows;
    }

    /// <summary>As a certified transport problem from the distinct amounts to the arcs. Null if nothing fits.</summary>
    private static Rational[]? AssignBySolving(
        Problem problem,
        int[] ranked,
        Rational[] descending,
        int sign,
        Func<Problem, Solution> solve
    )
    {
        var network = problem.Network;
        var amounts = descending.CountBy(amount => amount).ToArray();
        if ((long)amounts.Length * ranked.Length > MostPairs)
        {
            throw new InputException(
                $"there are too many ways to put the flows on {network.DescribeArc(ranked[0])} and the "
                    + $"{ranked.Length - 1} parallel to it. "
                    + "List every arc in the problem's order, zeros too."
            )
            {
                IsAmbiguity = true,
            };
        }
        // The first nodes stand for the arcs, and the rest for the amounts.
        List<Arc> ways = [];
        foreach (var (index, (amount, _)) in amounts.Index())
        {
            foreach (var (rank, arc) in ranked.Index())
            {
                if (Fits(network, arc, amount))
                    ways.Add(new(ranked.Length + index, rank, 0, 1, problem.CrispCosts[arc] * (sign * amount)));
            }
        }
        var supplies = ranked.Select(_ => (Rational)(-1)).Concat(amounts.Select(amount => (Rational)amount.Value));
        var best = solve(new(Network.Of(CostKind.Crisp, supplies, ways), problem.Order));
        if (best.Status != Status.Optimal)
            return null;
        var flows = new Rational[ranked.Length];
        foreach (var way in ways.Where((_, index) => best.FlowColumn.Sign(index) > 0))
            flows[way.Head] = amounts[way.Tail - ranked.Length].Key;
        return flows;
    }
}
