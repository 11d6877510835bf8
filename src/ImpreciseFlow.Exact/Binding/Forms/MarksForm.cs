using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Binding.Forms;

/// <summary>
/// As the C++ library munkres-cpp overwrites its matrix: 0 on each chosen cell, and −1 on the others.
/// </summary>
internal sealed class MarksForm() : AnswerForm("marks", "a matrix with 0 on the chosen cells and -1 elsewhere")
{
    public override bool IsUnusual => true;

    public override Fit<Placement> Read(StatedArrays data, FormContext context)
    {
        if (!context.IsAssignment || data.Matrix is not { Stored: null, Gaps: [], Values.HasNegative: true } marks)
            return Fit<Placement>.NotMine;
        var lines = context.Lines!;
        bool hasItsShape = marks.Shape.SequenceEqual([lines.Rows.Count, lines.Columns.Count]);
        if (!hasItsShape || marks.Values.NonZero().Any(mark => mark != -1))
            return Fit<Placement>.NotMine;

        var plan = marks with { Values = Column.Of(marks.Values.Select(mark => mark + 1)) };
        return PlanForm.OfCells(plan, lines, context);
    }
}
