using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Networks.Models;

/// <summary>A linear program, just as its file states it.</summary>
internal sealed class LinearModel
{
    /// <summary>HiGHS and SCIP take a bound of this size for none, and Pyomo writes such a one to say so.</summary>
    public static readonly Rational Huge = Rational.Power(10, 20);

    /// <summary>A bound of this size is none, for all but GLPK.</summary>
    public static readonly Rational Infinite = Rational.Power(10, 30);

    /// <summary>No name in a model's answer has a blank, so this begins none.</summary>
    private const string Numbered = "column ";

    public required NameTable Variables { get; init; }

    public required NameTable Rows { get; init; }

    /// <summary>Each variable's coefficient in the objective, in the model's own sense.</summary>
    public required Column Costs { get; init; }

    public required Rational Constant { get; init; }

    public required bool Maximizes { get; init; }

    public required BoundsColumn VariableBounds { get; init; }

    public required bool[] IsInteger { get; init; }

    public required BoundsColumn RowBounds { get; init; }

    /// <summary>Where each row's terms begin, and then where the last row's end.</summary>
    public required int[] RowStarts { get; init; }

    /// <summary>Each term's variable. No row has one twice.</summary>
    public required int[] TermVariables { get; init; }

    /// <summary>Each term's coefficient, which is not zero.</summary>
    public required Column Coefficients { get; init; }

    /// <summary>Whether some solvers leave the constant out of their totals, or give it the other sign.</summary>
    public bool HasDisputedConstant { get; init; }

    /// <summary>MPS lists its columns. LP only mentions them, in an order that need not be its writer's own.</summary>
    public bool StatesOrder { get; init; }

    /// <summary>Whether some bound was dropped for being <see cref="Huge"/>.</summary>
    public bool HadHugeBounds { get; init; }

    /// <summary>The integer variables to which GLPK alone gives an upper bound of 1.</summary>
    public IReadOnlyList<int> CappedByGlpk { get; init; } = [];

    /// <summary>What stands for a variable's name in an answer that only numbers them.</summary>
    public static string ColumnName(int variable) => $"{Numbered}{variable + 1}";

    /// <summary>The variable of a <see cref="ColumnName"/>. Null for any other name.</summary>
    public static int? ColumnOf(string name) =>
        name.StartsWith(Numbered, StringComparison.Ordinal)
        && int.TryParse(name.AsSpan(Numbered.Length), out int number)
        && number >= 1
            ? number - 1
            : null;

    /// <summary>Whether these values may reach a bound that was taken for none.</summary>
    public bool MayReachDroppedBound(Column values)
    {
        var least = HadHugeBounds ? Huge : Infinite;
        if (values.NonZeroIndexes().Any(variable => values[variable].Abs() >= least))
            return true;
        Rational Activity(int row) =>
            Terms(row).Aggregate((Rational)0, (sum, term) => sum + term.Coefficient * values[term.Variable]);
        return HadHugeBounds && Enumerable.Range(0, Rows.Count).Any(row => Activity(row).Abs() >= least);
    }

    public int TermCount(int row) => RowStarts[row + 1] - RowStarts[row];

    public IEnumerable<(int Variable, Rational Coefficient)> Terms(int row) =>
        Enumerable.Range(RowStarts[row], TermCount(row)).Select(term => (TermVariables[term], Coefficients[term]));
}
