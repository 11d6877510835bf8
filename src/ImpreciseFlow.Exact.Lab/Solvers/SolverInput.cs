using System.Globalization;
using System.Text;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats.Dimacs;
using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Rounding;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Lab.Solvers;

/// <summary>A problem as a floating-point solver gets it: crisp, and each cost a binary64 value.</summary>
internal sealed class SolverInput
{
    private Solution? truth;

    private SolverInput(Network network, Column costs, bool integerCosts, Protocol protocol)
    {
        IntegerCosts = integerCosts;
        Protocol = protocol;
        Own = new(network.WithCosts(CostKind.Crisp, new(costs)).With(Question.Plain));
        Seen = protocol.Pose(Own);
    }

    public bool IntegerCosts { get; }

    public Protocol Protocol { get; }

    /// <summary>
    /// Whether the file has each amount's nearest double. The answer is still judged by the amounts themselves.
    /// </summary>
    public bool RoundsAmounts { get; set; }

    /// <summary>What the file shows, with the doubles' exact values.</summary>
    public Problem Own { get; }

    /// <summary>The same as it is posed, against which an answer is judged.</summary>
    public Problem Seen { get; }

    /// <summary>The posed problem, with the decimals that stand for the doubles in the file.</summary>
    public Problem Written => field ??= HasPlainCosts ? Seen : WithDecimalCosts(Seen);

    /// <summary>The solver's own problem with those decimals, to make others from.</summary>
    public EditableProblem Editable => field ??= EditableProblem.Of(HasPlainCosts ? Own : WithDecimalCosts(Own));

    /// <summary>Whether the file spells a cost with an exponent.</summary>
    public bool HasExponents => !HasPlainCosts && Costs.Any(cost => Shortest(cost).Contains('e'));

    private Column Costs => Own.CrispCosts.Coefficients(0);

    private bool HasPlainCosts => IntegerCosts || AreShortIntegers(Costs);

    /// <exception cref="InputException">A cost is too large for a double.</exception>
    public static SolverInput Of(Problem own, bool integerCosts, Protocol protocol, CancellationToken cancellation) =>
        TryOf(own, integerCosts, protocol, cancellation)
        ?? throw new InputException(
            "a cost is too large for binary64, so no floating-point solver can be given it. Scale the costs down."
        );

    /// <summary>Null if a cost is too large for a double.</summary>
    public static SolverInput? TryOf(Problem own, bool integerCosts, Protocol protocol, CancellationToken cancellation)
    {
        bool isPlain = own.Network is { Kind: CostKind.Crisp, Parts.Degrees: [] or [0] };
        if (isPlain && AreShortIntegers(own.CrispCosts.Coefficients(0)))
            return new(own.Network, own.CrispCosts.Coefficients(0), integerCosts, protocol);
        if (Arithmetic.Binary64.Costs(own, cancellation) is not { } costs)
            return null;
        if (integerCosts)
            costs = Column.Of(costs.Select(cost => (Rational)cost.Round()));
        return new(own.Network, costs, integerCosts, protocol);
    }

    /// <summary>The shortest decimal that reads back as the nearest double.</summary>
    public static string Shortest(Rational value)
    {
        string text = value.ToDouble().ToString("R", CultureInfo.InvariantCulture).ToLowerInvariant();
        if (text.Contains('e') || value.Abs() <= Rational.Power(2, 53))
            return text;
        // Past 2⁵³ a reader of integers would take plain digits for another value, or overflow on them.
        string rounded = NumberText.Rounded(Rational.Parse(text), 17);
        return rounded.Contains('e') ? rounded : rounded + ".0";
    }

    /// <summary>No reader of decimals takes 1/3. Multiplying all amounts alike only multiplies the flows.</summary>
    public static Problem WithDecimalAmounts(Problem problem)
    {
        var factor = problem.Network.FactorToDecimals();
        return factor == 1 ? problem : EditableProblem.Of(problem).WithAmounts(amount => amount * factor).ToProblem();
    }

