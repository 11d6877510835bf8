using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Networks;

/// <summary>A network as its <see cref="Question"/> sees it.</summary>
internal static class AsAsked
{
    extension(Network network)
    {
        public int OwnNodes => network.NodeCount - network.Question.AddedNodes;

        /// <summary>How many arcs are the user's. Files of flows have these alone.</summary>
        public int OwnArcs => network.ArcCount - network.Question.AddedArcs;

        /// <summary>
        /// Whether only the amount from a source to a sink is asked for. As in DIMACS, a total is then that amount.
        /// </summary>
        public bool TotalIsAmount =>
            network.Question is MaximumFlow { AsksForCost: false, AddedNodes: 0, AddedArcs: 1 }
            && network.Parts.Degrees.Length == 0;

        /// <summary>The model, if this network is still just what that states.</summary>
        public ModelMap? StatedModel => network.Question.Model is { } map && map.IsStatedBy(network) ? map : null;

        public Network With(Origin origin) => network.With(network.Question with { Origin = origin });

        public Column Complete(Column own) => network.Question.Complete(network, own);

        public bool IsForbidden(int arc) =>
            arc < network.OwnArcs && arc >= network.OwnArcs - network.Question.ForbiddenArcs;

        /// <summary>
        /// With an arc of capacity zero for each cell, after the user's own. One that has them is left so.
        /// </summary>
        public Network WithForbiddenCells(IReadOnlyList<(int Tail, int Head)> cells) =>
            cells.Count == 0 || network.Question.ForbiddenArcs > 0
                ? network
                : network
                    .WithClosedArcs(network.OwnArcs, cells)
                    .With(network.Question with { ForbiddenArcs = cells.Count });

        /// <summary>Each gain negated: a width stays as it is, and two spreads change places.</summary>
        public Network Maximized()
        {
            var negated = network.Parts.Degrees.Select(part =>
            {
                var column = network.Parts.Coefficients(part);
                return part == 0 || network.Kind == CostKind.Crisp
                    ? (part, column.Times(-1))
                    : (network.Kind.Mirrored(part), column);
            });
            return network
                .WithCosts(network.Kind, new(network.ArcCount, negated))
                .With(network.Question with { Maximizes = true });
        }

        /// <summary>A cost with the user's sign, or back.</summary>
        public Cost AsStated(Cost cost)
        {
            if (!network.Question.Maximizes)
                return cost;
            if (cost.Kind == CostKind.Crisp)
                return -cost.Parts;
            var mirrored = cost
                .Kind.Parts()
                .Select((_, part) => part == 0 ? -cost.Parts[0] : cost.Parts[cost.Kind.Mirrored(part)]);
            return new(cost.Kind, new(mirrored));
        }

        /// <summary>A crisp value with the user's sign, or back.</summary>
        public Polynomial AsStated(Polynomial value) => network.Question.Maximizes ? -value : value;
    }
}
