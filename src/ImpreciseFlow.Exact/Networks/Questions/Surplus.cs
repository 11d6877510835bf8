using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Networks.Questions;

/// <summary>Every demand is met, and supply may go unused.</summary>
internal sealed record Surplus : Question
{
    private Surplus(Question asked)
        : base(asked) { }

    public static Network Of(Network own)
    {
        var surplus = Rational.Max(0, own.Supplies.Sum());
        return new Surplus(own.Question).Restating(
            own,
            [("(unused)", -surplus)],
            [.. UnusedSupplies(own, own.NodeCount)]
        );
    }

    public override Outlet OutletOf(Network network, bool isSupply) => new(network.OwnNodes, isSupply ? 0 : null);
}
