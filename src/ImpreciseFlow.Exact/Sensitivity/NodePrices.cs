using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Sensitivity.Paths;

namespace ImpreciseFlow.Exact.Sensitivity;

/// <summary>
/// The price of demand at each node. A question that lets supply or demand go spare makes up for the change itself.
/// Else one of the user's nodes does.
/// </summary>
internal sealed class NodePrices(Slopes slopes, int? relativeTo)
{
    private readonly Dictionary<(int Root, bool IsBackwards), Polynomial?[]> shipping = [];

    /// <summary>The nodes whose whole supply or demand goes spare.</summary>
    private readonly HashSet<int> idle =
    [
        .. Enumerable
            .Range(slopes.Network.OwnArcs, slopes.Network.Question.AddedArcs)
            .Where(arc => !slopes.Residual.HasRoom[Residual.Along(arc)])
            .Select(arc => Math.Min(slopes.Network.Tails[arc], slopes.Network.Heads[arc])),
    ];

    public Price At(int node) => new(node, CostOfChange(node, isMore: true), -CostOfChange(node, isMore: false));

    private Polynomial? CostOfChange(int node, bool isMore)
    {
        // More demand at a supplier is less supply.
        int sign = slopes.Network.Supplies.Sign(node);
        bool isSupply = sign == 0 ? !isMore : sign > 0;
        bool grows = isSupply != isMore;
        var (root, spareCost) = relativeTo is { } named
            ? new(named, null)
            : slopes.Network.Question.OutletOf(slopes.Network, isSupply)!;
        if (!shipping.TryGetValue((root, !isMore), out var costs))
            costs = shipping[(root, !isMore)] = slopes.OfShipping(root, isBackwards: !isMore);

        // What may go spare grows and shrinks with the node's own amount.
        if (spareCost is not { } spare)
            return costs[node];
        if (grows)
            return slopes.Cheaper(costs[node], (Polynomial)spare);
        return idle.Contains(node) ? -spare : costs[node];
    }
}
