using System.Numerics;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Verification.Duals;

namespace ImpreciseFlow.Exact.Testing;

/// <summary>
/// Asserts in exact arithmetic that a flow is optimal. Numbers may be of any integer or floating-point type, or
/// decimal.
/// </summary>
public static class FlowAssert
{
    /// <summary>
    /// For a problem as parallel arrays, as OR-Tools takes it. Any one of several optimal flows passes.
    /// </summary>
    /// <param name="tails">Each arc's first node, counted from 0.</param>
    /// <param name="heads">Each arc's second node.</param>
    /// <param name="capacities">Each arc's capacity. Infinity is no limit.</param>
    /// <param name="costs">Each arc's cost for one unit.</param>
    /// <param name="supplies">Each node's supply. A demand is negative.</param>
    /// <param name="flows">Each arc's flow; or null, which claims that no flow is feasible.</param>
    /// <param name="tolerance">
    /// If positive, a flow passes that is <see cref="Verdict.Close"/> with this tolerance.
    /// </param>
    /// <param name="lowers">Each arc's lower bound, if not all are zero.</param>
    /// <exception cref="FlowAssertException">It is not optimal. The message says why.</exception>
    /// <exception cref="InputException">The arrays are no problem, or the flows do not fit it.</exception>
    public static void Optimal<TAmount, TCost, TFlow>(
        IReadOnlyList<int> tails,
        IReadOnlyList<int> heads,
        IReadOnlyList<TAmount> capacities,
        IReadOnlyList<TCost> costs,
        IReadOnlyList<TAmount> supplies,
        IReadOnlyList<TFlow>? flows,
        double tolerance = 0,
        IReadOnlyList<TAmount>? lowers = null
    )
        where TAmount : INumber<TAmount>
        where TCost : INumber<TCost>
        where TFlow : INumber<TFlow> =>
        Judge(GivenArrays.AsNetwork(tails, heads, capacities, costs, supplies, lowers), flows, tolerance);

    /// <summary>
    /// For a solver that gives only the least cost. The arrays are those of <see cref="Optimal"/>. A total that was
    /// summed in floating point needs a tolerance.
    /// </summary>
    /// <exception cref="FlowAssertException">It is not the optimum's cost. The message says why.</exception>
    /// <exception cref="InputException">The arrays are no problem.</exception>
    public static void OptimalTotal<TAmount, TCost, TTotal>(
        IReadOnlyList<int> tails,
        IReadOnlyList<int> heads,
        IReadOnlyList<TAmount> capacities,
        IReadOnlyList<TCost> costs,
        IReadOnlyList<TAmount> supplies,
        TTotal total,
        double tolerance = 0,
        IReadOnlyList<TAmount>? lowers = null
    )
        where TAmount : INumber<TAmount>
        where TCost : INumber<TCost>
        where TTotal : INumber<TTotal>
    {
        var problem = Numbered(GivenArrays.AsNetwork(tails, heads, capacities, costs, supplies, lowers));
        var claim = new Claim { Objective = GivenArrays.Exact(total, nameof(total)), IsTotalOnly = true };
        Require(Verify(problem, claim, tolerance));
    }

    /// <summary>
    /// As <see cref="Optimal"/>, and the potentials, one for each node, must prove the optimum. Any that do will pass,
    /// in either sign.
    /// </summary>
    /// <exception cref="FlowAssertException">The flows or the potentials are wrong. The message says why.</exception>
    /// <exception cref="InputException">The arrays are no problem, or the answer does not fit it.</exception>
    public static void OptimalPotentials<TAmount, TCost, TFlow, TPotential>(
        IReadOnlyList<int> tails,
        IReadOnlyList<int> heads,
        IReadOnlyList<TAmount> capacities,
        IReadOnlyList<TCost> costs,
        IReadOnlyList<TAmount> supplies,
        IReadOnlyList<TFlow> flows,
        IReadOnlyList<TPotential> potentials,
        double tolerance = 0,
        IReadOnlyList<TAmount>? lowers = null
    )
        where TAmount : INumber<TAmount>
        where TCost : INumber<TCost>
        where TFlow : INumber<TFlow>
        where TPotential : INumber<TPotential>
    {
        var problem = Numbered(GivenArrays.AsNetwork(tails, heads, capacities, costs, supplies, lowers));
        if (potentials.Count != supplies.Count)
        {
            throw new InputException(
                $"there are {potentials.Count} potentials for {supplies.Count} nodes. Give one for each."
            );
        }
        var duals = new DualClaim(DualKind.Nodes, new(GivenArrays.AsColumn(potentials, nameof(potentials))));
        var ofFlows = Verify(problem, Claim.OfFlows(GivenArrays.AsColumn(flows, nameof(flows))), tolerance);
        Require(DualJudge.Added(ofFlows, duals, Share(tolerance), default));
    }

