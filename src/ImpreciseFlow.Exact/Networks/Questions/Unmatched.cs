using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Networks.Questions;

/// <summary>Any supply may go unused and any demand unmet, at a cost for each unit.</summary>
internal sealed record Unmatched : Question
{
    private readonly Rational cost;

    private Unmatched(Question asked, Rational cost)
        : base(asked) => this.cost = cost;

    public static Network Of(Network own, Rational cost)
    {
        int unused = own.NodeCount;
        int unmet = unused + 1;
        var spare = UnusedSupplies(own, unused).Concat(UnmetDemands(own, unmet));
        return new Unmatched(own.Question, cost).Restating(
            own,
            [("(unused)", -own.TotalSupply), ("(unmet)", own.TotalDemand)],
            [.. spare.Select(arc => arc with { Cost = cost }), new Arc(unmet, unused, 0, null, default)]
        );
    }

    public override Outlet OutletOf(Network network, bool isSupply) => new(network.OwnNodes + (isSupply ? 0 : 1), cost);
}
