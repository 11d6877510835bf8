using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Exporting;

/// <summary>
/// Regression tests for pytest, which need only Python's standard library. Python takes "coding:" in either of a file's
/// first two lines for an order, so the template begins with its own.
/// </summary>
internal sealed class PytestExport() : TestExport("pytest.py", "None")
{
    protected override Rational Factor(Network network) => 1;

    protected override string Amount(Rational amount, Rational factor) => Number(amount);

    protected override string Cost(string? rounded) => rounded is null ? "float(\"nan\")" : OwnCase.WithPoint(rounded);

    protected override string OwnValue(Rational value, OwnCase own) =>
        own.Input.IntegerCosts ? $"{value}" : OwnCase.DoubleLiteral(value);

    protected override string Bound(Rational value) => Number(value);

    protected override string Optimum(Rational optimum, Rational factor) => Number(optimum);

    private static string Number(Rational value) => value.IsInteger ? $"{value}" : $"Fraction(\"{value}\")";
}
