using System.Text;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats.Dimacs;

/// <summary>
/// Writes DIMACS problems and solutions. Nodes go by their numbers, from 1, and every value is exact.
/// </summary>
internal static class DimacsWriter
{
    /// <param name="problem">The problem, whose order and weights are written if it states them.</param>
    /// <param name="comments">Lines for the top of the file.</param>
    /// <param name="spellCost">Spells crisp costs in place of their exact values.</param>
    public static string Problem(
        Problem problem,
        IEnumerable<string> comments,
        Func<Polynomial, string>? spellCost = null
    )
    {
        var network = problem.Network;
        var text = new ByteText(64 + 16 * network.ArcCount);
        foreach (string line in comments.Select(comment => "c " + SafeText.OneLine(comment)).Concat(Legend(network)))
            text.Append(line + "\n");
        text.Append($"p {network.Kind.DimacsTag()} {network.NodeCount} {network.ArcCount}\n");
        if (problem.StatedWeights is { } weights)
            text.Append($"w {string.Join(' ', weights.Values.Select(NumberText.Compact))}\n");
        if (problem.StatedOrder is { } order && problem.CrispCosts.Degrees.Length > 1)
            text.Append($"o {order.Name()}\n");

        Action<int>[] nodeFields = [node => text.Append(node + 1), text.EntriesOf(network.Supplies, Spell)];
        var supplies = network.Supplies;
        for (int node = supplies.NextNonZero(0); node < network.NodeCount; node = supplies.NextNonZero(node + 1))
            AppendLine(text, 'n', nodeFields, node);
        var arcFields = ArcFields(text, network, spellCost);
        for (int arc = 0; arc < network.ArcCount; arc++)
            AppendLine(text, 'a', arcFields, arc);
        return Encoding.UTF8.GetString(text.Written);
    }

    /// <summary>
    /// The first <paramref name="arcCount"/> arcs each get a line, in order, so that parallel arcs stay apart.
    /// </summary>
    public static void Solution(Solution solution, int arcCount, Stream output)
    {
        var problem = solution.Problem;
        var text = new ByteText(16 * arcCount);
        text.Append($"c order {problem.Order.Name()}\n");
        if (problem.Network.Kind != CostKind.Crisp)
            text.Append($"c weights {string.Join(' ', problem.Weights.Values.Select(NumberText.Compact))}\n");
        if (problem.Network.Question.Maximizes)
            text.Append("c maximize\n");
        foreach (string line in Legend(problem.Network))
            text.Append(line + "\n");
        text.Append($"s {TotalOrStatus(solution)}\n");
        var appendFlow = text.EntriesOf(solution.FlowColumn, NumberText.Readable);
        for (int arc = 0; arc < arcCount && solution.Status == Status.Optimal; arc++)
        {
            text.Append("f ");
            text.Append(problem.Network.Tails[arc] + 1);
            text.Append(' ');
            text.Append(problem.Network.Heads[arc] + 1);
            text.Append(' ');
            appendFlow(arc);
            text.Append('\n');
        }
        output.Write(text.Written);
    }

    private static string TotalOrStatus(Solution solution)
    {
        var network = solution.Problem.Network;
        if (solution.Status != Status.Optimal)
            return solution.Status.Name();
        return NumberText.Compact(
            network.TotalIsAmount ? MaximumFlow.Amount(solution.FlowColumn) : network.AsStated(solution.Objective)
        );
    }

    private static Action<int>[] ArcFields(ByteText text, Network network, Func<Polynomial, string>? spellCost)
    {
        var capacity = text.EntriesOf(network.Capacities, Spell);
        void AppendCapacity(int arc)
        {
            if (network.Unlimited[arc])
                text.Append("inf");
            else
                capacity(arc);
        }

        if (network is { Kind: CostKind.Crisp, Parts.Degrees: [> 0, ..] })
            spellCost ??= cost => cost.IsRational ? Spell(cost[0]) : NumberText.Compact(cost);
        if (network.Kind.IsSpeltByPoints())
            spellCost ??= parts => string.Join(' ', new Cost(network.Kind, parts).Points().Select(Spell));
        var parts = Enumerable.Range(0, Math.Max(1, network.Kind.PartNames().Length));
        var costFields = spellCost is null
            ? parts.Select(part => text.EntriesOf(network.Parts.Coefficients(part), Spell))
            : [arc => text.Append(spellCost(network.Parts[arc]))];
        return
        [
            arc => text.Append(network.Tails[arc] + 1),
            arc => text.Append(network.Heads[arc] + 1),
            text.EntriesOf(network.Lowers, Spell),
            AppendCapacity,
            .. costFields,
        ];
    }

    private static void AppendLine(ByteText text, char tag, Action<int>[] fields, int index)
    {
        text.Append(tag);
        foreach (var append in fields)
        {
            text.Append(' ');
            append(index);
        }
        text.Append('\n');
    }

    /// <summary>Says which number is which node, where that is not its name.</summary>
    private static IEnumerable<string> Legend(Network network) =>
        Enumerable
            .Range(0, network.HasNames ? network.NodeCount : 0)
            .Where(node => network.NodeName(node) != $"{node + 1}")
            .Select(node => $"c node {node + 1} is {SafeText.OneLine(network.NodeName(node))}");

    /// <summary>Other programs read decimals but not fractions, so a decimal is used wherever one is exact.</summary>
    private static string Spell(Rational value) =>
        value.IsInteger ? value.ToString() : NumberText.ExactDecimal(value) ?? value.ToString();
}
