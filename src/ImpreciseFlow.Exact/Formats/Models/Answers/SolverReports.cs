using System.Globalization;
using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats.Text;

namespace ImpreciseFlow.Exact.Formats.Models.Answers;

/// <summary>Reads the reports of LP solvers. Each may stand among the solver's log.</summary>
internal static partial class SolverReports
{
    /// <summary>Null if the text is none of them.</summary>
    public static StatedAnswer? TryRead(SourceText source)
    {
        var report = new ValueLines(source);
        var lines = report.Lines().ToList();
        bool Has(string start) => lines.Exists(line => line.Text.StartsWith(start, StringComparison.Ordinal));
        if (lines.Exists(line => CbcHeader().IsMatch(line.Text)))
            ReadCbc(report, lines, source);
        else if (Has("Non-zeros:") && Has("Status:"))
            ReadGlpsol(report, lines);
        else if (Has("Model status"))
            ReadHighs(report, lines);
        else if (Has("solution status:") || Has("objective value:"))
            ReadScip(report, lines);
        else if (Has("Value of objective function") || Has("This problem is "))
            ReadLpSolve(report, lines);
        else
            return null;
        report.Unchecked.Add(
            report.SurelyHasDuals ? "the rows' values, and any reduced costs" : "any rows and dual values in the report"
        );
        return report.ToAnswer();
    }

    private static string After(string line, char separator) => line[(line.IndexOf(separator) + 1)..].Trim();

    /// <summary>CBC and Clp. If the rows are listed too, they come first, and the numbering begins again.</summary>
    private static void ReadCbc(ValueLines report, List<(string Text, int Offset)> lines, SourceText source)
    {
        bool IsEntry(int index) => index < lines.Count && CbcEntry().IsMatch(lines[index].Text);
        // Clp's log has such a header too.
        var headers = Enumerable.Range(0, lines.Count).Where(index => CbcHeader().IsMatch(lines[index].Text)).ToList();
        int start = headers.LastOrDefault(index => IsEntry(index + 1), headers[^1]);
        var header = CbcHeader().Match(lines[start].Text);
        report.SetStatus(header.Groups[1].Value, lines[start].Offset);
        if (report.Status != Status.Optimal)
            return;
        report.AddTotal(header.Groups[2].Value, lines[start].Offset);
        report.Values = new(source.Place) { MayListRows = true, HasOwnWayWithTotals = true };
        report.Digits = 8;
        report.DualsMayListVariables = true;
        int end = start + 1;
        for (int previous = -1; IsEntry(end); end++)
        {
            var entry = CbcEntry().Match(lines[end].Text).Groups;
            int number = int.Parse(entry[1].ValueSpan, CultureInfo.InvariantCulture);
            if (number <= previous)
            {
                report.Values.Entries.Clear();
                report.DualsMayListVariables = false;
            }
            if (report.DualsMayListVariables)
                report.Duals.Add((entry[2].Value, entry[4].Value, lines[end].Offset));
            previous = number;
            report.Add(entry[2].Value, entry[3].Value, lines[end].Offset);
        }
        if (Enumerable.Range(end, lines.Count - end).Any(IsEntry))
            throw report.Unexpected(lines[end].Offset, "CBC");
    }

