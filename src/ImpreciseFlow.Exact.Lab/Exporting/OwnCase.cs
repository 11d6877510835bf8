using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Lab.Exporting;

/// <summary>A case as its solver knows it: the data that it was sent, and a right answer in its own form.</summary>
internal sealed class OwnCase
{
    /// <summary>The share by which a hunt lets a total be off that need not be exact.</summary>
    private static readonly Rational SixDigits = new(5, 1_000_000);

    private readonly SolverTrial trial;
    private readonly EditableProblem own;
    private readonly MatrixCells cells;

    private OwnCase(SolverTrial trial)
    {
        this.trial = trial;
        own = EditableProblem.Of(trial.Input.Own);
        cells = MatrixCells.Of(own);
        Form = OwnForm.Of(trial);
    }

    public OwnForm Form { get; }

    public EditableProblem Problem => own;

    public MatrixCells Cells => cells;

    public SolverInput Input => trial.Input;

    /// <summary>The optimum, as a gain if the solver maximises.</summary>
    public Rational Total => trial.Truth.Objective[0] * (Form.Maximizes ? -1 : 1);

    public Rational Amount =>
        Form.Given == Given.Edges ? MaximumFlow.Amount(trial.Truth.Flows) : Input.Own.Network.TotalSupply;

    /// <summary>Null for a case of the usual form.</summary>
    public static OwnCase? Of(SolverTrial? trial) => trial is { Input.Protocol.IsUsual: false } ? new(trial) : null;

    /// <summary>A double as Python, C++ and C# all read it.</summary>
    public static string DoubleLiteral(Rational value)
    {
        if (!double.IsFinite(value.ToDouble()))
            throw new InputException("a total is too large for a double. Export to pytest.");
        return WithPoint(SolverInput.Shortest(value));
    }

    /// <summary>Digits that none of those reads as an integer.</summary>
    public static string WithPoint(string digits) => digits.AsSpan().ContainsAny('.', 'e') ? digits : digits + ".0";

    /// <summary>The least and the most that is right, for each number of an answer without a flow.</summary>
    public IEnumerable<(Rational Least, Rational Most)> Ranges()
    {
        var truth = trial.Truth;
        if (truth.Status != Status.Optimal)
            yield break;
        var claim = trial.Judgement?.Claim;
        if (Form.Returned == Returned.AmountTotal)
        {
            var amountSlack = Slack(Amount, Amount, claim?.PrintedAmounts ?? []);
            yield return (Amount - amountSlack, Amount + amountSlack);
        }
        var magnitude = truth.Problem.Magnitude(truth.FlowColumn)[0];
        var slack = Slack(truth.Objective[0], magnitude, claim?.PrintedTotals ?? []);
        yield return (Total - slack, Total + slack);
    }

    /// <summary>The lines of an optimal answer. There must be one.</summary>
    public IEnumerable<string> RightAnswer()
    {
        static string Line<T>(IEnumerable<T> items) => string.Join(' ', items);
        var flows = trial.Truth.Flows;
        string Cell(int? arc) => arc is { } index ? NumberText.Readable(flows[index]) : "0";
        var used = own.Arcs.Where((_, arc) => !flows[arc].IsZero).ToList();
        int Row(Arc arc) => arc.Tail + Form.First;
        int Column(Arc arc) => arc.Head - cells.Rows + Form.First;
        int ColumnOf(int row) => used.Where(arc => arc.Tail == row).Select(Column).FirstOrDefault(-1);
        int RowOf(int node) => used.Where(arc => arc.Head == node).Select(Row).FirstOrDefault(-1);
        return Form.Returned switch
        {
            Returned.Flows => [Line(flows.Take(own.Arcs.Length).Select(NumberText.Readable))],
            Returned.Plan => cells.ArcIndexes().Select(row => Line(row.Select(Cell))),
            Returned.Columns => [Line(Enumerable.Range(0, cells.Rows).Select(ColumnOf))],
            Returned.Rows => [Line(Enumerable.Range(cells.Rows, cells.Columns).Select(RowOf))],
            Returned.RowsColumns => [Line(used.Select(Row)), Line(used.Select(Column))],
            Returned.Pairs => used.Select(arc => $"{Row(arc)} {Column(arc)}"),
            Returned.Total => [NumberText.Readable(Total)],
            _ => [$"{NumberText.Readable(Amount)} {NumberText.Readable(Total)}"],
        };
    }

    /// <summary>An honest sum of doubles is rounded. But no slack may let the case's own wrong number pass.</summary>
    private Rational Slack(Rational right, Rational magnitude, IEnumerable<PrintedTotal> printed)
    {
        bool isWhole = own.Amounts.Concat(own.Arcs.Select(arc => arc.Cost.Parts[0])).All(value => value.IsInteger);
        var share = isWhole && magnitude <= Rational.Power(2, 53) ? 0 : SixDigits;
        var slack = magnitude * Rational.Max(share, trial.Tolerance ?? 0);
        var errors = printed
            .Where(total => total.Notation != Notation.Decimal)
            .Select(total => (total.Value[0] - right).Abs());
        bool hidesFault = isWhole && errors.Any(error => !error.IsZero && error <= slack);
        return hidesFault && trial.Tolerance is null ? 0 : slack;
    }
}
