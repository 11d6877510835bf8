using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats.Forms;

/// <summary>A matrix of costs alone.</summary>
internal sealed class AssignmentArrayForm(ProblemArrays arrays) : ProblemForm("assignment")
{
    public override bool Fits => arrays.Present.SequenceEqual(["M"]);

    public override Problem Read(ReadOptions options) => InputException.Within(arrays.File, () => ReadMatrix(options));

    private Problem ReadMatrix(ReadOptions options)
    {
        var matrix = new CostMatrix(arrays.Required("M"), isAssignment: true, options);
        var network = matrix.Build(Ones(matrix.Layout.Rows.Count), Ones(matrix.Layout.Columns.Count));
        if (options.Maximizes || arrays.Title is not { } title || !Vocabulary.SpeaksOfGains(title.Replace('_', ' ')))
            return new(network);

        string doubt =
            $"the numbers called {InputException.Quote(title)} are costs, to be minimised. "
            + $"If they are gains, give {Setting.Maximize}";
        options.Note?.Invoke($"{arrays.File}: {doubt}.");
        return new(network.With(Origin.None.Assuming(doubt)));
    }

    private static Column Ones(int count) => Column.Of(Enumerable.Repeat((Rational)1, count));
}

/// <summary>POT's a, b and M: supplies, demands and costs.</summary>
internal sealed class TransportArraysForm(ProblemArrays arrays) : ProblemForm("transport")
{
    public override bool Fits => arrays.Find("start_nodes") is null && !arrays.Present.SequenceEqual(["M"]);

    public override Problem Read(ReadOptions options) => InputException.Within(arrays.File, () => ReadMatrix(options));

    private Problem ReadMatrix(ReadOptions options)
    {
        if (arrays.Present.Except(["a", "b", "M"]).FirstOrDefault() is { } stray)
        {
            throw new InputException(
                $"a transport problem has a, b and M, and no '{stray}'. "
                    + "Leave it out, or give start_nodes and end_nodes."
            );
        }
        var matrix = new CostMatrix(arrays.Required("M"), isAssignment: false, options);
        var (rows, columns, _) = matrix.Layout;
        RequireOneOrder("a", rows);
        RequireOneOrder("b", columns);
        return new(matrix.Build(Masses("a", rows, "row"), Masses("b", columns, "column")));
    }

    /// <summary>pandas matches a series to a frame by their labels, and POT by their positions.</summary>
    private void RequireOneOrder(string role, MatrixSide side)
    {
        if (arrays.Required(role).RowLabels is not { } labels || !NumberArray.IsCounting(labels))
            return;
        if (labels.All(label => side.Find(label) is not null) && !labels.SequenceEqual(side.Labels.Take(labels.Length)))
        {
            throw new InputException(
                $"the labels of '{role}' only count, and those of the costs are the same numbers in another order. "
                    + $"Put '{role}' in the order of the costs, with their labels or none."
            );
        }
    }

    /// <summary>
    /// To POT, an empty list is equal masses that sum to 1. Labels say whose each mass is, if the costs have some too.
    /// </summary>
    private Column Masses(string role, MatrixSide side, string line)
    {
        var array = arrays.Required(role);
        var masses = array.Vector(role);
        if (masses.Count == 0)
            return Column.Of(Enumerable.Repeat(new Rational(1, side.Count), side.Count));
        if (masses.HasNegative)
        {
            throw new InputException(
                $"'{role}' has a negative entry. Supplies and demands are both given as positive here."
            );
        }
        ProblemArrays.OfLength(masses, side.Count, role, line + "s");

        bool areMatched = arrays.Required("M").RowLabels is not null && array.Shape.Length == 1;
        return areMatched ? masses.Scattered(side.Order(array.RowLabels, line).OrThrow()!, side.Count) : masses;
    }
}