    /// <summary>What <c>glpsol -o</c> writes.</summary>
    private static void ReadGlpsol(ValueLines report, List<(string Text, int Offset)> lines)
    {
        var status = lines.FindLast(line => line.Text.StartsWith("Status:", StringComparison.Ordinal));
        report.SetStatus(After(status.Text, ':'), status.Offset);
        if (report.Status != Status.Optimal)
            return;
        report.Digits = 6;
        var objective = lines.FindLast(line => line.Text.StartsWith("Objective:", StringComparison.Ordinal));
        if (objective.Text is not null && ValueLines.Fields(objective.Text) is [.., var total, _])
            report.AddTotal(total, objective.Offset);
        // An integer program has no marginals. That of a basic row is left out, and one near zero is "< eps".
        foreach (var (fields, offset) in GlpsolTable(lines, header => header is ["No.", "Row", .., "Marginal"]))
        {
            if (fields is [_, var row, var state, .., var marginal])
                report.Duals.Add((row, state == "B" || marginal == "eps" ? "0" : marginal, offset));
        }
        foreach (var (fields, offset) in GlpsolTable(lines, header => header is ["No.", "Column", "name", ..]))
        {
            if (fields.Skip(2).FirstOrDefault(ValueLines.IsNumber) is not { } value)
                throw report.Unexpected(offset, "glpsol");
            report.Add(fields[1], value, offset);
        }
        if (!lines.Exists(line => line.Text == "End of output"))
            throw report.Unexpected(lines[^1].Offset, "glpsol, which ends with 'End of output',");
    }

    /// <summary>The fields of each entry. A long name has a line to itself.</summary>
    private static IEnumerable<(string[] Fields, int Offset)> GlpsolTable(
        List<(string Text, int Offset)> lines,
        Predicate<string[]> isHeader
    )
    {
        int next = lines.FindIndex(line => line.Text[0] == 'N' && isHeader(ValueLines.Fields(line.Text))) + 2;
        while (next > 1 && next < lines.Count && char.IsAsciiDigit(lines[next].Text[0]))
        {
            int offset = lines[next].Offset;
            string[] fields = ValueLines.Fields(lines[next++].Text);
            if (fields.Length == 2 && next < lines.Count)
                fields = [.. fields, .. ValueLines.Fields(lines[next++].Text)];
            yield return (fields, offset);
        }
    }

    /// <summary>Its raw style, whose primal values come first; and its pretty one, which is a table.</summary>
    private static void ReadHighs(ValueLines report, List<(string Text, int Offset)> lines)
    {
        int status = lines.FindLastIndex(line => line.Text.StartsWith("Model status", StringComparison.Ordinal));
        bool isRaw = !lines[status].Text.Contains(':') && status + 1 < lines.Count;
        report.SetStatus(isRaw ? lines[status + 1].Text : After(lines[status].Text, ':'), lines[status].Offset);
        if (report.Status != Status.Optimal)
            return;
        var objective = lines
            .Skip(status)
            .FirstOrDefault(line => line.Text.StartsWith("Objective", StringComparison.Ordinal));
        if (objective.Text is not null)
            report.AddTotal(ValueLines.Fields(objective.Text)[^1], objective.Offset);
        int start = lines.FindIndex(line =>
            line.Text == "Columns" || line.Text.StartsWith("# Columns", StringComparison.Ordinal)
        );
        int end = lines.FindIndex(start + 1, line =>
            line.Text == "Rows" || line.Text.StartsWith("# Rows", StringComparison.Ordinal)
        );
        if (start < 0 || end < 0)
            throw report.Unexpected(lines[^1].Offset, "HiGHS, which lists the columns and then the rows,");
        bool isTable = lines[start].Text == "Columns";
        report.Digits = isTable ? 6 : 13;
        foreach (var (text, offset) in lines.Take(end).Skip(start + (isTable ? 2 : 1)))
        {
            string[] fields = ValueLines.Fields(text);
            if (isTable && HighsNumbers(fields) is [_, _, _, var primal, ..])
                report.Add(fields[^1], primal, offset);
            else if (!isTable && fields is [var name, var value, ..])
                report.Add(name, value, offset);
            else
                throw report.Unexpected(offset, "HiGHS");
        }
        if (isTable)
            ReadHighsTableDuals(report, lines.Skip(end + 2));
        else
            ReadHighsRawDuals(report, lines.Skip(end));
    }

    /// <summary>In a line of its table: the index, two bounds, the value, and any dual value.</summary>
    private static List<string> HighsNumbers(string[] fields) =>
        [
            .. fields
                .SkipLast(1)
                .Where(field => ValueLines.IsNumber(field) || field.EndsWith("inf", StringComparison.Ordinal)),
        ];

