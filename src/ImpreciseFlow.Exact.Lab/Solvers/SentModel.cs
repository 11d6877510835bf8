using System.Text;
using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Solvers;

/// <summary>Writes a network as a linear program, so plainly that every solver reads it alike.</summary>
/// <param name="own">The problem. Each amount is a decimal.</param>
/// <param name="spell">Spells a cost.</param>
/// <param name="maximizes">Whether the costs are gains.</param>
internal sealed class SentModel(EditableProblem own, Func<Polynomial, string> spell, bool maximizes)
{
    /// <summary>The arc that a variable's name stands for.</summary>
    public static int? ArcOf(string name, int arcs)
    {
        if (LinearModel.ColumnOf(name) is { } column)
            return column < arcs ? column : null;
        bool isOurs = int.TryParse(name.AsSpan(Math.Min(1, name.Length)), out int number) && name == $"x{number}";
        return isOurs && number >= 1 && number <= arcs ? number - 1 : null;
    }

    public string Lp()
    {
        static string Term(string number, int arc) =>
            $"\n  {(number[0] == '-' ? "- " + number[1..] : "+ " + number)} x{arc + 1}";
        var text = new StringBuilder(maximizes ? "Maximize\n total:" : "Minimize\n total:");
        foreach (var (index, arc) in own.Arcs.Index())
            text.Append(Term(spell(arc.Cost.Parts), index));
        text.Append("\nSubject To\n");
        var terms = Incidence().ToLookup(entry => entry.Node, entry => Term(entry.Sign, entry.Arc));
        // The format has no empty sum.
        foreach (var (node, supply) in own.Supplies.Index())
        {
            text.Append(
                $" n{node + 1}:{string.Concat(terms[node].DefaultIfEmpty(" 0 x1"))} = {SentText.Amount(supply)}\n"
            );
        }
        text.Append("Bounds\n");
        foreach (var (index, arc) in own.Arcs.Index())
        {
            string lower = SentText.Amount(arc.Lower);
            text.Append(
                arc.Capacity is { } most
                    ? $" {lower} <= x{index + 1} <= {SentText.Amount(most)}\n"
                    : $" x{index + 1} >= {lower}\n"
            );
        }
        return text.Append("End\n").ToString();
    }

    /// <summary>In the fixed columns as well, with each number last on its line, where it may be long.</summary>
    public string Mps()
    {
        var text = new StringBuilder(
            $"NAME          FLOW\n{(maximizes ? "OBJSENSE\n    MAX\n" : "")}ROWS\n N  total\n"
        );
        void Entry(string kind, string first, string second, string number) =>
            text.Append($" {kind.PadRight(2)} {first.PadRight(8)}  {second.PadRight(8)}  {number}\n");
        for (int node = 0; node < own.Supplies.Length; node++)
            text.Append($" E  n{node + 1}\n");
        text.Append("COLUMNS\n");
        var ends = Incidence().ToLookup(entry => entry.Arc);
        foreach (var (index, arc) in own.Arcs.Index())
        {
            Entry("", $"x{index + 1}", "total", spell(arc.Cost.Parts));
            foreach (var (_, node, sign) in ends[index])
                Entry("", $"x{index + 1}", $"n{node + 1}", sign);
        }
        text.Append("RHS\n");
        foreach (var (node, supply) in own.Supplies.Index())
            Entry("", "RHS", $"n{node + 1}", SentText.Amount(supply));
        text.Append("BOUNDS\n");
        foreach (var (index, arc) in own.Arcs.Index())
        {
            Entry("LO", "BND", $"x{index + 1}", SentText.Amount(arc.Lower));
            if (arc.Capacity is { } capacity)
                Entry("UP", "BND", $"x{index + 1}", SentText.Amount(capacity));
        }
        return text.Append("ENDATA\n").ToString();
    }

    /// <summary>A loop is in no row.</summary>
    private IEnumerable<(int Arc, int Node, string Sign)> Incidence()
    {
        foreach (var (index, arc) in own.Arcs.Index().Where(arc => arc.Item.Tail != arc.Item.Head))
        {
            yield return (index, arc.Tail, "1");
            yield return (index, arc.Head, "-1");
        }
    }
}
