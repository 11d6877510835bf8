using ImpreciseFlow.Exact.Wording;
using Spectre.Console;

namespace ImpreciseFlow.Exact.Explaining;

/// <summary>
/// An answer for people: a headline, then paragraphs and tables. All text is made safe for a terminal here.
/// </summary>
internal sealed class TextPage
{
    /// <summary>Longer lists are cut short.</summary>
    public const int MostRows = 30;

    private readonly List<Block> blocks = [];

    /// <summary>What was written, for views that lay it out another way.</summary>
    public IReadOnlyList<Block> Blocks => blocks;

    public void Headline(string sentence) => blocks.Add(new Paragraph([sentence], IsHeadline: true));

    public void Say(params string[] lines) => blocks.Add(new Paragraph(lines));

    /// <summary>Labelled values, one to a line.</summary>
    public void Facts(params IEnumerable<(string Label, string Value)> facts)
    {
        (string, string)[] listed = [.. facts];
        if (listed.Length > 0)
            blocks.Add(FactRows(listed));
    }

    /// <summary>The same, right under a heading.</summary>
    public void Section(string heading, IEnumerable<(string Label, string Value)> facts)
    {
        string lines = LayOut(FactRows(facts));
        Say([heading, .. lines.TrimEnd().Split('\n')]);
    }

    /// <summary>
    /// A table of the first few items. A header that begins with &gt; marks a column of numbers. A report leaves it out
    /// if it has the whole table whose title is <c>excerptOf</c>.
    /// </summary>
    public void Table<T>(
        string[] headers,
        IReadOnlyCollection<T> items,
        Func<T, string[]> cells,
        int most = MostRows,
        string whereAll = "--json lists",
        string? excerptOf = null
    )
    {
        int leftOut = Math.Max(0, items.Count - most);
        blocks.Add(new Rows(headers, [.. items.Take(most).Select(cells)], leftOut, whereAll) { ExcerptOf = excerptOf });
    }

    public string ToString(bool colour) => string.Join("\n", blocks.Select(block => Render(block, colour)));

    private static Rows FactRows(IEnumerable<(string Label, string Value)> facts) =>
        new(Headers: null, [.. facts.Select(fact => new[] { fact.Label, fact.Value })], LeftOut: 0);

    private static string Render(Block block, bool colour) =>
        block switch
        {
            Paragraph { IsHeadline: true } headline when colour => $"\e[1m{SafeText.OneLine(headline.Lines[0])}\e[0m\n",
            Paragraph paragraph => string.Concat(paragraph.Lines.Select(line => SafeText.OneLine(line) + "\n")),
            _ => LayOut((Rows)block),
        };

    private static Spectre.Console.Text Cell(string text) =>
        new(SafeText.OneLine(text.Length <= 400 ? text : text[..400] + "…"));

    private static string LayOut(Rows rows)
    {
        var grid = new Grid();
        foreach (string header in rows.Headers ?? ["", ""])
        {
            grid.AddColumn(
                new GridColumn { NoWrap = true, Alignment = header.StartsWith('>') ? Justify.Right : Justify.Left }
            );
        }
        if (rows.Headers is { } headers)
            grid.AddRow([.. headers.Select(header => Cell(header.TrimStart('>')))]);
        foreach (string[] cells in rows.Cells)
            grid.AddRow([.. cells.Select(Cell)]);

        var text = new StringWriter();
        var console = AnsiConsole.Create(
            new()
            {
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
                Interactive = InteractionSupport.No,
                Out = new AnsiConsoleOutput(text),
                Enrichment = new() { UseDefaultEnrichers = false },
            }
        );
        // Lines are never wrapped, so that a number can be copied whole.
        console.Profile.Width = 50_000;
        console.Profile.Height = 50_000;
        console.Write(grid);
        string more = rows.LeftOut > 0 ? $"  … and {rows.LeftOut} more, which {rows.WhereAll}\n" : "";
        string[] lines = text.ToString().TrimEnd().Split('\n');
        return string.Concat(lines.Select(line => $"  {line}".TrimEnd() + "\n")) + more;
    }

    internal abstract record Block;

    internal sealed record Paragraph(string[] Lines, bool IsHeadline = false) : Block;

    internal sealed record Rows(string[]? Headers, List<string[]> Cells, int LeftOut, string WhereAll = "") : Block
    {
        public string? ExcerptOf { get; init; }
    }
}
