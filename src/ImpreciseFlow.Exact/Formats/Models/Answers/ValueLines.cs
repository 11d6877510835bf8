using System.Globalization;
using System.Text;
using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Formats.Models.Answers;

/// <summary>
/// What the readers of solvers' answers share: the lines, and the status, total and values found so far.
/// </summary>
internal sealed class ValueLines
{
    private readonly SourceText source;
    private readonly NumberReader numbers;
    private readonly List<PrintedTotal> totals = [];

    public ValueLines(SourceText source)
    {
        this.source = source;
        numbers = NumberReader.ForPrograms(source.Options);
        Values = new(source.Place);
    }

    public NamedValues Values { get; set; }

    /// <summary>What the file states besides, which no verdict covers.</summary>
    public List<string> Unchecked { get; } = [];

    /// <summary>Each row's name and dual value, as they are printed.</summary>
    public List<(string Row, string Value, int Offset)> Duals { get; } = [];

    /// <summary>Whether the variables' reduced costs may be among those, at their end.</summary>
    public bool DualsMayListVariables { get; set; }

    /// <summary>Whether those are known to include some row's.</summary>
    public bool SurelyHasDuals => Duals.Count > (DualsMayListVariables ? Values.Entries.Count : 0);

    public Status Status { get; private set; }

    /// <summary>How many digits of each value the solver prints, if it is known to cut them.</summary>
    public int? Digits { get; set; }

    /// <summary>Each line that is not blank, without the blanks at its ends.</summary>
    public IEnumerable<(string Text, int Offset)> Lines()
    {
        int offset = 0;
        while (offset < source.Bytes.Length)
        {
            int length = source.Bytes.Span[offset..].IndexOf((byte)'\n');
            length = length < 0 ? source.Bytes.Length - offset : length;
            string text = Encoding.UTF8.GetString(source.Bytes.Span.Slice(offset, length)).Trim();
            if (text != "")
                yield return (text, offset);
            offset += length + 1;
        }
    }

    public static string[] Fields(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    public static bool IsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    public void Add(string name, string value, int offset) =>
        Values.Entries.Add((name, At(offset, () => numbers.Rational(value)), offset));

    /// <summary>These solvers work in doubles, so plain digits too may have been rounded.</summary>
    public void AddTotal(string value, int offset) =>
        totals.Add(At(offset, () => Totals.Read(value, source.Options)) with { Notation = Notation.Decimal });

    /// <summary>In any solver's words. One that has stopped early, or cannot tell, claims nothing.</summary>
    public void SetStatus(string words, int offset)
    {
        string status = words.ToLowerInvariant();
        bool Says(string word) => status.Contains(word, StringComparison.Ordinal);
        bool isInfeasible = Says("infeasible") || Says("empty");
        bool isOptimal = Says("optimal") && !Says("non-optimal") && !Says("suboptimal");
        int conclusions = new[] { isOptimal, isInfeasible, Says("unbounded") }.Count(says => says);
        if (conclusions != 1 || Says("stopped") || Says("intermediate") || Says("dual"))
        {
            string message =
                $"the solver reached no conclusion: {InputException.Quote(words)}. "
                + "Run it for longer, or without its presolve.";
            throw new InputException($"{source.Place(offset)}: {message}") { IsAmbiguity = true };
        }
        if (!isOptimal)
            Status = isInfeasible ? Status.Infeasible : Status.Unbounded;
    }

    public InputException Unexpected(int offset, string writer) =>
        new($"{source.Place(offset)}: this line is not as {writer} writes it. Give the file as it was written.");

    /// <summary>"Infeasible" is bound to the model as values are, since it may rest on how that was read.</summary>
    public static StatedAnswer WithoutValues(SourceText source, Status status) =>
        new(source.Name, new() { Status = status }) { Values = status == Status.Infeasible ? new(source.Place) : null };

    /// <summary>Without an optimum, solvers still print their last values and total, which claim nothing.</summary>
    public StatedAnswer ToAnswer()
    {
        if (Status != Status.Optimal)
            return WithoutValues(source, Status);
        return new(
            source.Name,
            new()
            {
                PrintedTotals = totals,
                SignificantDigits = Digits,
                Unchecked = Unchecked,
            }
        )
        {
            Values = Values,
            Duals = Duals is [] ? null : RowDuals(),
        };
    }

    private StatedDuals.OfRows RowDuals()
    {
        List<(string?, Rational)> Read() =>
            Duals.ConvertAll(dual => ((string?)dual.Row, At(dual.Offset, () => numbers.Rational(dual.Value))));
        var duals = new StatedDuals.OfRows(Read, Digits!.Value) { MayListVariables = DualsMayListVariables };
        return SurelyHasDuals ? duals : duals with { Name = null };
    }

    private T At<T>(int offset, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw error.At(source.Place(offset));
        }
    }
}
