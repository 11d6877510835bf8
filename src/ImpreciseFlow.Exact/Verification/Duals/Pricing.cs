using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Verification.Duals;

/// <summary>A problem and its optimum, priced by an answer's dual values in one of their two signs.</summary>
/// <param name="optimum">The optimum.</param>
/// <param name="values">The dual values, as they bear on the costs that are minimised.</param>
internal abstract class Pricing(Solution optimum, PolynomialColumn values)
{
    /// <summary>No basic solution has more on an arc than all supplies and bounds together.</summary>
    private Rational? ample;

    public Solution Optimum => optimum;

    public PolynomialColumn Values => values;

    /// <summary>The reduced cost as a formula of the values that the answer states.</summary>
    public required string Convention { get; init; }

    /// <summary>
    /// Whether these values prove the optimum exactly. Every yes without a tolerance comes from here.
    /// </summary>
    public abstract bool IsProvedBy(PolynomialColumn duals);

    /// <summary>Each term that the optimum does not have at its least.</summary>
    public abstract IEnumerable<DualTerm> Flaws();

    /// <summary>What values must meet to have no flaw, if the costs are rational.</summary>
    public abstract IEnumerable<DualCondition> Conditions();

    /// <summary>Such as "variable x has the reduced cost -1".</summary>
    public abstract string Describe(DualTerm term);

    /// <summary>
    /// The room that a term without a limit is given for a bound. Any will do that leaves some optimum inside, as the
    /// one at hand is, and the problem's own amounts imply this one.
    /// </summary>
    public virtual Rational ImpliedRoom(DualTerm term) =>
        ample ??= Rational.Sum(optimum.Problem.Network.NonZeroAmounts.Select(amount => amount.Abs()));

    /// <summary>Exact if that is short.</summary>
    protected static string Show(Polynomial value) =>
        value.ToString() is { Length: <= 12 } exact ? exact : value.ToDecimalString(3);
}
