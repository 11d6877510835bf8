using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Solving;

/// <summary>
/// A problem whose supplies need not be met in full, restated as an ordinary one. Free arcs to added nodes, which
/// follow the original's own, take up what is left. So it is solved, certified and verified like any other problem.
/// </summary>
public sealed class Shipment
{
    private readonly Problem original;

    private Shipment(Problem original, Network restated)
    {
        this.original = original;
        Problem = original.On(restated.With(restated.Question with { ShowsAddedArcs = true }));
    }

    /// <summary>The ordinary problem.</summary>
    public Problem Problem { get; }

    /// <summary>Every demand is met, and supply may go unused.</summary>
    public static Shipment WithSurplus(Problem problem) => new(problem, Surplus.Of(problem.Network));

    /// <summary>
    /// As much as can be shipped is shipped.
    /// That amount is itself a certified optimum, and the last arc is fixed to it.
    /// </summary>
    public static Shipment MaxFlow(Problem problem, CancellationToken cancellation = default) =>
        new(problem, AtItsMost(MaximumFlow.OfSupplies(problem.Network), cancellation));

    /// <summary>A flow on the original arcs, followed by the flows that it implies on the added ones.</summary>
    /// <exception cref="InputException">There is not one flow for each original arc.</exception>
    public IReadOnlyList<Rational> Complete(IReadOnlyList<Rational> flows) =>
        Problem.Network.Complete(original.FlowColumn(flows));

    /// <summary>Fixes a <see cref="MaximumFlow"/>'s amount. If nothing is feasible, it is left open.</summary>
    internal static Network AtItsMost(Network open, CancellationToken cancellation)
    {
        var most = Solver.Solve(MaximumFlow.RewardingAmount(open), cancellation);
        return most.Status == Status.Optimal ? MaximumFlow.Shipping(open, MaximumFlow.Amount(most.Flows)) : open;
    }
}
