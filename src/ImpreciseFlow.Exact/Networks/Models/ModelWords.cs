using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Networks.Models;

/// <summary>A model's network in the model's own names. No number that is checked depends on any of this.</summary>
internal static class ModelWords
{
    extension(ModelMap map)
    {
        /// <summary>Such as "variable x" or "row demand".</summary>
        public string DescribeQuantity(int quantity) =>
            quantity < map.Variables
                ? $"variable {map.Model.Variables[quantity]}"
                : $"row {map.Model.Rows[map.RowsOf(quantity).First()]}";

        public string DescribeArc(int arc) =>
            map.QuantityOfArc(arc) is { } quantity ? map.DescribeQuantity(quantity) : "the objective's constant";

        /// <summary>That an arc carries too little, or too much, by this amount.</summary>
        public string DescribeMiss(int arc, bool isTooLittle, Rational amount)
        {
            if (!IsBound(map, arc, isTooLittle))
                return $"{map.DescribeArc(arc)} is off by {Text(amount)}";
            var side = map.BindingSide(arc, isLower: isTooLittle == map.Raises(arc));
            return map.DescribeMiss(side, amount / map.ScaleOf(side).Abs());
        }

        /// <summary>That a row or a variable is past this side, by this amount in its own units.</summary>
        public string DescribeMiss(ModelSide side, Rational amount)
        {
            string subject = side.IsRow ? $"row {map.Model.Rows[side.Index]}" : map.DescribeQuantity(side.Index);
            var end = map.End(side)!.Value;
            var (lower, upper) = map.BoundsOf(side);
            string limit = side.IsLower ? "at least " : "at most ";
            var value = side.IsLower ? end - amount : end + amount;
            return $"{subject} is {Text(value)}, and must be {(lower == upper ? "" : limit)}{Text(end)}";
        }

        /// <summary>Such as "variable x cannot be at least 5 (row need) and at most 3 (its bound)".</summary>
        public string DescribeContradiction(int quantity)
        {
            var bounds = map.BoundsOf(quantity);
            string Source(bool isLower) =>
                map.BindingRow(quantity, isLower) is { } row ? $"row {map.Model.Rows[row]}" : "its bound";
            if (quantity >= map.Variables)
            {
                string[] rows = [.. new[] { Source(true), Source(false) }.Distinct()];
                return $"no values satisfy {string.Join(" and ", rows)}";
            }
            return $"{map.DescribeQuantity(quantity)} cannot be at least {Text(bounds.Lower!.Value)} ({Source(true)}) "
                + $"and at most {Text(bounds.Upper!.Value)} ({Source(false)})";
        }

        /// <summary>The variables that a cycle changes. The rows' slacks follow from those.</summary>
        public List<(int Variable, bool Rises)> VariablesOf(IEnumerable<Step> cycle)
        {
            var steps = cycle.Where(step => map.QuantityOfArc(step.Arc) is { } quantity && quantity < map.Variables);
            return
            [
                .. steps.Select(step => (map.QuantityOfArc(step.Arc)!.Value, step.Forward == map.Raises(step.Arc))),
            ];
        }

        /// <summary>
        /// The rows that cannot all hold: those on the side of a cut that lacks the root, and those that bound a
        /// variable across it.
        /// </summary>
        public List<string> RowsOfCut(IReadOnlyList<int> cut)
        {
            var network = map.Network;
            bool[] isInside = new bool[network.NodeCount];
            foreach (int node in cut)
                isInside[node] = true;
            bool IsInvolved(int quantity) =>
                quantity < map.Variables
                    ? isInside[network.Tails[quantity]] != isInside[network.Heads[quantity]]
                    : isInside[quantity - map.Variables] != isInside[map.Root];
            var rows = map.QuantityOfRow.Index().Where(row => row.Item != ModelMap.None && IsInvolved(row.Item));
            return [.. rows.Select(row => map.Model.Rows[row.Index])];
        }
    }

    /// <summary>Whether this end of an arc's bounds is one of the model's.</summary>
    private static bool IsBound(ModelMap map, int arc, bool isTooLittle)
    {
        if (arc >= map.Quantities || map.BoundsOf(arc) is not { IsEmpty: false } bounds)
            return false;
        return (isTooLittle == map.Raises(arc) ? bounds.Lower : bounds.Upper) is not null;
    }

    private static string Text(Rational value) => NumberText.Readable(value);
}
