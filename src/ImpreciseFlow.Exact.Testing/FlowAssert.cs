using System.Globalization;
using System.Numerics;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Verification;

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
        where TFlow : INumber<TFlow>
    {
        int count = tails.Count;
        if (
            heads.Count != count
            || capacities.Count != count
            || costs.Count != count
            || (lowers?.Count ?? count) != count
        )
        {
            throw new InputException(
                $"there are {count} tails, and another number of heads, capacities, costs or lowers. "
                    + "Give one for each arc."
            );
        }
        int Node(IReadOnlyList<int> ends, int arc)
        {
            if (ends[arc] < 0 || ends[arc] >= supplies.Count)
            {
                throw new InputException(
                    $"the arc at index {arc} has the node {ends[arc]}. Count from 0, and give each node a supply."
                );
            }
            return ends[arc];
        }
        Arc ArcAt(int arc) =>
            new(
                Node(tails, arc),
                Node(heads, arc),
                lowers is null ? 0 : Exact(lowers, arc, nameof(lowers)),
                TAmount.IsPositiveInfinity(capacities[arc])
                    ? null
                    : (Rational?)Exact(capacities, arc, nameof(capacities)),
                Exact(costs, arc, nameof(costs))
            );
        var amounts = Enumerable.Range(0, supplies.Count).Select(node => Exact(supplies, node, nameof(supplies)));
        Arc[] arcs = [.. Enumerable.Range(0, count).Select(ArcAt)];
        int closed = Array.FindIndex(arcs, arc => arc.Capacity is { } capacity && capacity < arc.Lower);
        if (closed >= 0)
        {
            throw new InputException(
                $"capacities[{closed}] is below the lower bound. For no limit, give infinity or an ample capacity."
            );
        }
        Judge(Network.Of(CostKind.Crisp, amounts, arcs), flows, tolerance);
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
        var indexes = columns?.Select(column => column.ToString(CultureInfo.InvariantCulture));
        var stated = SolverAnswers.Read(indexes is null ? "infeasible" : $"[{string.Join(", ", indexes)}]", input);
        Judge(
            problem,
            new AnswerCheck(problem, new() { Form = "columns", CountFrom = 0 }).ChooseReading(stated),
            tolerance
        );
    }

    private static void Judge<TFlow>(Network network, IReadOnlyList<TFlow>? flows, double tolerance)
        where TFlow : INumber<TFlow>
    {
        var problem = new Problem(network.Named([.. Enumerable.Range(0, network.NodeCount).Select(node => $"{node}")]));
        if (flows is null)
        {
            Judge(problem, new() { Status = Status.Infeasible }, tolerance);
            return;
        }
        var exact = Column.Of(Enumerable.Range(0, flows.Count).Select(arc => Exact(flows, arc, nameof(flows))));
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
        Judge(problem, Claim.OfFlows(exact), tolerance);
    }

    private static void Judge(Problem problem, Claim claim, double tolerance)
    {
        var judgement =
            tolerance == 0
                ? Verifier.Verify(problem, claim)
                : Verifier.VerifyWithin(problem, claim, Exact([tolerance], 0, nameof(tolerance)));
        if (!judgement.IsYes)
            throw new FlowAssertException(judgement);
    }

    private static Rational Exact<T>(IReadOnlyList<T> values, int index, string name)
        where T : INumber<T>
    {
        var value = values[index];
        if (!T.IsFinite(value))
            throw new InputException($"{name}[{index}] is {value}. Give a finite number.");
        if (value is double or float or Half)
            return Rational.FromDouble(double.CreateChecked(value));
        if (T.IsInteger(value))
            return BigInteger.CreateChecked(value);
        return Rational.Parse(value.ToString(null, CultureInfo.InvariantCulture));
    }
}
