using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Forms;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.IO.Tables;

/// <summary>A table with a row for each arc.</summary>
/// <param name="arcs">The table.</param>
/// <param name="otherSheets">The rest of its workbook, which may have the supplies.</param>
/// <param name="given">Supplies from elsewhere.</param>
internal sealed class ArcTableForm(Table arcs, List<Table> otherSheets, GivenSupplies given) : ProblemForm("arcs")
{
    public static int Header(Table table, ReadOptions options) =>
        table.FindHeader(Vocabulary.Arcs, options, fields => fields.Contains(Field.From) && fields.Contains(Field.To));

    public override Problem Read(ReadOptions options)
    {
        var network = new RecordedNetwork(options);
        var supplies = given.IsEmpty ? given with { Tables = otherSheets } : given;
        if (!supplies.AddTo(network, options) && !given.IsEmpty)
            throw Sheets.NoHeader(given.Tables[0], "nodes");
        if (arcs.Assumption is { } assumption)
            network.Assume(assumption);

        var untouched = given.Listed?.Select(supply => supply.Key).ToHashSet() ?? [];
        ReadArcs(network, untouched, options);
        if (untouched.FirstOrDefault() is { } stranger)
        {
            throw new InputException(
                $"{Setting.Supply}: no arc of {arcs.Name} touches {InputException.Quote(stranger)}. "
                    + "Spell it as the table does."
            );
        }
        var built = network.Build();
        return new(built.With(built.Question.Origin with { IgnoredColumns = [.. IgnoredColumns(options)] }));
    }

    /// <summary>Each row below the header is one arc.</summary>
    private IEnumerable<(string, Func<int, string?>)> IgnoredColumns(ReadOptions options)
    {
        int header = Header(arcs, options);
        foreach (var (column, name) in arcs.Rows[header].Cells.Index())
        {
            if (name != "" && Vocabulary.IsIgnored(name, options))
                yield return (name, arc => arcs.Rows.ElementAtOrDefault(header + 1 + arc)?[column]);
        }
    }

    /// <summary>The arcs' ends are taken out of a set of names.</summary>
    private void ReadArcs(RecordedNetwork network, HashSet<string> untouched, ReadOptions options)
    {
        int header = Header(arcs, options);
        string[] names = arcs.Rows[header].Cells;
        var title = arcs.Rows[..header].SelectMany(row => row.Cells);
        var costNames = names.Where(name => Vocabulary.Arcs.Find(name, options, names) == Field.Cost);
        if (!options.Maximizes && arcs.SpeaksOfGains(title.Concat(costNames)) is { } doubt)
            network.Assume(doubt);

        void ReadArc(Record record, Row _)
        {
            network.AddArc(record);
            untouched.ExceptWith([network.Spelt(record.Text(Field.From)), network.Spelt(record.Text(Field.To))]);
        }
        bool TryAddPlain(PlainArc arc) => untouched.Count == 0 && network.TryAdd(arc);
        network.Expect(arcs.Rows.Count - header - 1);
        arcs.ForEachRecord(header, Vocabulary.Arcs, options, ReadArc, TryAddPlain);
    }
}
