namespace ImpreciseFlow.Exact.Binding.Forms;

/// <summary>
/// One meaning that an answer's arrays can have. It says whether they fit, and what flow they then state.
/// </summary>
/// <param name="name">What <c>--answer-as</c> calls it.</param>
/// <param name="meaning">The same in words.</param>
internal abstract class AnswerForm(string name, string meaning)
{
    /// <summary>The forms without a flow.</summary>
    public const string Total = "total";
    public const string AmountAndTotal = "amount-total";

    /// <summary>Where the released manual promises several, the earlier wins.</summary>
    public static readonly AnswerForm[] All =
    [
        new FlowsForm(),
        new PlanForm(),
        new ColumnsForm(),
        new RowsForm(),
        new RowsAndColumnsForm(),
        new PairsForm(),
        new TriplesForm(),
        new MarksForm(),
    ];

    public static string[] Names => [.. All.Select(form => form.Name), Total, AmountAndTotal];

    public string Name => name;

    public string Meaning => meaning;

    /// <summary>Whether its numbers are indexes, which may count from 0 or from 1.</summary>
    public virtual bool HasIndexes => false;

    /// <summary>Whether few programs write it, and much else has its shape.</summary>
    public virtual bool IsUnusual => false;

    /// <summary>Whether it matters if the data go by the problem's own numerals, or by its order.</summary>
    public virtual bool MayMeanLabels(StatedArrays data, FormContext context) => false;

    /// <summary>
    /// The data are not its own if they have another shape, and a misfit if they name what the problem lacks.
    /// </summary>
    public abstract Fit<Placement> Read(StatedArrays data, FormContext context);
}
