using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Networks;

/// <summary>
/// A network, with the weights that make its costs crisp and the order that compares them. A flow that
/// minimises the crisp cost minimises the imprecise one.
/// </summary>
public sealed class Problem
{
    private PolynomialColumn? crispCosts;

    /// <summary>
    /// The order is <see cref="Order.Lex"/> and the weights are <see cref="Weights.Default"/>, unless given.
    /// Crisp costs ignore weights.
    /// </summary>
    /// <exception cref="InputException">
    /// The number of weights does not fit the costs, or the potentials would be past a limit.
    /// </exception>
    public Problem(Network network, Order? order = null, Weights? weights = null)
    {
        Network = network;
        StatedOrder = order;
        StatedWeights = network.Kind == CostKind.Crisp ? null : weights;
        Weights = StatedWeights ?? Weights.Default(network.Kind);
        Weights.RequireFit(network.Kind);
        // Every node gets a potential for each power of π.
        PolynomialColumnBuilder.RequireRoom(network.NodeCount, network.Parts.Degrees.Length);
    }

    /// <summary>The nodes and arcs.</summary>
    public Network Network { get; }

    /// <summary>How crisp costs are compared.</summary>
    public Order Order => StatedOrder ?? Order.Lex;

    /// <summary>How imprecise costs become crisp.</summary>
    public Weights Weights { get; }

    /// <summary>The order if one was chosen. A solution document's order applies only if none was.</summary>
    internal Order? StatedOrder { get; }

    internal Weights? StatedWeights { get; }

    /// <summary>Such as "the lex order with the weights 1, π".</summary>
    internal string Terms =>
        Network.Kind == CostKind.Crisp
            ? $"the {Order.Name()} order"
            : $"the {Order.Name()} order with the weights {Weights}";

    /// <summary>The crisp model: each arc's weighted cost.</summary>
    internal PolynomialColumn CrispCosts => crispCosts ??= Weigh();

    /// <summary>The same network under another order or other weights.</summary>
    public Problem With(Order? order = null, Weights? weights = null) =>
        new(Network, order ?? StatedOrder, weights ?? StatedWeights);

    /// <summary>The same network in the real order, with the weights that make each crisp cost its rank.</summary>
    public Problem RankedBy(Ranking ranking)
    {
        var weights = Weights.Of(ranking, Network.Kind);
        // Gains come negated, so their lowest point is the highest here.
        if (Network.Question.Maximizes)
            weights = new(weights.ForNegated(Network.Kind).Values) { Ranking = ranking };
        return new(Network, Order.Real, weights);
    }

    /// <summary>A flow's crisp cost.</summary>
    public Polynomial Objective(IReadOnlyList<Rational> flows) => CrispCosts.Dot(FlowColumn(flows));

    /// <summary>A flow's cost, of the same kind as the arcs'.</summary>
    public Cost Total(IReadOnlyList<Rational> flows) => new(Network.Kind, Network.Parts.Dot(FlowColumn(flows)));

    /// <summary>
    /// The sum of |cost × flow| at π.
    /// Terms may cancel, so rounding errors are in proportion to this and not to the total.
    /// </summary>
    internal Polynomial Magnitude(Column flows)
    {
        if (CrispCosts.Degrees is [var degree])
        {
            var costs = CrispCosts.Coefficients(degree);
            if (flows is SparseColumn sparse)
                return Polynomial.Term(costs.Pick(sparse.Support).Abs().Dot(sparse.Entries.Abs()), degree);
            return Polynomial.Term(costs.Abs().Dot(flows.Abs()), degree);
        }
        Polynomial sum = default;
        for (int arc = flows.NextNonZero(0); arc < flows.Count; arc = flows.NextNonZero(arc + 1))
            sum += (CrispCosts[arc] * flows[arc]).Abs();
        return sum;
    }

    /// <summary>The crisp cost of sending one unit along these steps.</summary>
    internal Polynomial CostOf(IEnumerable<Step> steps) =>
        steps.Aggregate(default(Polynomial), (sum, step) =>
            step.Forward ? sum + CrispCosts[step.Arc] : sum - CrispCosts[step.Arc]
        );

    /// <summary>The same nodes, bounds and order with other, crisp, costs.</summary>
    internal Problem WithCrispCosts(PolynomialColumn costs) =>
        new(Network.WithCosts(CostKind.Crisp, costs), StatedOrder);

    /// <summary>The same nodes and terms, with just these arcs.</summary>
    internal Problem Picked(int[] arcs) => On(Network.Picked(arcs));

    internal bool HasTheTermsOf(Problem other) => Order == other.Order && Weights.Equals(other.Weights);

    internal Problem On(Network network) => new(network, StatedOrder, StatedWeights);

    internal Column FlowColumn(IReadOnlyList<Rational> flows)
    {
        if (flows.Count != Network.ArcCount)
        {
            throw new InputException(
                $"there are {flows.Count} flows for {Network.ArcCount} arcs. "
                    + "Give one flow for each arc, in the problem's order."
            );
        }
        return Column.Of(flows);
    }

    private PolynomialColumn Weigh()
    {
        if (Network.Kind == CostKind.Crisp)
            return Network.Parts;
        List<(int, Column)> terms = [];
        foreach (int part in Network.Parts.Degrees)
        {
            var (factor, degree) = Weights.OfPart(part);
            terms.Add((degree, Network.Parts.Coefficients(part).Times(factor)));
        }
        return new(Network.ArcCount, terms);
    }
}
