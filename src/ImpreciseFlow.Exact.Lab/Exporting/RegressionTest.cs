using System.Diagnostics;
using System.Numerics;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Rounding;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Lab.Weighting;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Lab.Exporting;

/// <summary>
/// What an exported test holds, in any language. It judges a flow by <see cref="IntegerCosts"/>, so it needs no π, no
/// tolerance and no library, and accepts every optimal flow.
/// </summary>
internal sealed class RegressionTest
{
    public const string Socket = "PLUG IN YOUR SOLVER HERE.";
    public const string Unplugged = "Plug in your solver here.";

    /// <summary>How long a test waits for the solver, so that a hang is a failure.</summary>
    public const int Seconds = 20;

    private readonly Arithmetic arithmetic;

    private RegressionTest(Solution truth, Arithmetic arithmetic, IReadOnlyList<BigInteger> exactCosts)
    {
        Truth = truth;
        this.arithmetic = arithmetic;
        var round = arithmetic.Rounder(truth.Problem.Weights);
        Arcs =
        [
            .. truth.Problem.Network.Arcs.Zip(exactCosts, (arc, exact) =>
                new TestArc(arc, Literal(round(arc.Cost)), exact)
            ),
        ];
        Optimum =
            truth.Status == Status.Optimal ? Rational.Sum(exactCosts.Zip(truth.Flows, (cost, flow) => cost * flow)) : 0;
    }

    public Solution Truth { get; }

    /// <summary>Words of letters and digits, for a class's or a function's name.</summary>
    public string[] NameParts => (Finding?.Name ?? "minimum-cost-flow").Split('-', '.');

    public string PascalName => string.Concat(NameParts.Select(part => char.ToUpperInvariant(part[0]) + part[1..]));

    /// <summary>
    /// The network with each arc's bounds narrowed to what optimal flows have. A feasible flow is optimal just if it
    /// keeps them.
    /// </summary>
    public Network OptimalBounds => Truth.Status == Status.Optimal ? OptimalFace.Of(Truth) : Truth.Problem.Network;

    /// <summary>Lines that are safe in a line comment.</summary>
    public string[] Remarks =>
        [.. Introduction().Concat(Caveats).Concat(Own is null ? NodeNames() : []).Select(SafeText.OneLine)];

    public TestArc[] Arcs { get; }

    /// <summary>The least total of the integer costs.</summary>
    public Rational Optimum { get; }

    /// <summary>The case in its solver's own form, if that is not the usual one.</summary>
    public OwnCase? Own { get; private init; }

    private Finding? Finding { get; init; }

    /// <summary>What passing or failing this test does not show.</summary>
    private IReadOnlyList<string> Caveats { get; init; } = [];

    public static RegressionTest Of(Problem problem, CancellationToken cancellation) =>
        new(Solver.Solve(problem, cancellation), Arithmetic.Binary64, IntegerCosts.Of(problem, cancellation).Values);

    public static RegressionTest Of(Finding finding, CancellationToken cancellation) =>
        finding switch
        {
            RoundingFinding rounding => OfRounding(rounding, cancellation),
            SolverFinding solver => OfSolver(solver),
            _ => throw new UnreachableException(),
        };

    private static RegressionTest OfRounding(RoundingFinding finding, CancellationToken cancellation)
    {
        var arithmetic = finding.Comparison.Arithmetic;
        string caveat =
            "The rounded costs are themselves at fault here: "
            + $"to be sure to pass, a solver must use the exact ones, not {arithmetic}.";
        var exactCosts = IntegerCosts.Of(finding.Truth.Problem, cancellation).Values;
        return new(finding.Truth, arithmetic, exactCosts) { Finding = finding, Caveats = [caveat] };
    }

    private static RegressionTest OfSolver(SolverFinding finding)
    {
        var trial = finding.Trial;
        var own = OwnCase.Of(trial);
        bool seesTotal = own is { Form.IsTotalOnly: true };
        List<string> caveats = [];
        if (seesTotal && trial.Prelude.Count > 0)
            caveats.Add("This test makes only one call, so it cannot show that failure. iflow replay --solver does.");
        if (!seesTotal && (trial.Failure == SolverFailure.WrongTotal || trial.Prelude.Count > 0))
        {
            caveats.Add(
                "This test sees only the flow of one call, so it cannot show that failure. iflow replay --solver does."
            );
        }
        if (trial.Failure == SolverFailure.WrongDuals)
            caveats.Add("This test sees no dual values, so it cannot show that failure. iflow replay --solver does.");
        if (!seesTotal && trial.Tolerance is not null)
            caveats.Add("The solver was judged with a tolerance, and this test has none. iflow replay --solver has.");
        var exactCosts = Unreduced(trial.Truth.Problem.Network.Parts.Coefficients(0));
        return new(trial.Truth, Arithmetic.Binary64, exactCosts)
        {
            Finding = finding,
            Caveats = caveats,
            Own = own,
        };
    }

    private static string? Literal(Rational? rounded) =>
        rounded is { } cost && double.IsFinite(cost.ToDouble()) ? SolverInput.Shortest(cost) : null;

    private IEnumerable<string> Introduction()
    {
        var problem = Truth.Problem;
        string terms = problem.CrispCosts.Degrees.Length > 1 ? $" in {problem.Terms}" : "";
        yield return $"A minimum cost flow regression test{(Finding is null ? "" : $": {Finding.Summary}")}.";
        if (Own is not null)
        {
            yield return Own.Form.IsTotalOnly
                ? "The data are the solver's own. Each number of its answer must lie in the range that follows them."
                : "The data are the solver's own. Its answer is judged as a flow in the network that follows them.";
            yield break;
        }
        yield return $"Each arc has its cost as {arithmetic} gives it, and as an exact integer. "
            + "The integers rank all flows just as";
        yield return $"the true costs do{terms}. Nodes are numbered from 0.";
    }

    private IEnumerable<string> NodeNames()
    {
        var network = Truth.Problem.Network;
        var named = Enumerable.Range(0, network.NodeCount).Where(node => network.NodeName(node) != $"{node + 1}");
        return named.Select(node => $"Node {node} is {network.NodeName(node)}.");
    }

    /// <summary>
    /// A solver failed on these very costs. Integers stay as they are, and doubles are only multiplied by a power of
    /// two.
    /// </summary>
    private static BigInteger[] Unreduced(IReadOnlyList<Rational> costs)
    {
        var denominator = costs.Select(cost => cost.Denominator).Append(BigInteger.One).Max();
        return [.. costs.Select(cost => (cost * denominator).Numerator)];
    }

    /// <summary>An arc, with its rounded cost as a literal (null if it overflows) and its integer cost.</summary>
    internal sealed record TestArc(Arc Arc, string? Rounded, BigInteger Exact)
    {
        /// <summary>If not, a comment gives the true cost.</summary>
        public bool LiteralShowsCost()
        {
            if (!Arc.Cost.Parts.IsRational || Arc.Cost.Kind != CostKind.Crisp)
                return false;
            var shown = Rational.Parse(Rounded ?? "0");
            return shown == Arc.Cost.Parts[0] || BinaryFormat.Binary64.Round(shown) == Arc.Cost.Parts[0];
        }
    }
}
