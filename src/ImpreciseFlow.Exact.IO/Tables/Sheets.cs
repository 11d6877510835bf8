using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.IO.Tables;

/// <summary>Finds the table of some kind among a workbook's sheets.</summary>
internal static class Sheets
{
    /// <summary>
    /// The sheet that the user chose, else that of this name, else the only table with a fitting header, else null.
    /// </summary>
    public static Table? Choose(List<Table> tables, string kind, Func<Table, int> header, string? chosen = null)
    {
        if (chosen is not null && tables[0].Sheet is not null)
        {
            var sheet = tables.Find(table => table.IsNamed(chosen.Trim())) ?? throw NoSheet(tables, chosen);
            return header(sheet) >= 0 ? sheet : null;
        }
        if (tables.Find(table => table.IsNamed(kind)) is { } named)
        {
            if (header(named) < 0)
                throw NoHeader(named, kind);
            return named;
        }
        var fitting = tables.FindAll(table => header(table) >= 0);
        if (fitting.Count > 1)
        {
            string content = kind == "matrix" ? "a matrix" : kind;
            string remedy =
                kind == "flows" ? "Name the right one 'flows'" : $"Choose one with {Setting.Sheet.Is("NAME")}";
            throw new InputException(
                $"{fitting[0].Name} and sheet '{fitting[1].Sheet}' both hold {content}. {remedy}."
            );
        }
        return fitting.FirstOrDefault();
    }

    public static InputException NoHeader(Table table, string kind) =>
        new(
            $"{table.Name}: {table.LikelyHeader} is no header for {kind}. Name the columns "
                + kind switch
                {
                    "arcs" => $"from, to and cost; or say which they are with {Setting.Column}.",
                    "nodes" => "id, and supply or demand; "
                        + $"or say which they are, as in {Setting.Column.Is("id=HEADER,demand=HEADER")}.",
                    "flows" => "from, to and flow.",
                    _ => "for the destinations, then supply.",
                }
        );

    private static InputException NoSheet(List<Table> tables, string chosen)
    {
        string names = string.Join(", ", tables.Select(table => table.Sheet));
        return new($"{Setting.Sheet}: there is no visible sheet {InputException.Quote(chosen)}. Use one of: {names}.");
    }
}
