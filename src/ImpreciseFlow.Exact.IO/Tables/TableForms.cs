using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Forms;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.IO.Tables;

/// <summary>
/// The forms that a problem's tables can have. Headers say which table is meant, and whether it lists arcs.
/// </summary>
internal static class TableForms
{
    public static ProblemForm[] Of(List<Table> tables, GivenSupplies given, ReadOptions options)
    {
        var headed = tables.Count == 1 ? [NumberedColumns.Headed(tables[0], Field.Cost, options)] : tables;
        if (Sheets.Choose(headed, "arcs", table => ArcTableForm.Header(table, options), options.Sheet) is { } arcs)
            return [new ArcTableForm(arcs, headed.FindAll(table => table != arcs), given)];

        if (tables is [var only] && IsOfNodes(only, options))
        {
            throw new InputException(
                $"{only.Name}: this is a table of nodes. "
                    + $"Give the table of arcs first, and this one with {Setting.Nodes}."
            );
        }
        tables = tables.ConvertAll(sheet => MatrixColumns.InUsualOrder(sheet, options));
        var matrix = Sheets.Choose(tables, "matrix", TransportMatrix.FindTop, options.Sheet)
            ?? Sheets.Choose(tables, "matrix", MatrixTable.FindTop, options.Sheet);
        if (matrix is null)
            return [];
        if (!given.IsEmpty)
        {
            throw new InputException(
                $"{matrix.Name}: a cost matrix has its own supplies. Leave out {Setting.Nodes} and {Setting.Supply}; "
                    + "or, if these are arcs, give them the headers from, to and cost, "
                    + $"or give {Setting.Column.Is("from=1,to=2,cost=3")}."
            );
        }
        var bare = new BareMatrix(matrix, options);
        return
        [
            new TransportTableForm(bare.Table) { Assumed = bare.Assumed },
            new AssignmentTableForm(bare.Table) { Assumed = bare.Assumed },
        ];
    }

    private static bool IsOfNodes(Table table, ReadOptions options)
    {
        int header = GivenSupplies.NodeHeader(table, options);
        return header >= 0 && table.Rows[header].Cells.Length <= 2;
    }
}

internal sealed class TransportTableForm(Table table) : ProblemForm("transport")
{
    /// <summary>
    /// Without its labels, only an empty last corner shows it. An empty diagonal has that corner too.
    /// </summary>
    public override bool Fits
    {
        get
        {
            int top = TransportMatrix.FindTop(table);
            if (top < 0)
                return false;
            if (TransportMatrix.HasLabelledMargins(table, top))
                return true;
            int indent = table.Indent(top);
            bool isLastRowLabelled = table.Rows[top][indent] == "" && table.Rows[^1][indent] != "";
            bool isHeaderNumbers = NumberArray.IsCounting(table.Rows[top].Cells[(indent + 1)..]);
            return !isLastRowLabelled || !(isHeaderNumbers || table.Rows[top + 1][indent + 1] == "");
        }
    }

    public override bool MayBeForced => TransportMatrix.FindTop(table) >= 0;

    public override Problem Read(ReadOptions options) => new(TransportMatrix.Read(table, options));
}

internal sealed class AssignmentTableForm(Table table) : ProblemForm("assignment")
{
    public override bool Fits
    {
        get
        {
            int top = TransportMatrix.FindTop(table);
            return (top < 0 || !TransportMatrix.HasLabelledMargins(table, top)) && MatrixTable.FindTop(table) >= 0;
        }
    }

    public override Problem Read(ReadOptions options) => AssignmentMatrix.Read(table, options);
}
