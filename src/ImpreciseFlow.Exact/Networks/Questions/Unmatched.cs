using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Networks.Questions;

/// <summary>Any supply may go unused and any demand unmet, at a cost for each unit.</summary>
internal sealed record Unmatched : Question
{
    private Unmatched(Question asked)
        : base(asked) { }

    public static Network Of(Network own, Rational cost)
    {
        int unused = own.NodeCount;
        int unmet = unused + 1;
        var spare = UnusedSupplies(own, unused).Concat(UnmetDemands(own, unmet));
        return new Unmatched(own.Question).Restating(
            own,
            [("(unused)", -own.TotalSupply), ("(unmet)", own.TotalDemand)],
            [.. spare.Select(arc => arc with { Cost = cost }), new Arc(unmet, unused, 0, null, default)]
        );
    }
}
