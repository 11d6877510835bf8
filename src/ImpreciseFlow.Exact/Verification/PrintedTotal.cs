using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Verification;

/// <summary>How a total is written, which says whether it can have been rounded.</summary>
internal enum Notation
{
    /// <summary>With a point or an exponent.</summary>
    Decimal,

    /// <summary>Plain digits.</summary>
    Integer,

    /// <summary>A fraction or a polynomial, which no inexact solver prints.</summary>
    Symbolic,
}

/// <summary>
/// A total cost as a solver printed it. It is held to the digits that it shows, six at least, plus what a sum in
/// floating point can lose.
/// </summary>
internal sealed record PrintedTotal(Polynomial Value, Notation Notation)
{
    /// <summary>C's %g prints so many, and leaves out the zeros at their end.</summary>
    private const int LeastDigits = 6;

    /// <summary>Half a unit in its last digit. Zero for a number that was never printed.</summary>
    public Rational Rounding { get; private init; }

    /// <summary>Whether it was summed in single precision, and not in double.</summary>
    public bool IsSingle { get; init; }

    /// <summary>Its name, if that is a word such as <c>score</c>, which may stand for something else.</summary>
    public string? VagueName { get; init; }

    /// <summary>Whether its name says that it is a cost, and so no maximum flow's amount.</summary>
    public bool IsCalledCost { get; init; }

    /// <summary>Whether it has no name at all, so that beside a maximum flow it may be the amount.</summary>
    public bool MayBeAmount { get; init; }

    /// <summary>Whether it is from a solver that can only minimise, and so was given the gains negated.</summary>
    public bool IsMinimised { get; init; }

    /// <summary>The value that this text spells.</summary>
    public static PrintedTotal Spelt(Polynomial value, string text)
    {
        if (text.AsSpan().ContainsAny("/pPπ"))
            return new(value, Notation.Symbolic);
        bool isPlainDigits = text.Trim().TrimStart('+', '-').All(char.IsAsciiDigit);
        var digits = text.Split('e', 'E')[0].Where(char.IsAsciiDigit).SkipWhile(digit => digit == '0');
        return new PrintedTotal(value, isPlainDigits ? Notation.Integer : Notation.Decimal).Showing(digits.Count());
    }

    /// <summary>A decimal whose text is lost. It is taken to show no zeros at its end.</summary>
    public static PrintedTotal Shortest(Polynomial value)
    {
        string digits = NumberText.ExactDecimal(value[0].Abs())?.Replace(".", "", StringComparison.Ordinal) ?? "";
        return new PrintedTotal(value, Notation.Decimal).Showing(digits.Trim('0').Length);
    }

    /// <summary>The same number, if no more than so many of its significant digits can be trusted.</summary>
    public PrintedTotal Showing(int digits)
    {
        if (Value[0].IsZero)
            return this;
        int lastPlace = Value[0].Abs().FloorLog(10) + 1 - Math.Max(digits, LeastDigits);
        return this with { Rounding = Rational.Max(Rounding, Rational.Power(10, lastPlace) / 2) };
    }

    /// <summary>
    /// A plain number may be an imprecise total's center, or any weighting of it. So there it cannot be wrong,
    /// unless a ranking says which number is meant.
    /// </summary>
    public bool CanBeChecked(Problem problem) =>
        problem.Network.Kind == CostKind.Crisp || !Value.IsRational || problem.Weights.Ranking is not null;

    /// <summary>Whether an honest solver could print this for a flow.</summary>
    public bool Fits(Problem problem, Column flows)
    {
        var error = Value - problem.Objective(flows);
        if (error.IsZero || (Notation == Notation.Integer && HasOnlyIntegers(problem.Network)))
            return error.IsZero;
        return !error.Abs().Exceeds(Slack(problem, flows));
    }

    /// <summary>The same for what a maximum flow ships, which is the flow on its last arc.</summary>
    public bool FitsAmount(Column flows)
    {
        var amount = MaximumFlow.Amount(flows);
        bool mustBeExact = Notation == Notation.Symbolic || (Notation == Notation.Integer && amount.IsInteger);
        var slack = mustBeExact ? 0 : Rounding + amount.Abs() * LostShare(flows);
        return !(Value - amount).Abs().Exceeds(slack);
    }

    /// <summary>
    /// Whether this is the flow's cost, and could not be the rounding of another flow's on the same grid of amounts.
    /// </summary>
    public bool IsExactlyThatOf(Problem problem, Column flows)
    {
        if (Value != problem.Objective(flows))
            return false;
        var network = problem.Network;
        if (Notation == Notation.Symbolic || (Notation == Notation.Integer && HasOnlyIntegers(network)))
            return true;
        if (problem.CrispCosts.Degrees is not ([] or [0]))
            return false;
        var costUnit = Rational.UnitFractionOf(problem.CrispCosts.Coefficients(0));
        var amountUnit = Rational.UnitFractionOf(flows.Concat(network.Lowers).Concat(network.Capacities));
        Polynomial step = costUnit * amountUnit;
        return step.Exceeds(Slack(problem, flows));
    }

    private static bool HasOnlyIntegers(Network network) =>
        network.Kind == CostKind.Crisp
        && network.Parts.Degrees is [] or [0]
        && network.Parts.Coefficients(0).IsIntegral
        && network.Supplies.IsIntegral
        && network.Lowers.IsIntegral
        && network.Capacities.IsIntegral;

    private Polynomial Slack(Problem problem, Column flows) => problem.Magnitude(flows) * LostShare(flows) + Rounding;

    /// <summary>
    /// A term is rounded in its cost, its flow and their product, and a sum of n terms n − 1 times. Each rounding loses
    /// at most 2⁻⁵³ of the terms' magnitudes, or 2⁻²⁴ in single precision. Twice that covers the errors of the errors.
    /// </summary>
    private Rational LostShare(Column flows) =>
        (flows.NonZeroIndexes().Count() + 2) * Rational.Power(2, IsSingle ? -23 : -52);
}
