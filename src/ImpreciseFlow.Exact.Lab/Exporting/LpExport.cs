using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Lab.Weighting;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Exporting;

/// <summary>CPLEX LP, in which every number is a decimal. Nothing is rounded to get there: costs become whole, and amounts are multiplied.</summary>
internal static class LpExport
{
    public static string Write(Problem problem, Handout? handout, CancellationToken cancellation)
    {
        var network = problem.Network;
        bool keepsCosts = handout is not null || problem.CrispCosts.All(cost => cost.IsRational && NumberText.ExactDecimal(cost[0]) is not null);
        var costs = (keepsCosts ? problem : IntegerCosts.Of(problem, cancellation).Problem).CrispCosts;
        var factor = FactorToDecimals(network);
        string Amount(Rational value) => NumberText.ExactDecimal(value * factor)!;
        string Term(string number, int arc) => $"\n    {(number[0] == '-' ? "- " + number[1..] : "+ " + number)} x{arc + 1}";
        int[] arcs = [.. Enumerable.Range(0, network.ArcCount)];
        var touching = arcs.Where(arc => network.Tails[arc] != network.Heads[arc])
            .SelectMany(Step.BothWays)
            .ToLookup(step => network.Ends(step).From);
        // The format has no empty sum.
        static string Sum(IEnumerable<string> terms) => string.Concat(terms.DefaultIfEmpty(" 0 x1"));

        List<string> lines = [@"\ Minimum cost flow: xN is the flow on arc N, and nN the balance of node N."];
        if (!keepsCosts)
            lines.Add($@"\ The costs are whole numbers with the same optimal flows as the exact ones in the {problem.Order.Name()} order.");
        if (factor != 1)
            lines.Add($@"\ All amounts are multiplied by {factor}, so that they are decimals.");
        lines.AddRange(
            "Minimize",
            "  cost:" + Sum(arcs.Select(arc => Term(handout?.Spell(costs[arc]) ?? NumberText.ExactDecimal(costs[arc][0])!, arc))),
            "Subject To"
        );
        lines.AddRange(
            Enumerable
                .Range(0, network.NodeCount)
                .Select(node =>
                    $"  n{node + 1}:{Sum(touching[node].Select(step => Term(step.Forward ? "1" : "-1", step.Arc)))} = {Amount(network.Supply(node))}"
                )
        );
        lines.Add("Bounds");
        lines.AddRange(
            network.Arcs.Select(
                (arc, index) => $"  {Amount(arc.Lower)} <= x{index + 1} <= {(arc.Capacity is { } capacity ? Amount(capacity) : "+inf")}"
            )
        );
        return string.Join('\n', lines) + "\nEnd\n";
    }

    /// <summary>1 if every amount is a decimal already, else what makes them all whole.</summary>
    public static Rational FactorToDecimals(Network network)
    {
        Rational[] fractions = [.. network.Supplies.Concat(network.Lowers).Concat(network.Capacities).Where(amount => !amount.IsWhole)];
        return Array.TrueForAll(fractions, amount => NumberText.ExactDecimal(amount) is not null)
            ? 1
            : 1 / fractions.Aggregate((Rational)1, Rational.CommonUnit);
    }
}
