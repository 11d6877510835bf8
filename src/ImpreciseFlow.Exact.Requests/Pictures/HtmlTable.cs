using System.Text;
using ImpreciseFlow.Exact.IO.Tables;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Requests.Pictures;

/// <summary>A whole table in a report. <c>tables.js</c> adds the sorting and the filters.</summary>
internal static class HtmlTable
{
    public static string Write(ResultTable table)
    {
        var rows = table.Rows.ToList();
        if (rows.Count == 0)
            return "";
        string[] styles =
        [
            .. table.Headers.Select(
                (_, column) => rows.Exists(row => row[column].IsNumeric) ? " class=\"number\"" : ""
            ),
        ];
        string title = Markup.Escape(table.Title);
        var html = new StringBuilder($"<section class=\"whole\">\n<h2>{title}</h2>\n");
        html.Append(
            $"<div class=\"scroll\" tabindex=\"0\" role=\"region\" aria-label=\"{title}\"><table>\n<thead><tr>"
        );
        foreach (var (header, style) in table.Headers.Zip(styles))
            html.Append($"<th scope=\"col\"{style}>{Markup.Escape(header)}</th>");
        html.Append("</tr></thead>\n<tbody>\n");
        foreach (var row in rows)
        {
            html.Append("<tr>");
            foreach (var (cell, style) in row.Zip(styles))
                html.Append($"<td{style}{SortKey(cell)}>{Markup.Escape(cell.Text)}</td>");
            html.Append("</tr>\n");
        }
        return html.Append("</tbody></table></div>\n</section>\n").ToString();
    }

    /// <summary>The script reads no fraction and no π.</summary>
    private static string SortKey(ResultCell cell)
    {
        bool isDecimal = cell.Number is not null && !cell.Text.Contains('/', StringComparison.Ordinal);
        if (isDecimal || cell.Rounded is not { } rounded)
            return "";
        string value = NumberText.Rounded(rounded, ResultCell.RoundedDigits);
        return $" data-value=\"{value}\" title=\"≈{value}\"";
    }
}
