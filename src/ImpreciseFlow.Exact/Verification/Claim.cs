using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Verification;

/// <summary>What some solver says of a problem. Nothing in it is trusted, and whatever it states is checked.</summary>
public sealed record Claim
{
    /// <summary>The status that is claimed; optimal unless set.</summary>
    public Status Status { get; init; }

    /// <summary>The flow, in arc order. A claim of optimality needs it.</summary>
    public IReadOnlyList<Rational>? Flows { get; init; }

    /// <summary>The flow's exact crisp cost.</summary>
    public Polynomial? Objective { get; init; }

    /// <summary>The flow's exact interval or fuzzy total.</summary>
    public Cost? Total { get; init; }

    /// <summary>The cost as an inexact solver printed it. On a crisp problem it must be right to a millionth.</summary>
    public Polynomial? PrintedCost { get; init; }

    /// <summary>Potentials that are to prove optimality, in node order.</summary>
    public IReadOnlyList<Polynomial>? Potentials { get; init; }

    /// <summary>The names of nodes that are to prove infeasibility.</summary>
    public IReadOnlyList<string>? Cut { get; init; }

    /// <summary>A cycle that is to prove unboundedness.</summary>
    public IReadOnlyList<Step>? Cycle { get; init; }

    /// <summary>The order that the claim was made in. It applies if the problem states none.</summary>
    public Order? Order { get; init; }

    /// <summary>The weights that the claim was made with. They apply if the problem states none.</summary>
    public Weights? Weights { get; init; }

    /// <summary>The claim that a bare flow is optimal.</summary>
    public static Claim OfFlows(params IEnumerable<Rational> flows) => new() { Flows = flows as IReadOnlyList<Rational> ?? [.. flows] };

    /// <summary>The claim that a solution makes, with its certificate.</summary>
    internal static Claim Of(Solution solution) =>
        solution.Status switch
        {
            Status.Optimal => new() { Flows = solution.Flows, Potentials = solution.Potentials },
            Status.Infeasible => new() { Status = Status.Infeasible, Cut = [.. solution.Cut.Select(solution.Problem.Network.NodeName)] },
            _ => new()
            {
                Status = Status.Unbounded,
                Flows = solution.Flows,
                Cycle = solution.Cycle,
            },
        };

    /// <summary>The problem as it is to be judged: its own order and weights first, then the claim's, then the defaults.</summary>
    internal Problem Settle(Problem problem) => problem.With(problem.StatedOrder ?? Order, problem.StatedWeights ?? Weights);
}
