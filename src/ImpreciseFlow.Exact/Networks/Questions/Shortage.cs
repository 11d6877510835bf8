namespace ImpreciseFlow.Exact.Networks.Questions;

/// <summary>Every supply is sent, and demand may go unmet.</summary>
internal sealed record Shortage : Question
{
    private Shortage(Question asked)
        : base(asked) { }

    public static Network Of(Network own) =>
        new Shortage(own.Question).Restating(
            own,
            [("(unmet)", -own.Supplies.Sum())],
            [.. UnmetDemands(own, own.NodeCount)]
        );

    public override Outlet OutletOf(Network network, bool isSupply) => new(network.OwnNodes, isSupply ? null : 0);
}
