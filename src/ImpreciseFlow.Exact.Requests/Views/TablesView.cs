using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.IO.Tables;
using ImpreciseFlow.Exact.Lab.Scenarios;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Requests.Pictures;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>The paper's tables, laid out as there: a row for each weight, and I₁ and I₂ under each column.</summary>
internal sealed class TablesView(List<TableEntry> entries, PaperNetwork shape, Order order, long seed)
{
    private static readonly string[] RunHeaders =
    [
        "costs",
        "l",
        "scenarios",
        "alpha",
        "seed",
        "i1",
        "i2",
        "guaranteed",
    ];

    private bool Repeated => entries[0].Runs.Count > 1;

    public CommandResult As(TablesLayout layout, CancellationToken cancellation) =>
        new(ExitCode.Yes)
        {
            Text = WriteText,
            Figures = () => entries.Where(IsDrawn).Select(entry => Draw(entry, cancellation)),
            Tables = () => [Runs()],
            Data = layout switch
            {
                TablesLayout.Markdown => CommandResult.Bytes(ToMarkdown()),
                TablesLayout.Csv => WriteCsv,
                TablesLayout.Json => WriteJson,
                _ => null,
            },
        };

    private static bool IsDrawn(TableEntry entry) =>
        entry.L == Polynomial.Pi && entry.Scenarios == 5000 && entry.Alpha.IsZero;

    private Figure Draw(TableEntry entry, CancellationToken cancellation) =>
        Charts.Of(
            PaperTables.Study(shape, entry, entry.Runs[0].Seed, order, cancellation),
            $"One entry: {entry.Costs.Name()} costs, l = π"
        );

    private void WriteText(TextPage page)
    {
        var runs = entries.SelectMany(entry => entry.Runs).ToList();
        int inside = runs.Count(run => run.I1 == 1);
        int alike = runs.Count(run => run.I2.IsZero);
        page.Headline($"I₁ = 1 on {inside} of {runs.Count} networks, and I₂ = 0 on {alike}.");

        long scenarios = entries.Sum(entry => (long)entry.Scenarios * entry.Runs.Count);
        string spread = Repeated
            ? $" Of {entries[0].Runs.Count} networks to an entry: the least I₁, and the median I₂ with its range."
            : "";
        page.Say(
            $"n = {shape.Nodes}, b = {shape.Supply}, c = {shape.Center.Show()}, cʷ = {shape.Width.Show()}, "
                + $"seed {seed}, {order.Name()} order. {scenarios} scenarios, each solved exactly.{spread}"
        );
        foreach (var table in entries.GroupBy(entry => entry.Costs))
            WriteTable(page, table);
    }

    private void WriteTable(TextPage page, IGrouping<CostKind, TableEntry> table)
    {
        bool fuzzy = table.Key == CostKind.Fuzzy;
        page.Say(
            fuzzy
                ? "Fuzzy costs, k = 1 and r = l², 5000 scenarios, by α:"
                : "Interval costs, k = 1, by the number of scenarios:"
        );

        var rows = table.GroupBy(entry => entry.L).ToList();
        var columns = rows[0].Select(entry => fuzzy ? entry.Alpha.Show() : $"{entry.Scenarios}");
        string[] headers = ["l", .. columns.SelectMany(column => new[] { $">{column}: I₁", ">I₂" })];
        page.Table(headers, rows, row => [row.Key.ToString(), .. row.SelectMany(Cells)]);

        var runs = table.SelectMany(entry => entry.Runs).ToList();
        page.Say(
            $"Of {runs.Count} networks, I₁ = 1 on {runs.Count(run => run.I1 == 1)}, "
                + $"I₂ = 0 on {runs.Count(run => run.I2.IsZero)}, "
                + $"and all scenarios are sure to stay inside on {runs.Count(run => run.Guaranteed)}."
        );
    }

    private string ToMarkdown()
    {
        var page = new TextPage();
        WriteText(page);
        return string.Join('\n', page.Blocks.Select(Markdown));
    }

    private static string Markdown(TextPage.Block block)
    {
        if (block is not TextPage.Rows { Headers: { } headers } rows)
            return string.Join(' ', ((TextPage.Paragraph)block).Lines) + "\n";
        static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";
        string titles = Row(headers.Select(header => header.TrimStart('>')));
        string alignments = Row(headers.Select(header => header.StartsWith('>') ? "--:" : "---"));
        return titles + alignments + string.Concat(rows.Cells.Select(Row));
    }

    private ResultTable Runs()
    {
        static ResultCell[] Row(TableEntry entry, TableRun run) =>
            [
                entry.Costs.Name(),
                entry.L,
                entry.Scenarios,
                entry.Alpha,
                $"{run.Seed}",
                run.I1,
                run.I2,
                run.Guaranteed ? "true" : "false",
            ];
        return new("Networks", RunHeaders, entries.SelectMany(entry => entry.Runs, Row)) { IsInReport = false };
    }

    /// <summary>For plotting, so the indexes are rounded.</summary>
    private void WriteCsv(Stream output)
    {
        static string[] Cells(TableEntry entry, TableRun run) =>
            [
                entry.Costs.Name(),
                NumberText.Compact(entry.L),
                $"{entry.Scenarios}",
                entry.Alpha.Show(),
                $"{run.Seed}",
                NumberText.Rounded(run.I1, 15),
                NumberText.Rounded(run.I2, 15),
                run.Guaranteed ? "true" : "false",
            ];
        var rows = entries.SelectMany(entry => entry.Runs, Cells);
        Csv.Write(output, rows.Prepend(RunHeaders));
    }

    private void WriteJson(Stream output) => JsonOutput.Document(output, json =>
        {
            json.WriteString("order", order.Name());
            json.WriteNumber("seed", seed);
            json.WriteObjects("entries", entries, entry =>
            {
                json.WriteString("costs", entry.Costs.Name());
                json.WriteStrings("weights", entry.Weights.Values.Select(NumberText.Compact));
                json.WriteNumber("scenarios", entry.Scenarios);
                json.WriteRational("alpha", entry.Alpha);
                json.WriteObjects("networks", entry.Runs, run =>
                {
                    json.WriteNumber("seed", run.Seed);
                    json.WriteRational("i1", run.I1);
                    json.WriteRational("i2", run.I2);
                    json.WriteBoolean("guaranteed", run.Guaranteed);
                });
            });
        });

    private string[] Cells(TableEntry entry)
    {
        Rational[] i2 = [.. entry.Runs.Select(run => run.I2).Order()];
        string median = NumberText.Rounded((i2[i2.Length / 2] + i2[(i2.Length - 1) / 2]) / 2, 3);
        return
        [
            NumberText.Rounded(entry.Runs.Min(run => run.I1), 4),
            Repeated ? $"{median} ({NumberText.Rounded(i2[0], 3)}–{NumberText.Rounded(i2[^1], 3)})" : median,
        ];
    }
}
