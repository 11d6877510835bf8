using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;
using static ImpreciseFlow.Exact.Lab.Solvers.Sent;
using static ImpreciseFlow.Exact.Lab.Solvers.Traits;

namespace ImpreciseFlow.Exact.Lab.Solvers;

/// <summary>When a hunt sends problems that have a trait.</summary>
internal enum Sent
{
    UnlessRefused,
    OnRequest,

    /// <summary>As far as a setting of its own allows, such as the largest cost.</summary>
    UnlessLimited,
}

/// <summary>
/// One line of the table of what a solver may take. The public <see cref="Features"/>, the options that limit a hunt,
/// the rows of an audit and the words for a failure's cause all follow from that table.
/// </summary>
/// <param name="Flag">Which it is.</param>
/// <param name="Sent">When a hunt sends it.</param>
/// <param name="IsAudited">Whether the audit of a solver that is spoken to in this way has a row for it.</param>
/// <param name="IsIn">Whether a problem has it.</param>
internal sealed record Trait(Traits Flag, Sent Sent, Func<Protocol, bool> IsAudited, Func<TraitSurvey, bool> IsIn)
{
    /// <summary>In the order of an audit's rows.</summary>
    public static readonly Trait[] Table =
    [
        new(Loops, UnlessRefused, InNetworks, it => it.HasArc(arc => arc.Tail == arc.Head)),
        new(ParallelArcs, UnlessRefused, InNetworks, it => it.Ends.Count < it.Problem.Arcs.Length),
        new(AntiparallelArcs, UnlessRefused, InNetworks, it => it.HasAntiparallelArcs),
        new(LowerBounds, UnlessRefused, InAnyShape, it => it.HasArc(arc => !arc.Lower.IsZero)),
        new(Rectangular, OnRequest, InAssignments, it => it.IsRectangular) { Words = "a matrix that is not square" },
        new(Forbidden, OnRequest, InMatrices, it => it.HasForbiddenCells) { Words = "forbidden cells" },
        new(NegativeCosts, UnlessRefused, Always, it => it.HasArc(arc => arc.Cost.Parts[0].Sign < 0)),
        new(NegativeCycles, UnlessRefused, InNetworks, it => it.HasNegativeCycle) { Implies = NegativeCosts },
        new(Infeasible, UnlessRefused, WhereFlowMayFail, it => it.Is(Status.Infeasible)) { Words = "no feasible flow" },
        new(Unlimited, OnRequest, WithSupplies, it => it.HasUnlimitedArcs) { Words = "unlimited arcs" },
        new(Unbounded, UnlessRefused, WithSupplies, it => it.Is(Status.Unbounded))
        {
            Words = "no least cost",
            Implies = Unlimited | NegativeCosts | NegativeCycles,
        },
        new(Traits.Fractions, OnRequest, Never, it => it.HasAmount(amount => !amount.IsInteger))
        {
            Words = "fractional amounts",
        },
        new(Unbalanced, OnRequest, Never, it => it.IsUnbalanced) { Words = "unbalanced supplies" },
        // It says how fractions are written, and no problem shows that.
        new(DecimalAmounts, OnRequest, Never, _ => false) { IsCause = false },
        new(BigAmounts, OnRequest, Never, it => it.HasAmount(amount => amount.Abs() > int.MaxValue))
        {
            IsCause = false,
        },
        new(BigTotals, OnRequest, Never, it => it.HasBigTotals) { IsCause = false },
        new(DecimalCosts, UnlessLimited, Always, it => it.HasArc(arc => !arc.Cost.Parts[0].IsInteger)),
        Sized(LargeCosts, Always, TraitSurvey.LargestCost),
        Sized(LargeAmounts, protocol => protocol.Shape != ProblemShape.Assignment, TraitSurvey.LargestAmount),
        Sized(LargeNetworks, Always, problem => problem.Supplies.Length),
    ];

    /// <summary>Those that are among the public <see cref="Features"/>.</summary>
    public static readonly Traits Public = Where(trait => trait.Feature != Features.None);

    public static readonly Traits Causes = Where(trait => trait.IsCause);

    /// <summary>The public feature of the same name, if there is one.</summary>
    public Features Feature { get; } = Enum.TryParse($"{Flag}", out Features feature) ? feature : Features.None;

    /// <summary>What follows "a failure with".</summary>
    public string Words { get; private init; } = Flag.Name().Replace('-', ' ');

    /// <summary>What every problem with it has too.</summary>
    public Traits Implies { get; private init; }

    /// <summary>Whether a failure is said to need it. One that only marks off part of another trait is not.</summary>
    public bool IsCause { get; private init; } = true;

    /// <summary>For a trait that comes in sizes, a problem's.</summary>
    public Func<EditableProblem, Rational>? Size { get; private init; }

    public static Trait Of(Traits flag) => Among(flag).Single();

    public static IEnumerable<Trait> Among(Traits traits) => Table.Where(trait => traits.HasFlag(trait.Flag));

    public static Traits Where(Func<Trait, bool> holds) => Table.Where(holds).Select(trait => trait.Flag).Union();

    /// <summary>Of the sizes among these traits, if any, the one in which a problem is largest.</summary>
    public static Trait? LargestOf(Traits traits, EditableProblem problem) =>
        Among(traits).Where(trait => trait.Size is not null).MaxBy(trait => trait.Size!(problem));

    private static Trait Sized(Traits flag, Func<Protocol, bool> isAudited, Func<EditableProblem, Rational> size) =>
        new(flag, UnlessLimited, isAudited, it =>
            size(it.Problem) > (flag == LargeNetworks ? SolverLimits.PlainNodes : it.Large)
        )
        {
            Size = size,
        };

    private static bool Always(Protocol _) => true;

    private static bool Never(Protocol _) => false;

    private static bool InAnyShape(Protocol protocol) => protocol.Shape == ProblemShape.Any;

    private static bool InNetworks(Protocol protocol) => !protocol.Shape.IsMatrix();

    private static bool InMatrices(Protocol protocol) => protocol.Form == SentForm.Matrix;

    private static bool InAssignments(Protocol protocol) =>
        InMatrices(protocol) && protocol.Shape == ProblemShape.Assignment;

    private static bool WithSupplies(Protocol protocol) => protocol.Shape is ProblemShape.Any or ProblemShape.St;

    private static bool WhereFlowMayFail(Protocol protocol) => WithSupplies(protocol) || InMatrices(protocol);
}
