using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Binding.Forms;

/// <summary>An answer's amounts, each on its arc.</summary>
/// <param name="Flows">One for each of the user's arcs.</param>
internal sealed record Placement(Column Flows)
{
    /// <summary>What was sent on a matrix's cells that are no arcs.</summary>
    public OrderedDictionary<(int Tail, int Head), Rational> Forbidden { get; init; } = [];

    /// <summary>Whether a released manual says that such data mean this.</summary>
    public bool IsPromised { get; init; }

    /// <summary>For an assignment, whether it has fewer pairs than any feasible one.</summary>
    public bool LeavesLinesOut { get; init; }

    public string? Assumption { get; init; }

    /// <summary>A misfit if a cell stands for several arcs; or for none, where the problem is no matrix.</summary>
    public static Fit<Placement> OfCells(Network network, IEnumerable<(int Tail, int Head, Rational Amount)> cells)
    {
        OrderedDictionary<(int Tail, int Head), Rational> amounts = [];
        foreach (var (tail, head, amount) in cells)
            amounts[(tail, head)] = amounts.GetValueOrDefault((tail, head)) + amount;
        string Describe((int Tail, int Head) ends) =>
            $"from {network.DescribeNode(ends.Tail)} to {network.DescribeNode(ends.Head)}";

        int[] arcs = [.. ArcsAmong(network, amounts)];
        HashSet<(int, int)> placed = [];
        foreach (var ends in arcs.Select(arc => network.Ends(new(arc, Forward: true))))
        {
            if (!placed.Add(ends))
            {
                return new InputException(
                    $"the problem has several arcs {Describe(ends)}, and a matrix cannot tell them apart. "
                        + "List the flows arc by arc."
                );
            }
        }

        OrderedDictionary<(int, int), Rational> forbidden = new(amounts.Where(cell => !placed.Contains(cell.Key)));
        if (forbidden.Count > 0 && network.Question.Matrix is null)
        {
            return new InputException(
                $"the answer sends something {Describe(forbidden.Keys.First())}, where the problem has no route. "
                    + "Check that it is for this problem."
            );
        }
        var flows = Column.Of(arcs.Select(arc => amounts[(network.Tails[arc], network.Heads[arc])]));
        return new Placement(flows.Scattered(arcs, network.OwnArcs)) { Forbidden = forbidden };
    }

    /// <summary>Pairs of a row's and a column's position, each of amount 1.</summary>
    public static Fit<Placement> OfPairs(IEnumerable<(int Row, int Column)> pairs, FormContext context)
    {
        var network = context.Network;
        var (rows, columns, _) = context.Lines!;
        var cells = pairs.Select(pair => (rows.Nodes[pair.Row], columns.Nodes[pair.Column], (Rational)1)).ToList();
        var needed = network.Question switch
        {
            Unmatched => 0,
            MaximumFlow => MaximumFlow.Most(network),
            _ => Math.Min(rows.Count, columns.Count),
        };
        return OfCells(network, cells).With(placement => placement with { LeavesLinesOut = cells.Count < needed });
    }

    /// <summary>The claim of these flows, followed by those that they imply on the arcs that were added.</summary>
    public Claim Into(Claim claim, Network network)
    {
        var own = Forbidden.Count == 0 ? Flows : Flows.Concat([.. Forbidden.Values]);
        var extended = network.WithForbiddenCells([.. Forbidden.Keys]);
        var flows = own.Count == extended.ArcCount ? own : extended.Complete(own);
        claim = claim with { Flows = flows, ForbiddenCells = [.. Forbidden.Keys] };
        return Assumption is null ? claim : claim.Assuming(Assumption);
    }

    /// <summary>The user's arcs whose ends are those of some cell.</summary>
    private static List<int> ArcsAmong(Network network, OrderedDictionary<(int Tail, int Head), Rational> cells)
    {
        // One bit for each head, modulo 64, spares most of a large matrix's cells the lookup.
        ulong[] headBits = new ulong[network.NodeCount];
        foreach (var (tail, head) in cells.Keys)
            headBits[tail] |= 1UL << head;
        List<int> arcs = [];
        var block = new ArcBlocks(network, 0, network.OwnArcs);
        while (block.MoveNext())
        {
            var tails = block.Tails;
            var heads = block.Heads;
            for (int index = 0; index < tails.Length; index++)
            {
                bool mayBeCell = (headBits[tails[index]] & (1UL << heads[index])) != 0;
                if (mayBeCell && cells.ContainsKey((tails[index], heads[index])))
                    arcs.Add(block.Start + index);
            }
        }
        return arcs;
    }
}
