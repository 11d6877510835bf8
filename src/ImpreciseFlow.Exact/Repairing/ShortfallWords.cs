using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Models;

namespace ImpreciseFlow.Exact.Repairing;

/// <summary>A shortfall's parts as its user calls them.</summary>
internal static class ShortfallWords
{
    extension(Shortfall shortfall)
    {
        /// <summary>
        /// A node of a group: its name, its label in a matrix, or the model's row that holds it back.
        /// </summary>
        public string NameOf(int node)
        {
            var network = shortfall.Network;
            if (network.Question.Model is not { } map)
                return network.Question.Matrix?.Label(node) ?? network.NodeName(node);
            return map.NameOf(map.SideOf(node, shortfall.Side));
        }

        /// <summary>
        /// What asks for something in a model's group: its needy rows, and lower bounds across its boundary.
        /// </summary>
        public List<string> Askers(ShortGroup group, ModelMap map)
        {
            var forcing = group.Boundary.Where(step => !step.Forward && map.Network.Lowers.Sign(step.Arc) > 0);
            List<string> askers =
            [
                .. group.Needy.Select(shortfall.NameOf),
                .. forcing.Select(map.SideOf).Select(map.NameOf),
            ];
            return askers.Count > 0 ? askers : [.. group.Nodes.Select(shortfall.NameOf)];
        }

        /// <summary>
        /// The nodes that need nothing, at which more to give would relieve a group. Those that give already come
        /// first. The others may be a plant that is down.
        /// </summary>
        public List<int> Helpers()
        {
            var map = shortfall.Network.Question.Model;
            var idle = shortfall.Groups.SelectMany(group => group.Nodes.Except(group.Needy).Except(group.Givers));
            return
            [
                .. shortfall.Groups.SelectMany(group => group.Givers),
                .. idle.Where(node => map?.IsBalance(map.SideOf(node, shortfall.Side)) != true),
            ];
        }

        /// <summary>Such as "the capacity of arc 3 (plant → store)" or "the upper bound of row supply".</summary>
        public string DescribeBound(Step bound) =>
            shortfall.Network.Question.Model is { } map
                ? map.DescribeBound(map.SideOf(bound))
                : $"the {(bound.Forward ? "capacity" : "lower bound")} of {shortfall.Network.DescribeArc(bound.Arc)}";
    }

    extension(ModelMap map)
    {
        /// <summary>The side that stops a step on a variable's arc.</summary>
        public ModelSide SideOf(Step bound) => map.BindingSide(bound.Arc, isLower: !bound.Forward);

        /// <summary>The side of a row that holds a node of a group back.</summary>
        public ModelSide SideOf(int node, Side side) =>
            map.BindingSide(map.Variables + node, isLower: side == Side.Supply);

        /// <summary>
        /// An equation with zero says that nothing is lost or made, which is hardly the user's to change.
        /// </summary>
        public bool IsBalance(ModelSide side) => map.IsEquation(side) && map.End(side) is { IsZero: true };

        public string NameOf(ModelSide side) => (side.IsRow ? map.Model.Rows : map.Model.Variables)[side.Index];

        public bool IsEquation(ModelSide side) => map.BoundsOf(side).Lower == map.BoundsOf(side).Upper;

        public string DescribeBound(ModelSide side)
        {
            string end = side.IsLower ? "lower bound" : "upper bound";
            return $"the {(map.IsEquation(side) ? "value" : end)} of "
                + $"{(side.IsRow ? "row" : "variable")} {map.NameOf(side)}";
        }

        /// <summary>
        /// The rows that cannot all hold: a group's own, and those that bound a variable across its boundary.
        /// </summary>
        public IEnumerable<string> RowsOfGroup(ShortGroup group)
        {
            var quantities = group
                .Nodes.Select(node => map.Variables + node)
                .Concat(group.Boundary.Select(step => step.Arc));
            return quantities.SelectMany(map.RowsOf).Order().Select(row => map.Model.Rows[row]);
        }
    }
}