    /// <summary>
    /// For a solver that says "unbounded": some flow is feasible, and there is no least cost. The arrays are those of
    /// <see cref="Optimal"/>.
    /// </summary>
    /// <exception cref="FlowAssertException">It has an optimum, or no feasible flow. The message says why.</exception>
    /// <exception cref="InputException">The arrays are no problem.</exception>
    public static void Unbounded<TAmount, TCost>(
        IReadOnlyList<int> tails,
        IReadOnlyList<int> heads,
        IReadOnlyList<TAmount> capacities,
        IReadOnlyList<TCost> costs,
        IReadOnlyList<TAmount> supplies,
        IReadOnlyList<TAmount>? lowers = null
    )
        where TAmount : INumber<TAmount>
        where TCost : INumber<TCost>
    {
        var problem = Numbered(GivenArrays.AsNetwork(tails, heads, capacities, costs, supplies, lowers));
        Require(Verifier.Verify(problem, new() { Status = Status.Unbounded }));
    }

    /// <summary>For a matrix of your own. All of its shorter side must be assigned.</summary>
    /// <param name="costs">Row by row. Infinity forbids a cell; or minus infinity, for gains.</param>
    /// <param name="columns">
    /// Each row's column from 0, or -1 for none; or null, which claims that there is no full assignment.
    /// </param>
    /// <param name="tolerance">
    /// If positive, an assignment passes that is <see cref="Verdict.Close"/> with this tolerance.
    /// </param>
    /// <param name="maximize">Whether the numbers are gains.</param>
    /// <exception cref="FlowAssertException">It is not optimal. The message says why.</exception>
    /// <exception cref="InputException">The costs are no matrix, or the columns do not fit it.</exception>
    public static void OptimalAssignment<TCost>(
        IReadOnlyList<IReadOnlyList<TCost>> costs,
        IReadOnlyList<int>? columns,
        double tolerance = 0,
        bool maximize = false
    )
        where TCost : INumber<TCost> => JudgeColumns(GivenArrays.AsAssignment(costs, maximize), columns, tolerance);

    /// <summary>For a transport problem of your own.</summary>
    /// <param name="supplies">Each row's mass.</param>
    /// <param name="demands">Each column's mass, which is not negative either.</param>
    /// <param name="costs">Row by row. Infinity forbids a cell.</param>
    /// <param name="plan">Each cell's amount; or null, which claims that no plan is feasible.</param>
    /// <param name="tolerance">
    /// If positive, a plan passes that is <see cref="Verdict.Close"/> with this tolerance.
    /// </param>
    /// <exception cref="FlowAssertException">It is not optimal. The message says why.</exception>
    /// <exception cref="InputException">The arrays are no problem, or the plan does not fit it.</exception>
    public static void OptimalPlan<TAmount, TCost, TFlow>(
        IReadOnlyList<TAmount> supplies,
        IReadOnlyList<TAmount> demands,
        IReadOnlyList<IReadOnlyList<TCost>> costs,
        IReadOnlyList<IReadOnlyList<TFlow>>? plan,
        double tolerance = 0
    )
        where TAmount : INumber<TAmount>
        where TCost : INumber<TCost>
        where TFlow : INumber<TFlow>
    {
        var problem = GivenArrays.AsTransport(supplies, demands, costs);
        string? json = plan is null ? null : GivenArrays.PlanJson(plan, supplies.Count, demands.Count);
        JudgeMatrixAnswer(problem, json, "plan", tolerance);
    }