    /// <summary>The exact solution of <see cref="Seen"/>.</summary>
    public Solution Truth(CancellationToken cancellation) => truth ??= Solver.Solve(Seen, cancellation);

    public string Spell(Polynomial cost) => IntegerCosts ? cost[0].ToString() : Shortest(cost[0]);

    /// <summary>The posed problem, which any solver can be given.</summary>
    public string ToDimacs(params string[] comments) => ToDimacs(Seen, comments);

    /// <summary>Just what the solver is sent.</summary>
    public string ToSent()
    {
        var own = RoundsAmounts ? WithRoundedAmounts(Own) : Own;
        return Protocol.Form switch
        {
            SentForm.Matrix => new SentText(EditableProblem.Of(own), Spell).Matrix(Protocol.Shape),
            SentForm.Edges => new SentText(EditableProblem.Of(own), Spell).Edges(),
            SentForm.Lp => new SentModel(EditableProblem.Of(own), Spell, Protocol.Maximizes).Lp(),
            SentForm.Mps => new SentModel(EditableProblem.Of(own), Spell, Protocol.Maximizes).Mps(),
            _ => ToDimacs(own, []),
        };
    }

    public byte[] ToFile() => Encoding.UTF8.GetBytes(ToSent());

    /// <summary>
    /// What the file holds that common readers do not take, and the solver is not said to, with the remedy. Else null.
    /// </summary>
    public string? Unreadable(Features supported)
    {
        static bool IsLong(Rational value) => value.Abs() > long.MaxValue;
        var network = Own.Network;
        bool showsInfinity = Protocol.Form == SentForm.Dimacs && network.Unlimited.Contains(true);
        (Features Feature, bool IsSent, string What)[] risks =
        [
            (Features.Unlimited, showsInfinity, "the capacity inf"),
            (Features.BigAmounts, network.NonZeroAmounts.Any(IsLong), "amounts past 64 bits"),
            (Features.BigTotals, IntegerCosts && Costs.Any(IsLong), "integer costs past 64 bits"),
        ];
        foreach (var (feature, isSent, what) in risks)
        {
            if (isSent && !supported.HasFlag(feature))
                return $"{what}, which few readers take. If this one does, give {Setting.Allow.Is(feature.Name())}";
        }
        return null;
    }

    /// <summary>
    /// Few readers know <c>inf</c>. Unless the problem is unbounded, a capacity that its solution stays below will do.
    /// </summary>
    public SolverInput WithFiniteCapacities(CancellationToken cancellation)
    {
        var network = Own.Network;
        if (!network.Unlimited.Contains(true) || Truth(cancellation).Status == Status.Unbounded)
            return this;
        var amounts = Truth(cancellation).Flows.Concat(network.Lowers).Append(network.TotalSupply);
        Rational ample = amounts.Max().Floor() + 1;
        var capacities = Column.Of(network.Arcs.Select(arc => arc.Capacity ?? ample));
        var capped = network.WithBounds(network.Lowers, capacities, new bool[network.ArcCount]);
        return new(capped, Costs, IntegerCosts, Protocol) { RoundsAmounts = RoundsAmounts };
    }

    /// <summary>Below 10¹⁵ an integer is a double, and its shortest decimal is its digits.</summary>
    private static bool AreShortIntegers(Column costs) => costs.Bits <= 49 && costs.Unit == 1;

    private static Problem WithDecimalCosts(Problem problem)
    {
        var decimals = problem.CrispCosts.Coefficients(0).Select(cost => Rational.Parse(Shortest(cost)));
        return problem.WithCrispCosts(new(Column.Of(decimals)));
    }

    private static Problem WithRoundedAmounts(Problem problem)
    {
        static Rational Rounded(Rational amount) => amount.IsInteger ? amount : Rational.Parse(Shortest(amount));
        return EditableProblem.Of(problem).WithAmounts(Rounded).ToProblem();
    }

    private string ToDimacs(Problem problem, string[] comments) =>
        DimacsWriter.Problem(problem.On(problem.Network.Numbered()), comments, HasPlainCosts ? null : Spell);
}
