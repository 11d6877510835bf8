using System.Numerics;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Exporting;

/// <summary>
/// Regression tests for GoogleTest. C++ has no long integers, so a flow is held against the bounds that complementary
/// slackness sets on every optimal flow, which takes no arithmetic on costs. Every remark ends in a full stop, so no
/// backslash in a name can carry a comment into the next line.
/// </summary>
internal sealed class GoogleTestExport() : TestExport("gtest.cc", "std::nullopt")
{
    protected override Rational Factor(Network network) =>
        1 / network.NonZeroAmounts.Aggregate((Rational)1, Rational.CommonUnit);

    protected override string Amount(Rational amount, Rational factor)
    {
        var scaled = amount * factor;
        if (scaled.Abs() < long.MaxValue)
            return $"{scaled}";
        throw new InputException(
            $"the amount {NumberText.Rounded(scaled, 3)} needs more than 64 bits. "
                + "Export to pytest, or shrink the problem first."
        );
    }

    protected override string Capacity(Rational? capacity, Rational factor) =>
        capacity is { } limit ? Amount(limit, factor) : "kUnlimited";

    protected override string Cost(string? rounded) => rounded is null ? "NAN" : OwnCase.WithPoint(rounded);

    protected override string OwnAmount(Rational amount, Rational factor, OwnForm form) => LongDouble(amount * factor);

    protected override string Bound(Rational value) => LongDouble(value);

    protected override string TypeOf(Returned returned) =>
        returned switch
        {
            Returned.Flows => "Amounts",
            Returned.Plan => "std::vector<Amounts>",
            Returned.Columns or Returned.Rows => "Indexes",
            Returned.RowsColumns => "std::pair<Indexes, Indexes>",
            Returned.Pairs => "Pairs",
            Returned.Total => "long double",
            _ => "std::pair<long double, long double>",
        };

    protected override IEnumerable<Fields> Arcs(RegressionTest test, Rational factor)
    {
        var optimal = test.OptimalBounds;
        foreach (var (index, fields) in base.Arcs(test, factor).Index())
        {
            fields["least"] = Amount(optimal.Lowers[index], factor);
            fields["most"] = Capacity(optimal.Capacity(index), factor);
            if (BigInteger.Abs(test.Arcs[index].Exact) > long.MaxValue)
                fields["exactCost"] = "std::nullopt";
            yield return fields;
        }
    }

    /// <summary>Twenty-one digits tell any two values of 64 bits apart.</summary>
    private static string LongDouble(Rational value) =>
        value.IsInteger && value.Abs() <= Rational.Power(2, 53)
            ? $"{value}"
            : OwnCase.WithPoint(NumberText.Rounded(value, 21)) + "L";
}
