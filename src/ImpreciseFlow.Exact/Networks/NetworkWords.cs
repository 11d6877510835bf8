using System.Runtime.CompilerServices;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Networks;

/// <summary>A network's parts as its user calls them. No number that is checked depends on any of this.</summary>
internal static class NetworkWords
{
    private static readonly ConditionalWeakTable<Network, Dictionary<string, int>> NodesByForm = [];

    extension(Network network)
    {
        /// <summary>What its flows are called.</summary>
        public string AnswerName =>
            network.Question.Model is null ? network.Question.Matrix?.AnswerName ?? "flow" : "solution";

        /// <summary>What the numbers on its arcs are called.</summary>
        public string CostName => network.Question.Maximizes ? "gain" : "cost";

        /// <summary>Such as "arc 3 (plant → store)", numbered from 1 as in files.</summary>
        public string DescribeArc(int arc)
        {
            if (network.Question.Model is { } map)
                return map.DescribeArc(arc);
            int tail = network.Tails[arc];
            int head = network.Heads[arc];
            return network.Question.Matrix is not null && arc < network.OwnArcs
                ? $"the cell in {network.DescribeNode(tail)}, {network.DescribeNode(head)}"
                : $"arc {arc + 1} ({network.NodeName(tail)} → {network.NodeName(head)})";
        }

        public string DescribeNode(int node) =>
            network.Question.Matrix?.Describe(node) ?? $"node {network.NodeName(node)}";

        /// <summary>
        /// The node with this name; else the only one whose name differs from it just in Unicode form.
        /// </summary>
        public int? FindNodeLike(string name)
        {
            if (network.FindNode(name) is { } node)
                return node;
            var byForm = NodesByForm.GetValue(network, ByForm);
            return byForm.TryGetValue(UnicodeForms.Key(name), out int similar) ? similar : null;
        }

        /// <summary>That an arc carries too little, by this much.</summary>
        public string DescribeShortfall(int arc, Rational amount)
        {
            if (network.Question.Model is { } map)
                return map.DescribeMiss(arc, isTooLittle: true, amount);
            var lower = network.Lowers[arc];
            if (network.IsForbidden(arc))
                return $"{network.DescribeArc(arc)} is forbidden, and carries {Text(-amount)}";
            if (arc < network.OwnArcs)
            {
                return $"{network.DescribeArc(arc)} carries {Text(lower - amount)}, "
                    + $"which is {Text(amount)} below its lower bound {Text(lower)}";
            }
            if (lower.Sign > 0)
                return $"it ships {Text(lower - amount)}, and {Text(lower)} can be shipped";
            int ownNode = Math.Min(network.Tails[arc], network.Heads[arc]);
            return $"{network.DescribeNode(ownNode)} is used {Text(amount)} too much";
        }

        /// <summary>That an arc carries too much, by this much.</summary>
        public string DescribeOverload(int arc, Rational amount)
        {
            if (network.Question.Model is { } map)
                return map.DescribeMiss(arc, isTooLittle: false, amount);
            var capacity = network.Capacities[arc];
            if (network.IsForbidden(arc))
                return $"{network.DescribeArc(arc)} is forbidden, and carries {Text(amount)}";
            return $"{network.DescribeArc(arc)} carries {Text(capacity + amount)}, "
                + $"which is {Text(amount)} above its capacity {Text(capacity)}";
        }

        /// <summary>That a node's net outflow is above its supply by this much.</summary>
        public string DescribeImbalance(int node, Rational amount)
        {
            if (network.Question.Model is { Contradiction: { } quantity } map)
                return map.DescribeContradiction(quantity);
            var supply = network.Supplies[node];
            if (network.Question.Matrix is { } matrix && matrix.Describe(node) is { } line)
            {
                int sign = matrix.Rows.IndexOf(node) is null ? -1 : 1;
                return $"{line} sums to {Text(sign * (supply + amount))}, not {Text(supply.Abs())}";
            }
            return $"node {network.NodeName(node)} has the net outflow {Text(supply + amount)}, "
                + $"which is {Text(amount.Abs())} {(amount.Sign > 0 ? "above" : "below")} its supply {Text(supply)}";
        }
    }

    private static string Text(Rational value) => NumberText.Readable(value);

    private static Dictionary<string, int> ByForm(Network network) =>
        Enumerable
            .Range(0, network.HasNames ? network.NodeCount : 0)
            .GroupBy(node => UnicodeForms.Key(network.NodeName(node)))
            .Where(alike => alike.Count() == 1)
            .ToDictionary(alike => alike.Key, alike => alike.First());
}