    /// <summary>
    /// For a network from <see cref="FlowNetworks"/>, as it was made: what a solver did to its arrays does not count.
    /// </summary>
    /// <param name="network">The problem.</param>
    /// <param name="flows">Each arc's flow; or null, which claims that no flow is feasible.</param>
    /// <param name="tolerance">
    /// If positive, a flow passes that is <see cref="Verdict.Close"/> with this tolerance.
    /// </param>
    /// <exception cref="FlowAssertException">It is not optimal. The message says why.</exception>
    /// <exception cref="InputException">The flows do not fit the network.</exception>
    public static void Solves<TCost, TFlow>(
        FlowNetwork<TCost> network,
        IReadOnlyList<TFlow>? flows,
        double tolerance = 0
    )
        where TCost : INumber<TCost>
        where TFlow : INumber<TFlow> => Judge(network.Input.Seen.Network, flows, tolerance);

    /// <summary>For an assignment from <see cref="FlowNetworks"/>. All of its shorter side must be assigned.</summary>
    /// <param name="network">The problem.</param>
    /// <param name="columns">
    /// Each row's column from 0, or -1 for none; or null, which claims that there is no full assignment.
    /// </param>
    /// <param name="tolerance">
    /// If positive, an assignment passes that is <see cref="Verdict.Close"/> with this tolerance.
    /// </param>
    /// <exception cref="FlowAssertException">It is not optimal. The message says why.</exception>
    /// <exception cref="InputException">The network is no assignment, or the columns do not fit it.</exception>
    public static void Assigns<TCost>(FlowNetwork<TCost> network, IReadOnlyList<int>? columns, double tolerance = 0)
        where TCost : INumber<TCost>
    {
        var input = network.Input;
        if (input.Protocol.Shape != ProblemShape.Assignment)
            throw new InputException("this network is no assignment. Set Shape to Assignment, or use Solves.");
        var problem = (input.Protocol with { Form = SentForm.Matrix }).Pose(input.Own);
        JudgeColumns(problem, columns, tolerance);
    }

    private static void JudgeColumns(Problem problem, IReadOnlyList<int>? columns, double tolerance) =>
        JudgeMatrixAnswer(problem, columns is null ? null : GivenArrays.ColumnsJson(columns), "columns", tolerance);

    /// <summary>No answer claims that none is feasible.</summary>
    private static void JudgeMatrixAnswer(Problem problem, string? json, string form, double tolerance)
    {
        var claim = json is null
            ? new() { Status = Status.Infeasible }
            : SolutionFile.Parse(json, problem, new() { AnswerForm = form, CountFrom = 0 });
        Require(Verify(problem, claim, tolerance));
    }

    private static void Judge<TFlow>(Network network, IReadOnlyList<TFlow>? flows, double tolerance)
        where TFlow : INumber<TFlow>
    {
        var problem = Numbered(network);
        if (flows is null)
        {
            Require(Verify(problem, new() { Status = Status.Infeasible }, tolerance));
            return;
        }
        var exact = GivenArrays.AsColumn(flows, nameof(flows));
        if (network.OwnArcs < network.ArcCount)
        {
            if (flows.Count != network.OwnArcs)
            {
                throw new InputException(
                    $"there are {flows.Count} flows for {network.OwnArcs} arcs. Give one for each."
                );
            }
            exact = network.Complete(exact);
        }
        Require(Verify(problem, Claim.OfFlows(exact), tolerance));
    }

    private static Problem Numbered(Network network) =>
        new(network.Named([.. Enumerable.Range(0, network.NodeCount).Select(node => $"{node}")]));

    private static Rational? Share(double tolerance) =>
        tolerance == 0 ? null : (Rational?)GivenArrays.Exact(tolerance, nameof(tolerance));

    private static Judgement Verify(Problem problem, Claim claim, double tolerance) =>
        Share(tolerance) is { } share ? Verifier.VerifyWithin(problem, claim, share) : Verifier.Verify(problem, claim);

    private static void Require(Judgement judgement)
    {
        if (!judgement.IsYes)
            throw new FlowAssertException(judgement);
    }
}
