using System.Text;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.IO.Tables;

namespace ImpreciseFlow.Exact.Requests.Pictures;

/// <summary>
/// A report: the text answer's headline and facts, then the pictures, then its details and its whole tables. It loads
/// nothing, and can be read without its script.
/// </summary>
internal static class HtmlPage
{
    public static string Write(
        TextPage page,
        IEnumerable<Figure> figures,
        IEnumerable<ResultTable> tables,
        string command
    )
    {
        var whole = tables.Where(table => table.IsInReport).ToList();
        bool IsExcerpt(TextPage.Block block) =>
            block is TextPage.Rows rows && whole.Exists(table => table.Title == rows.ExcerptOf);
        string wholeTables = string.Concat(whole.Select(HtmlTable.Write));
        string script = wholeTables == "" ? "" : $"<script>\n{Markup.Resource("tables.js")}</script>\n";
        string title = ((TextPage.Paragraph)page.Blocks[0]).Lines[0];
        int opening = page.Blocks is [_, TextPage.Paragraph or TextPage.Rows { Headers: null }, ..] ? 2 : 1;
        string details = string.Concat(page.Blocks.Skip(opening).Where(block => !IsExcerpt(block)).Select(Block));
        string footer =
            $"Made by <code>{Markup.Escape(command)}</code>. "
            + "Values are exact unless marked ≈ or given as rounded decimals.";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Markup.Escape(Markup.Clipped(title, 100))}</title>
            <style>
            {Markup.Resource("page.css")}{Markup.FigureStyle}</style>
            {string.Concat(page.Blocks.Take(opening).Select(Block))}<div>
            {string.Concat(figures.Select(Framed))}</div>
            {details}{wholeTables}<footer>{footer}</footer>
            {script}</html>

            """;
    }

    private static string Framed(Figure figure) =>
        $"<figure{(figure.IsOneOfTwo ? " class=\"half\"" : "")}>\n<h2>{Markup.Escape(figure.Title)}</h2>\n"
        + $"{figure.Body}<figcaption>{Markup.Escape(figure.Caption)}</figcaption>\n</figure>\n";

    private static string Block(TextPage.Block block) =>
        block switch
        {
            TextPage.Paragraph { IsHeadline: true } headline => $"<h1>{Markup.Escape(headline.Lines[0])}</h1>\n",
            TextPage.Paragraph paragraph => $"<p>{string.Join("<br>", paragraph.Lines.Select(Markup.Escape))}</p>\n",
            _ => Table((TextPage.Rows)block),
        };

    private static string Table(TextPage.Rows rows)
    {
        string Cell(string tag, int column, string text)
        {
            bool isNumber = rows.Headers?[column].StartsWith('>') == true;
            string style = isNumber ? " class=\"number\"" : "";
            return $"<{tag}{style}>{Markup.Escape(text)}</{tag}>";
        }

        var html = new StringBuilder("<div class=\"scroll\"><table>\n");
        if (rows.Headers is { } headers)
        {
            html.Append("<thead><tr>");
            foreach (var (column, header) in headers.Index())
                html.Append(Cell("th", column, header.TrimStart('>')));
            html.Append("</tr></thead>\n");
        }

        foreach (string[] cells in rows.Cells)
        {
            html.Append("<tr>");
            foreach (var (column, cell) in cells.Index())
            {
                bool isLabel = rows.Headers is null && column == 0;
                html.Append(Cell(isLabel ? "th" : "td", column, cell));
            }
            html.Append("</tr>\n");
        }

        html.Append("</table></div>\n");
        if (rows.LeftOut > 0)
            html.Append($"<p>… and {rows.LeftOut} more, which {Markup.Escape(rows.WhereAll)}.</p>\n");
        return html.ToString();
    }
}
