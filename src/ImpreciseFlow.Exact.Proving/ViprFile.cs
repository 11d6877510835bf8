using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Proving;

/// <summary>
/// A certificate in the VIPR format of Cheung, Gleixner and Steffy: the problem as a linear program, and one
/// combination of its constraints that gives the optimum's bound, or an absurdity. It keeps to version 1.0 and to
/// fractions, as CakeML's checker needs.
/// </summary>
internal sealed class ViprFile
{
    private readonly TextWriter output;
    private readonly Network network;

    // The constraints are each arc's lower bound, then the capacities of these arcs, then the balances of these nodes.
    private readonly int[] limitedArcs;
    private readonly int[] usedNodes;
    private readonly ILookup<int, (int Arc, Rational Sign)> incidence;

    private ViprFile(TextWriter output, Network network)
    {
        this.output = output;
        this.network = network;
        limitedArcs = [.. Arcs.Where(arc => !network.Unlimited[arc])];
        incidence = Arcs.Where(arc => network.Tails[arc] != network.Heads[arc])
            .SelectMany(Step.BothWays)
            .ToLookup(step => network.Ends(step).From, step => (step.Arc, (Rational)(step.Forward ? 1 : -1)));
        usedNodes =
        [
            .. Enumerable
                .Range(0, network.NodeCount)
                .Where(node => incidence.Contains(node) || network.Supplies.Sign(node) != 0),
        ];
    }

    private IEnumerable<int> Arcs => Enumerable.Range(0, network.ArcCount);

    /// <exception cref="InputException">VIPR cannot state this conclusion.</exception>
    public static void RequireStatable(Conclusion conclusion)
    {
        if (conclusion.Problem.CrispCosts.Degrees.Any(degree => degree > 0))
        {
            string otherWay =
                conclusion.Problem.Network.Kind == CostKind.Crisp ? "" : $", or give rational {Setting.Weights}";
            throw new InputException(
                $"{Setting.Vipr}: the crisp costs have powers of π, and VIPR has only rational numbers. "
                    + $"Use {Setting.Coq.Is("FILE.v")}{otherWay}."
            );
        }
        if (conclusion.Truth.Status == Status.Unbounded)
        {
            throw new InputException(
                $"{Setting.Vipr}: the problem is unbounded, and VIPR has no certificate for that. "
                    + $"Use {Setting.Coq.Is("FILE.v")}."
            );
        }
    }

    /// <summary>The conclusion must have passed <see cref="RequireStatable"/>.</summary>
    public static void Write(TextWriter output, Conclusion conclusion, IEnumerable<string> caveats)
    {
        if (conclusion.Problem.Network.StatedModel is { } map)
        {
            ModelVipr.Write(output, map, conclusion, caveats);
            return;
        }
        var file = new ViprFile(output, conclusion.Problem.Network);
        foreach (string comment in file.Comments(conclusion.Problem, caveats))
            file.Line($"% {SafeText.OneLine(comment)}");
        var costs = conclusion.Problem.CrispCosts.Coefficients(0);
        file.WriteProgram(costs);
        if (conclusion.Truth.Status == Status.Infeasible)
            file.ProveInfeasible(conclusion.Truth.Cut);
        else
            file.ProveOptimal(conclusion.Truth, costs, conclusion.Beaten);
    }

    /// <summary>The count of the entries that are not zero, and then each index and value.</summary>
    public static string Sparse(IEnumerable<(int Index, Rational Value)> entries)
    {
        string[] listed =
        [
            .. entries.Where(entry => !entry.Value.IsZero).Select(entry => $"  {entry.Index} {entry.Value}"),
        ];
        return listed.Length + string.Concat(listed);
    }

    private void Line(string text) => output.Write(text + "\n");

    private IEnumerable<string> Comments(Problem problem, IEnumerable<string> caveats)
    {
        yield return "A minimum cost flow problem, with its certificate. Check it with: viprchk FILE";
        foreach (string caveat in caveats)
            yield return caveat;
        if (network.Question is MaximumFlow)
            yield return Caveats.MostIsUnproved;
        if (network.Kind != CostKind.Crisp)
            yield return $"The objective has the crisp costs, with the weights {problem.Weights}.";
        yield return "xN is the flow on arc N, and balanceN the balance of node N.";
        if (!network.HasNames)
            yield break;
        foreach (int node in usedNodes)
            yield return $"Node {node + 1} is {network.NodeName(node)}";
    }

    private void WriteProgram(Column costs)
    {
        int bounds = network.ArcCount + limitedArcs.Length;
        Line("VER 1.0");
        Line($"VAR {network.ArcCount}");
        Line(string.Join(' ', Arcs.Select(arc => $"x{arc + 1}")));
        Line("INT 0");
        Line("OBJ min");
        Line(Sparse(costs.Index()));
        // viprchk refuses a program without constraints.
        int count = bounds + usedNodes.Length;
        Line(count > 0 ? $"CON {count} {bounds}" : "CON 1 0\nnothing E 0  0");
        foreach (int arc in Arcs)
            Line($"lower{arc + 1} G {network.Lowers[arc]}  1  {arc} 1");
        foreach (int arc in limitedArcs)
            Line($"capacity{arc + 1} L {network.Capacities[arc]}  1  {arc} 1");
        foreach (int node in usedNodes)
            Line($"balance{node + 1} E {network.Supplies[node]}  {Sparse(incidence[node])}");
    }

    private void ProveOptimal(Solution optimum, Column costs, Column? beaten)
    {
        var least = optimum.Objective[0];
        var potentials = optimum.PotentialColumn.Coefficients(0);
        Line($"RTP range {least} {least}");
        Line(beaten is null ? "SOL 1" : "SOL 2");
        if (beaten is not null)
            Line($"claimed {Sparse(beaten.Index())}");
        Line($"optimum {Sparse(optimum.FlowColumn.Index())}");
        Derive($"duality G {least} OBJ", costs, node => potentials[node]);
    }

    /// <summary>
    /// With no costs and a potential of ∓1 on the cut, the same combination says that 0 is at least the overload.
    /// </summary>
    private void ProveInfeasible(IReadOnlyList<int> cut)
    {
        var balance = CutBalance.Of(network, cut);
        var inside = cut.ToHashSet();
        var overload = balance.HasTooMuchSupply ? balance.Supply - balance.MostOut : -balance.Supply - balance.MostIn;
        int level = balance.HasTooMuchSupply ? -1 : 1;
        Line("RTP infeas");
        Line("SOL 0");
        Derive($"overload G {overload}  0", Column.Zeros(network.ArcCount), node => inside.Contains(node) ? level : 0);
    }

    /// <summary>An arc's reduced cost multiplies its lower bound if positive, and its capacity if negative.</summary>
    private void Derive(string conclusion, Column costs, Func<int, Rational> potential)
    {
        Rational[] reduced =
        [
            .. Arcs.Select(arc => costs[arc] + potential(network.Tails[arc]) - potential(network.Heads[arc])),
        ];
        var multipliers = reduced
            .Select(cost => Rational.Max(cost, 0))
            .Concat(limitedArcs.Select(arc => Rational.Min(reduced[arc], 0)))
            .Concat(usedNodes.Select(node => -potential(node)));
        Line("DER 1");
        Line($"{conclusion}  {{ lin {Sparse(multipliers.Index())} }} -1");
    }
}
