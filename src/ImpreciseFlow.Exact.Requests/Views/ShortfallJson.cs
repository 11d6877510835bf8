using System.Text.Json;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Repairing;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>A shortfall as the members of an open JSON object.</summary>
internal static class ShortfallJson
{
    public static void Write(Utf8JsonWriter json, Shortfall shortfall)
    {
        if (shortfall.Amount is { } amount)
        {
            json.WriteRational("shortfall", amount);
            json.WriteString("side", shortfall.Side.Name());
        }
        else
        {
            json.WriteNull("shortfall");
        }
        if (shortfall.Network.Question.Model is { Contradiction: { } quantity } map)
            json.WriteString("contradiction", map.DescribeContradiction(quantity));
        json.WriteObjects("groups", shortfall.Groups, group => WriteGroup(json, shortfall, group));
        json.WriteObjects("repair", shortfall.Repair, change => WriteChange(json, shortfall, change));
    }

    private static void WriteGroup(Utf8JsonWriter json, Shortfall shortfall, ShortGroup group)
    {
        json.WriteRational("shortfall", group.Amount);
        if (shortfall.Network.Question.Model is { } map)
            json.WriteStrings("rows", map.RowsOfGroup(group));
        else
            json.WriteStrings("nodes", group.Nodes.Select(shortfall.NameOf));
        var (customers, suppliers) =
            shortfall.Side == Side.Demand ? (group.Needy, group.Givers) : (group.Givers, group.Needy);
        json.WriteStrings("customers", customers.Select(shortfall.NameOf));
        json.WriteStrings("suppliers", suppliers.Select(shortfall.NameOf));
        json.WriteObjects("bottlenecks", group.Bottlenecks, bound => WriteBound(json, shortfall, bound));
    }

    private static void WriteChange(Utf8JsonWriter json, Shortfall shortfall, Change change)
    {
        void WriteValues(Rational from, Rational to)
        {
            json.WriteRational("old", from);
            json.WriteRational("new", to);
        }

        switch (change)
        {
            case Change.OfArc(var bound, var from, var to):
                WriteBound(json, shortfall, bound);
                WriteValues(from, to);
                break;
            case Change.OfModel(var side, var from, var to):
                WriteSide(json, shortfall.Network.Question.Model!, side);
                WriteValues(from, to);
                break;
            case Change.OfSupply(var node, var from, var to):
                json.WriteString("what", from.Sign >= 0 ? "supply" : "demand");
                json.WriteString("node", shortfall.NameOf(node));
                WriteValues(from.Abs(), to.Abs());
                break;
            case Change.OfCell(var row, var column):
                json.WriteString("what", "cell");
                json.WriteString("row", shortfall.NameOf(row));
                json.WriteString("column", shortfall.NameOf(column));
                break;
        }
    }

    private static void WriteBound(Utf8JsonWriter json, Shortfall shortfall, Step bound)
    {
        var network = shortfall.Network;
        if (network.Question.Model is { } map)
        {
            WriteSide(json, map, map.SideOf(bound));
            return;
        }
        json.WriteString("what", bound.Forward ? "capacity" : "lower");
        json.WriteNumber("arc", bound.Arc + 1);
        json.WriteString("from", shortfall.NameOf(network.Tails[bound.Arc]));
        json.WriteString("to", shortfall.NameOf(network.Heads[bound.Arc]));
    }

    private static void WriteSide(Utf8JsonWriter json, ModelMap map, ModelSide side)
    {
        string end = side.IsLower ? "lower" : "upper";
        json.WriteString("what", map.IsEquation(side) ? "value" : end);
        json.WriteString(side.IsRow ? "row" : "variable", map.NameOf(side));
    }
}
