using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Verification;

/// <summary>What a tolerance allows on one problem. No answer has a say in it.</summary>
internal sealed class Allowance
{
    /// <summary>Shares of an amount that rounding can account for: in single precision, and in double.</summary>
    private static readonly Rational Dust = Rational.Power(10, -6);
    private static readonly Rational Noise = Rational.Power(10, -12);

    private readonly Problem problem;
    private readonly Column yardstick;
    private readonly Rational tolerance;
    private readonly Rational shipped;
    private readonly Rational rowMiss;

    /// <param name="problem">The problem.</param>
    /// <param name="yardstick">Its <see cref="Yardstick"/>.</param>
    /// <param name="tolerance">The user's tolerance.</param>
    public Allowance(Problem problem, Column yardstick, Rational tolerance)
    {
        this.problem = problem;
        this.yardstick = yardstick;
        this.tolerance = tolerance;
        var network = problem.Network;

        // An added arc takes up what is not shipped, which may be any amount.
        var own = Violations.OwnAmounts(network, yardstick);
        var outflows = NetOutflows(network, own);
        var sent = Rational.Sum(outflows.Where(outflow => outflow.Sign > 0));
        var largest = Rational.MaxAbs(own.NonZero().Concat(outflows));
        if (network.Question is MaximumFlow)
            largest = Rational.Max(largest, sent);
        LargestAmount = largest.IsZero ? SmallestAmount(network) : largest;
        Miss = tolerance * LargestAmount;
        rowMiss = tolerance * Rational.Max(LargestAmount, LargestScaledRow(network, own));
        shipped = Rational.Max(sent, LargestAmount);

        var terms = yardstick.NonZeroIndexes().Where(arc => !IsDust(arc, yardstick[arc]));
        Budget = Polynomial.Sum(terms.Select(arc => (problem.CrispCosts[arc] * yardstick[arc]).Abs())) * tolerance;
    }

    /// <summary>The yardstick's largest flow or net outflow.</summary>
    public Rational LargestAmount { get; }

    /// <summary>By how much one bound or balance may be missed: the manual's ε.</summary>
    public Rational Miss { get; }

    /// <summary>How much a flow may cost above the nearby optimum.</summary>
    public Polynomial Budget { get; }

    /// <summary>The yardstick's cost without what rounding in doubles forces onto it.</summary>
    public Polynomial CostWithoutNoise
    {
        get
        {
            var arcs = yardstick.NonZeroIndexes().Where(arc => !IsNoise(arc));
            return Polynomial.Sum(arcs.Select(arc => problem.CrispCosts[arc] * yardstick[arc]));
        }
    }

    /// <summary>A model's row must be near both in its own units and as a flow, so that no scaling hides it.</summary>
    public bool Allows(Violation miss) =>
        Violations.AsFlow(problem.Network, miss) <= Miss && (miss.Side is null || miss.Amount <= rowMiss);

    /// <summary>Many misses that are each allowed must not add up to much of what is shipped.</summary>
    public bool AllowsMissesOf(Rational sum) => sum * sum <= tolerance * shipped * shipped;

    /// <summary>Where no flow says how an imbalance is spread, it is held against all that is shipped.</summary>
    public bool AllowsImbalanceOf(Rational sum) => sum <= tolerance * shipped;

    public bool AllowsCostOf(Polynomial error) => !error.Abs().Exceeds(Budget);

    /// <summary>Without a budget, a total may be off by T of all that is shipped, at the least cost above 0.</summary>
    public bool AllowsTotal(Polynomial stated, Polynomial exact)
    {
        var error = (stated - exact).Abs();
        if (AllowsCostOf(error) || !error.Exceeds(exact.Abs() * tolerance))
            return true;
        var prices = problem.CrispCosts.Where(cost => !cost.IsZero);
        return Budget.IsZero && prices.Any() && prices.All(cost => !error.Exceeds(cost.Abs() * (tolerance * shipped)));
    }

    public bool AllowsAmount(PrintedTotal stated, Rational exact) => !(stated.Value - exact).Abs().Exceeds(Miss);

    /// <summary>
    /// No share of an optimum that costs nothing can cover noise. So there, noise is forgiven by its amount.
    /// </summary>
    public bool AllowsAsNoise(Column flows)
    {
        if (!Budget.IsZero)
            return false;
        var errors = flows.Minus(yardstick);
        int[] priced = [.. errors.NonZeroIndexes().Where(arc => !problem.CrispCosts[arc].IsZero)];
        var sizes = errors.Pick(priced).Abs();
        // An optimum whose dust is more than rounding has real routes, which ε could hide.
        bool isFree = yardstick.NonZeroIndexes().All(arc => problem.CrispCosts[arc].IsZero || IsNoise(arc));
        if (isFree ? !AllowsMissesOf(sizes.Sum()) : sizes.Sum() > Noise * LargestAmount)
            return false;
        // Noise that is everywhere may swamp a tiny supply. One that is misrouted alone is no noise.
        var elsewhere = Rational.MaxAbs(priced.Where(arc => IsSlight(arc, errors[arc])).Select(arc => errors[arc]));
        return sizes.NonZero().All(size => size <= Miss && size <= 1000 * elsewhere);
    }

    /// <summary>Whether this much more or less on an arc is within ε, and matters to neither of its ends.</summary>
    public bool IsSlight(int arc, Rational amount) =>
        amount.Abs() <= Miss && IsSmallAtEnds(problem.Network, arc, amount, tolerance);

    /// <summary>
    /// Whether it is at most √T, or a millionth, of the supply at each end that has one. A small customer's whole
    /// demand is no dust, however much goes elsewhere.
    /// </summary>
    private static bool IsSmallAtEnds(Network network, int arc, Rational amount, Rational tolerance)
    {
        bool IsSmallAt(int node)
        {
            if (network.Supplies.Sign(node) == 0 || node == network.Question.Model?.Root)
                return true;
            var share = amount / network.Supplies[node];
            return share.Abs() <= Dust || share * share <= tolerance;
        }
        return IsSmallAt(network.Tails[arc]) && IsSmallAt(network.Heads[arc]);
    }

    /// <summary>The greatest sum of |terms| among a model's rows whose coefficients are above 1.</summary>
    private static Rational LargestScaledRow(Network network, Column values)
    {
        if (network.Question.Model is not { } map)
            return 0;
        Rational Size(int row) =>
            Rational.Sum(map.Model.Terms(row).Select(term => (term.Coefficient * values[term.Variable]).Abs()));
        return Rational.MaxAbs(
            Enumerable.Range(0, map.Scales.Length).Where(row => map.Scales[row].Abs() < 1).Select(Size)
        );
    }

    private static Rational[] NetOutflows(Network network, Column flows)
    {
        var outflows = new Rational[network.NodeCount];
        foreach (int arc in flows.NonZeroIndexes())
        {
            outflows[network.Tails[arc]] += flows[arc];
            outflows[network.Heads[arc]] -= flows[arc];
        }
        return outflows;
    }

    /// <summary>The scale where nothing needs to move. It is 1 at most, since a bound may stand for infinity.</summary>
    private static Rational SmallestAmount(Network network) =>
        network.NonZeroAmounts.Select(amount => amount.Abs()).Append(1).Min();

    private bool IsNoise(int arc) => yardstick[arc].Abs() <= Noise * LargestAmount && IsDust(arc, yardstick[arc]);

    private bool IsDust(int arc, Rational amount) =>
        amount.Abs() <= Rational.Min(Miss, Dust * LargestAmount)
        && IsSmallAtEnds(problem.Network, arc, amount, tolerance: 0);
}
