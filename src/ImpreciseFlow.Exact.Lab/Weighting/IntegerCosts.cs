using System.Numerics;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Lab.Weighting;

/// <summary>
/// Whole-number costs under which every simple cycle has the sign that it has exactly, in the problem's order. So they have
/// the same optimal flows whatever the supplies and bounds on these arcs. docs/weights.md has the argument.
/// </summary>
public sealed class IntegerCosts
{
    private IntegerCosts(Problem source, BigInteger[] values)
    {
        Values = Array.AsReadOnly(values);
        Problem = new(source.Network.WithCosts(CostKind.Crisp, new(Column.Of(values.Select(value => (Rational)value)))));
        Largest = values.Select(BigInteger.Abs).DefaultIfEmpty().Max();
    }

    /// <summary>The costs, in arc order.</summary>
    public IReadOnlyList<BigInteger> Values { get; }

    /// <summary>The same network with these costs.</summary>
    public Problem Problem { get; }

    /// <summary>The largest magnitude among them.</summary>
    public BigInteger Largest { get; }

    /// <summary>
    /// Whether 64 bits hold 16(n + 1) times the largest cost, which covers a simplex's potentials and a cost scaling's
    /// multiplied costs; and today's amounts, and the total cost of any basic flow.
    /// </summary>
    public bool Fits64Bits
    {
        get
        {
            var network = Problem.Network;
            var ample = Rational.Sum(network.Supplies.Concat(network.Lowers).Concat(network.Capacities).Select(amount => amount.Abs()));
            var total = Rational.Sum(
                network.Arcs.Select(arc => arc.Cost.Parts[0].Abs() * Rational.Max(arc.Lower.Abs(), arc.Capacity?.Abs() ?? ample))
            );
            return 16 * (network.NodeCount + 1) * Largest <= long.MaxValue && Rational.Max(total, ample) <= long.MaxValue;
        }
    }

    private bool HasNegative => Problem.CrispCosts.Coefficients(0).HasNegative;

    /// <summary>The smallest such costs that it can prove safe.</summary>
    public static IntegerCosts Of(Problem problem, CancellationToken cancellation = default)
    {
        var forms = problem
            .CrispCosts.Degrees.Order()
            .Select(degree => CycleSums.Forms(problem.Network, degree, problem.CrispCosts.Coefficients(degree)))
            .ToList();
        // A degree that sums to zero round every cycle decides nothing.
        forms.RemoveAll(form => form.Reduced.Bound.IsZero);
        var plain = Combine(problem, forms.ConvertAll(form => form.Plain), cancellation);
        var reduced = Combine(problem, forms.ConvertAll(form => form.Reduced), cancellation);
        if (!plain.HasNegative && reduced.HasNegative)
            reduced = reduced.WithoutNegatives(cancellation);
        // The plain form keeps the costs recognisable, which is worth a bit or two.
        return (reduced.Largest * 4 < plain.Largest ? reduced : plain).CheckedAgainst(problem, cancellation);
    }

    /// <summary>The checker cannot confirm them for all amounts, but it can for today's.</summary>
    private IntegerCosts CheckedAgainst(Problem exact, CancellationToken cancellation)
    {
        var solution = Solver.Solve(Problem, cancellation);
        var judgement = Verifier.Verify(exact, new() { Status = solution.Status, Flows = solution.Flows }, cancellation);
        return judgement.Verdict == Verdict.Verified
            ? this
            : throw new CheckFailedException($"the whole costs failed their check: {judgement.Reason}");
    }

    /// <summary>Some solvers take no negative costs. With no negative directed cycle, the potentials of the empty circulation remove them.</summary>
    private IntegerCosts WithoutNegatives(CancellationToken cancellation)
    {
        var network = Problem.Network;
        var open = new Problem(
            Network.Of(CostKind.Crisp, new Rational[network.NodeCount], [.. network.Arcs.Select(arc => arc with { Lower = 0, Capacity = null })])
        );
        var potentials = Solver.Solve(open, cancellation).PotentialColumn;
        return new(Problem, [.. Enumerable.Range(0, network.ArcCount).Select(arc => ReducedCosts.Of(open, potentials, arc)[0].Numerator)]);
    }

    private static IntegerCosts Combine(Problem problem, List<CycleSums> terms, CancellationToken cancellation)
    {
        BigInteger[] bounds = [.. terms.Select(term => term.Bound)];
        var factors =
            problem.Order == Order.Lex || terms.Count < 2
                ? Multipliers.Lex(bounds)
                : Multipliers.Real([.. terms.Select(term => term.Unit)], bounds, cancellation);
        return new(
            problem,
            [
                .. Enumerable
                    .Range(0, problem.Network.ArcCount)
                    .Select(arc => terms.Zip(factors).Aggregate(BigInteger.Zero, (sum, term) => sum + term.First.Values[arc] * term.Second)),
            ]
        );
    }
}
