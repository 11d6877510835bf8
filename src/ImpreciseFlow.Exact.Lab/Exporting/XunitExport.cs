using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Exporting;

/// <summary>
/// Regression tests for xUnit. Amounts are C# decimals, which hold integers and most fractions that solvers return.
/// </summary>
internal sealed class XunitExport() : TestExport("xunit.cs", "null")
{
    protected override Rational Factor(Network network) => network.FactorToDecimals();

    protected override string Amount(Rational amount, Rational factor)
    {
        if (NumberText.ExactDecimal(amount * factor) is not { Length: <= 24 } text)
            throw TooLong(amount);
        return text + (text.Length > 9 || text.Contains('.') ? "m" : "");
    }

    protected override string Cost(string? rounded) =>
        rounded is null ? "double.NaN" : rounded + (rounded.All(char.IsAsciiDigit) && rounded.Length < 10 ? "" : "d");

    protected override string OwnAmount(Rational amount, Rational factor, OwnForm form)
    {
        if (!form.IsTotalOnly)
            return Amount(amount, factor);
        if (amount.Abs() >= Rational.Power(10, 28))
            throw TooLong(amount);
        return (NumberText.ExactDecimal(amount) ?? OwnCase.DoubleLiteral(amount)) + "m";
    }

    protected override string Bound(Rational value) => OwnCase.DoubleLiteral(value);

    protected override string Optimum(Rational optimum, Rational factor) =>
        $"{optimum * factor * Rational.Power(10, 28)}";

    protected override string TypeOf(Returned returned) =>
        returned switch
        {
            Returned.Flows => "decimal[]",
            Returned.Plan => "decimal[][]",
            Returned.Columns or Returned.Rows => "int[]",
            Returned.RowsColumns => "(int[] Rows, int[] Columns)",
            Returned.Pairs => "(int Row, int Column)[]",
            Returned.Total => "double",
            _ => "(double Amount, double Total)",
        };

    private static InputException TooLong(Rational amount) =>
        new(
            $"the amount {NumberText.Rounded(amount, 3)} has too many digits for a C# decimal. "
                + "Export to pytest, or shrink the problem first."
        );
}