    private static void ReadHighsTableDuals(ValueLines report, IEnumerable<(string Text, int Offset)> lines)
    {
        foreach (var (text, offset) in lines.TakeWhile(line => char.IsAsciiDigit(line.Text[0])))
        {
            string[] fields = ValueLines.Fields(text);
            if (HighsNumbers(fields) is [_, _, _, _, var dual])
                report.Duals.Add((fields[^1], dual, offset));
        }
    }

    /// <summary>The basis follows, and has rows too.</summary>
    private static void ReadHighsRawDuals(ValueLines report, IEnumerable<(string Text, int Offset)> lines)
    {
        var rows = lines
            .SkipWhile(line => line.Text != "# Dual solution values")
            .TakeWhile(line => line.Text != "# Basis")
            .SkipWhile(line => !line.Text.StartsWith("# Rows", StringComparison.Ordinal))
            .Skip(1);
        foreach (var (text, offset) in rows)
        {
            if (ValueLines.Fields(text) is not [var row, var dual])
                return;
            report.Duals.Add((row, dual, offset));
        }
    }

    private static void ReadScip(ValueLines report, List<(string Text, int Offset)> lines)
    {
        foreach (var (text, offset) in lines.TakeWhile(_ => report.Status == Status.Optimal))
        {
            string[] fields = ValueLines.Fields(text);
            if (text.StartsWith("solution status:", StringComparison.Ordinal))
            {
                report.SetStatus(After(text, ':'), offset);
            }
            else if (text.StartsWith("objective value:", StringComparison.Ordinal))
            {
                report.AddTotal(After(text, ':'), offset);
            }
            else if (
                fields.Length == 2
                || (fields.Length == 3 && fields[2].StartsWith("(obj:", StringComparison.Ordinal))
            )
            {
                report.Add(fields[0], fields[1], offset);
            }
            else
            {
                throw report.Unexpected(offset, "SCIP");
            }
        }
    }

    private static void ReadLpSolve(ValueLines report, List<(string Text, int Offset)> lines)
    {
        report.Digits = 6;
        bool isAmongVariables = false;
        foreach (var (text, offset) in lines)
        {
            string[] fields = ValueLines.Fields(text);
            if (text.StartsWith("This problem is ", StringComparison.Ordinal) || text.Contains("sub-optimal"))
                report.SetStatus(text.Replace("sub-", "sub"), offset);
            else if (text.StartsWith("Value of objective function", StringComparison.Ordinal))
                report.AddTotal(fields[^1], offset);
            else if (text.EndsWith(':') || text.StartsWith("Dual value", StringComparison.Ordinal))
                isAmongVariables = text == "Actual values of the variables:";
            else if (isAmongVariables && fields.Length >= 2)
                report.Add(text[..^fields[^1].Length].Trim(), fields[^1], offset);
            else if (isAmongVariables)
                throw report.Unexpected(offset, "lp_solve");
        }

        // Each has a name, a value and the two ends of a range. The variables follow the rows.
        report.DualsMayListVariables = true;
        foreach (
            var (text, offset) in lines.SkipWhile(line => !line.Text.StartsWith("Dual value", StringComparison.Ordinal))
        )
        {
            if (
                ValueLines.Fields(text) is [.. var name, var dual, var from, var till]
                && name is not []
                && ValueLines.IsNumber(from)
                && ValueLines.IsNumber(till)
            )
            {
                report.Duals.Add((string.Join(' ', name), dual, offset));
            }
        }
    }

    [GeneratedRegex(@"^([A-Za-z][A-Za-z ()-]{0,80}) - objective value\s+(\S+)$")]
    private static partial Regex CbcHeader();

    /// <summary>A number, a name, a value and a reduced cost. Stars mark a value that is out of bounds.</summary>
    [GeneratedRegex(@"^(?:\*\*)?\s*([0-9]{1,9})\s+(\S+)\s+([-+]?[0-9.][-+0-9.e]*)\s+([-+]?[0-9.][-+0-9.e]*)$")]
    private static partial Regex CbcEntry();
}
