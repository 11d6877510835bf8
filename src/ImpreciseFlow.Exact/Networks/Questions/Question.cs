using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Networks.Questions;

/// <summary>
/// What the user asks. The solver and the checker know one question only: to meet every supply at least cost. That is
/// this type itself. Each other kind is <i>restated</i> as it, by nodes and arcs that are added behind the user's own,
/// and gains are negated. So the question says which arcs are the user's, what a total means, and what things are
/// called.
/// </summary>
internal record Question
{
    public static Question Plain { get; } = new();

    /// <summary>Whether the user's numbers are gains, and the costs their negatives.</summary>
    public bool Maximizes { get; init; }

    /// <summary>The rows and columns, if the user has a matrix.</summary>
    public MatrixLayout? Matrix { get; init; }

    /// <summary>The rows and variables, if the user has a linear program.</summary>
    public virtual ModelMap? Model => null;

    public Origin Origin { get; init; } = Origin.None;

    public int AddedNodes { get; init; }

    public int AddedArcs { get; init; }

    /// <summary>Whether the caller asked for the added arcs, and so may have given them to a solver.</summary>
    public bool ShowsAddedArcs { get; init; }

    /// <summary>How many of the user's arcs, the last, stand for forbidden cells that an answer uses.</summary>
    public int ForbiddenArcs { get; init; }

    public bool IsRestated => AddedNodes + AddedArcs > 0;

    public bool IsAssignment => Matrix is { IsAssignment: true };

    /// <summary>The same, but that no amount need be an integer.</summary>
    public virtual Question Relaxed() =>
        this with
        {
            Matrix = Matrix is null ? null : Matrix with { IsAssignment = false },
        };

    /// <summary>Null unless the question lets supply or demand go spare, and so balances itself.</summary>
    public virtual Outlet? OutletOf(Network network, bool isSupply) => null;

    /// <summary>The flows on the user's arcs, followed by those that they imply on the added ones.</summary>
    public virtual Column Complete(Network network, Column own)
    {
        Rational[] unsent = [.. network.Supplies];
        void Send(int arc, Rational amount)
        {
            unsent[network.Tails[arc]] -= amount;
            unsent[network.Heads[arc]] += amount;
        }

        for (int arc = own.NextNonZero(0); arc < own.Count; arc = own.NextNonZero(arc + 1))
            Send(arc, own[arc]);

        // Each added arc takes what is left at its end among the user's nodes, or else at its head.
        List<Rational> implied = [];
        for (int arc = own.Count; arc < network.ArcCount; arc++)
        {
            int tail = network.Tails[arc];
            var amount = tail < network.OwnNodes ? unsent[tail] : -unsent[network.Heads[arc]];
            implied.Add(amount);
            Send(arc, amount);
        }
        return own.Concat(implied);
    }

    /// <summary>The network of this question, which is the user's with these additions.</summary>
    protected Network Restating(Network own, (string Name, Rational Supply)[] nodes, Arc[] arcs) =>
        own.Extended(nodes, arcs).With(this with { AddedNodes = nodes.Length, AddedArcs = arcs.Length });

    /// <summary>An arc from each supplier to an added node, which takes what it does not send.</summary>
    protected static IEnumerable<Arc> UnusedSupplies(Network own, int addedNode) =>
        own
            .Supplies.NonZeroIndexes()
            .Where(node => own.Supplies.Sign(node) > 0)
            .Select(node => new Arc(node, addedNode, 0, own.Supply(node), default));

    /// <summary>An arc from an added node to each customer, which brings what it does not get.</summary>
    protected static IEnumerable<Arc> UnmetDemands(Network own, int addedNode) =>
        own
            .Supplies.NonZeroIndexes()
            .Where(node => own.Supplies.Sign(node) < 0)
            .Select(node => new Arc(addedNode, node, 0, -own.Supply(node), default));
}
