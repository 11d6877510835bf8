using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Lab.Solvers;

/// <summary>The form of the file that a solver is sent.</summary>
internal enum SentForm
{
    Dimacs,

    /// <summary>JSON: an assignment's rows, or a transport problem's a, b and M.</summary>
    Matrix,

    /// <summary>As programming contests have a maximum flow.</summary>
    Edges,

    /// <summary>CPLEX LP, in which xN is the flow on arc N.</summary>
    Lp,

    /// <summary>The same as free MPS.</summary>
    Mps,
}

/// <summary>
/// How a solver is spoken to. Its <i>own</i> problem is what the file shows. The <i>posed</i> problem is the ordinary
/// one that asks the same, by which the answer is judged: it minimises, and may have more nodes and arcs behind.
/// </summary>
/// <param name="Form">The form of the file.</param>
/// <param name="Shape">The shape of its problems.</param>
/// <param name="Maximizes">Whether the file's numbers are gains.</param>
/// <param name="Hints">What its answers mean.</param>
internal sealed record Protocol(SentForm Form, ProblemShape Shape, bool Maximizes, AnswerHints Hints)
{
    public static Protocol Usual { get; } = new(SentForm.Dimacs, ProblemShape.Any, Maximizes: false, new());

    /// <summary>Whether the file can hold any problem, so that the shape only limits a hunt.</summary>
    public bool IsGeneral => Form is not (SentForm.Matrix or SentForm.Edges);

    /// <summary>The shape that even a user's own problem has, once it is in this form.</summary>
    public ProblemShape OwnShape => IsGeneral ? ProblemShape.Any : Shape;

    /// <summary>Whether all is as the first format of cases had it.</summary>
    public bool IsUsual => Form == SentForm.Dimacs && !Maximizes && Hints == Usual.Hints;

    public bool IsModel => Form is SentForm.Lp or SentForm.Mps;

    public string Extension =>
        Form switch
        {
            SentForm.Matrix => ".json",
            SentForm.Edges => ".txt",
            SentForm.Lp => ".lp",
            SentForm.Mps => ".mps",
            _ => ".min",
        };

    public Problem Pose(Problem own)
    {
        var asked = Form switch
        {
            SentForm.Matrix => AsMatrix(own),
            SentForm.Edges => AsMaximumFlow(own.Network),
            _ => own.Network,
        };
        return new Goal { Maximizes = Maximizes, AsksForCost = true }.Pose(own.On(asked), "the problem", default);
    }

    /// <summary>The way back, for a user's problem or a stored one. Null if the form cannot hold it.</summary>
    public Problem? Unpose(Problem posed)
    {
        var problem = Maximizes ? posed.WithCrispCosts(Negated(posed.CrispCosts, posed.Network.ArcCount)) : posed;
        if (IsGeneral)
            return IsModel && problem.Network.ArcCount == 0 ? null : problem;
        if (Form == SentForm.Edges ? Shape != ProblemShape.MaxFlow : !Shape.IsMatrix())
            return null;
        var own = Form == SentForm.Edges ? OwnOfMaximumFlow(problem) : OwnOfMatrix(problem);
        return own is null ? null : Shape.Fit(own)?.ToProblem();
    }

    private static PolynomialColumn Negated(PolynomialColumn costs, int count) =>
        costs.Map(count, (_, column) => column.Times(-1));

    private static Network AsMaximumFlow(Network own) =>
        own.WithAmounts(Column.Zeros(own.NodeCount), own.Lowers, own.Capacities)
            .With(new Origin { Terminals = (0, own.NodeCount - 1) });

    private static EditableProblem WithoutAdditions(Problem posed)
    {
        var whole = EditableProblem.Of(posed);
        if (!posed.Network.Question.IsRestated)
            return whole;
        var (nodes, arcs) = (posed.Network.OwnNodes, posed.Network.OwnArcs);
        var ownArcs = whole.Arcs.Take(arcs).Where(arc => arc.Tail < nodes && arc.Head < nodes);
        return whole with { Supplies = whole.Supplies[..nodes], Arcs = [.. ownArcs] };
    }

    /// <summary>The added arc goes from the sink to the source, which supplies then mark.</summary>
    private static EditableProblem? OwnOfMaximumFlow(Problem posed)
    {
        var network = posed.Network;
        if (network.Question is not MaximumFlow { AddedNodes: 0, IsRestated: true } || !network.Supplies.IsZero)
            return null;
        var own = WithoutAdditions(posed);
        var back = network.Arc(MaximumFlow.ReturnArc(network));
        own.Supplies[back.Head] = 1;
        own.Supplies[back.Tail] = -1;
        return own;
    }

    private static EditableProblem? OwnOfMatrix(Problem posed)
    {
        var question = posed.Network.Question;
        if (question is MaximumFlow or Unmatched)
            return null;
        var own = WithoutAdditions(posed);
        bool Binds(Arc arc) =>
            arc.Capacity is { } capacity && capacity < Rational.Min(own.Supplies[arc.Tail], -own.Supplies[arc.Head]);
        // Where nothing was added, a surplus makes the problem infeasible, and a matrix would not say so.
        bool isUnbalanced = !question.IsRestated && !posed.Network.Supplies.Sum().IsZero;
        return isUnbalanced || own.Arcs.Any(Binds) ? null : own;
    }

    private Network AsMatrix(Problem own)
    {
        var (rows, columns, _) = MatrixCells.Of(EditableProblem.Of(own));
        var layout = new MatrixLayout(
            MatrixSide.From(0, MatrixSide.Numerals(rows)),
            MatrixSide.From(rows, MatrixSide.Numerals(columns)),
            IsAssignment: Shape == ProblemShape.Assignment
        );
        string[] names = [.. Enumerable.Range(0, rows + columns).Select(node => layout.Describe(node)!)];
        return own.Network.Named(names).With(new Question { Matrix = layout });
    }
}
