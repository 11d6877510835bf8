using ImpreciseFlow.Exact.Binding.Forms;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Lab.Exporting;

/// <summary>What a solver is given.</summary>
internal enum Given
{
    Network,
    Assignment,
    Transport,
    Edges,
}

/// <summary>What a solver answers with.</summary>
internal enum Returned
{
    Flows,
    Plan,
    Columns,
    Rows,
    RowsColumns,
    Pairs,
    Total,
    AmountTotal,
}

/// <summary>How an exported test calls a solver. Cases of the same form share one function.</summary>
/// <param name="Given">Its arguments.</param>
/// <param name="Returned">Its result.</param>
/// <param name="Maximizes">Whether it is given gains.</param>
/// <param name="First">The first index in its result.</param>
internal sealed record OwnForm(Given Given, Returned Returned, bool Maximizes, int First)
{
    public bool IsTotalOnly => Returned is Returned.Total or Returned.AmountTotal;

    public string PascalName => $"Solve{Given}{(Maximizes ? "Gains" : "")}To{Returned}{(First == 1 ? "From1" : "")}";

    public string SnakeName =>
        string.Concat(PascalName.Select(letter => char.IsUpper(letter) ? $"_{letter}" : $"{letter}"))
            .TrimStart('_')
            .ToLowerInvariant();

    /// <summary>The names of the function's arguments, as every template has them.</summary>
    public string Arguments =>
        Given switch
        {
            Given.Assignment => "matrix",
            Given.Transport => "a, b, M",
            Given.Edges => "nodes, edges, source, sink",
            _ => "supply, network",
        };

    /// <summary>The word for the numbers that it is given.</summary>
    public string Value => Maximizes ? "gain" : "cost";

    public string Goal => Maximizes ? "the greatest gain" : "the least cost";

    /// <summary>The result in words.</summary>
    public string Answer =>
        Returned switch
        {
            Returned.Flows when Given is Given.Assignment or Given.Transport =>
                "the amount in each allowed cell, row by row",
            Returned.Flows => "a flow for each arc, in order",
            Returned.Plan => "a plan, with an amount for each row and column",
            Returned.Columns => $"each row's column, counted from {First}, or -1 for none",
            Returned.Rows => $"each column's row, counted from {First}, or -1 for none",
            Returned.RowsColumns => $"the assigned rows and then their columns, counted from {First}",
            Returned.Pairs => $"pairs of a row and its column, counted from {First}",
            Returned.Total => $"the total {Value}",
            _ => $"the amount shipped and the total {Value}",
        };

    /// <summary>The comment on the function to fill in.</summary>
    /// <param name="nothing">The language's word for a missing value.</param>
    public string[] Instructions(string nothing)
    {
        string task = Given switch
        {
            Given.Assignment => $"Assign all of the matrix's shorter side, for {Goal}. {nothing} is a forbidden cell.",
            Given.Transport => $"Ship the rows' a to the columns' b, for {Goal} by M. {nothing} is a forbidden cell.",
            Given.Edges => $"Ship as much as possible from source to sink, for {Goal}. Nodes are numbered from 1.",
            _ => $"Meet the supplies, for {Goal}. Nodes are numbered from 0. A capacity of {nothing} is unlimited.",
        };
        return
        [
            RegressionTest.Socket,
            task,
            $"Return \"optimal\" with {Answer}.",
            "If there is no optimum, return \"infeasible\" or \"unbounded\" with any value.",
        ];
    }

    public static OwnForm Of(SolverTrial trial)
    {
        var protocol = trial.Input.Protocol;
        var given = protocol.Form switch
        {
            SentForm.Matrix => protocol.Shape == ProblemShape.Assignment ? Given.Assignment : Given.Transport,
            SentForm.Edges => Given.Edges,
            _ => Given.Network,
        };
        var returned = ReturnedIn(trial, given);
        bool hasIndexes = returned is Returned.Columns or Returned.Rows or Returned.RowsColumns or Returned.Pairs;
        return new(given, returned, protocol.Maximizes, hasIndexes ? protocol.Hints.CountFrom ?? 0 : 0);
    }

    private static Returned ReturnedIn(SolverTrial trial, Given given)
    {
        string? form = trial.Input.Protocol.Hints.Form;
        if (form == AnswerForm.AmountAndTotal)
            return Returned.AmountTotal;
        if (trial.Judgement?.Claim is { IsTotalOnly: true, Status: Status.Optimal } claim)
            return claim.PrintedAmounts.Any() ? Returned.AmountTotal : Returned.Total;
        if (form == AnswerForm.Total)
            return Returned.Total;
        if (given == Given.Edges || (given == Given.Network && !HasRowsAndColumns(trial.Input)))
            return Returned.Flows;
        var likeliest = given switch
        {
            Given.Assignment => Returned.Columns,
            Given.Transport => Returned.Plan,
            _ => Returned.Flows,
        };
        return Enum.GetValues<Returned>().FirstOrDefault(returned => returned.Name() == form, likeliest);
    }

    /// <summary>Whether the first nodes are the tails and the others the heads, with no parallel arcs.</summary>
    private static bool HasRowsAndColumns(SolverInput input)
    {
        var (rows, columns, arcs) = MatrixCells.Of(input.Editable);
        return arcs.All(arc => arc.Head >= rows)
            && arcs.DistinctBy(arc => arc.Tail).Count() == rows
            && arcs.DistinctBy(arc => arc.Head).Count() == columns
            && arcs.DistinctBy(arc => (arc.Tail, arc.Head)).Count() == arcs.Length;
    }
}
