using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Solving;

namespace ImpreciseFlow.Exact.Lab.Solvers;

/// <summary>Finds the <see cref="Traits"/> of a crisp problem. Those that take a solve show only in an input.</summary>
internal sealed class TraitSurvey(EditableProblem problem, bool integerCosts, ProblemShape shape = ProblemShape.Any)
{
    private readonly SolverInput? input;
    private readonly CancellationToken cancellation;

    public TraitSurvey(SolverInput input, CancellationToken cancellation)
        : this(input.Editable, input.IntegerCosts, input.Protocol.OwnShape)
    {
        this.input = input;
        this.cancellation = cancellation;
    }

    public EditableProblem Problem => problem;

    /// <summary>Costs and amounts above this are large.</summary>
    public Rational Large { get; private init; } = SolverLimits.PlainNumber;

    public HashSet<(int, int)> Ends => field ??= [.. problem.Arcs.Select(arc => (arc.Tail, arc.Head))];

    public bool HasAntiparallelArcs => HasArc(arc => arc.Tail != arc.Head && Ends.Contains((arc.Head, arc.Tail)));

    public bool HasUnlimitedArcs => HasArc(arc => arc.Capacity is null);

    public bool HasForbiddenCells => shape.IsMatrix() && MatrixCells.Of(problem).HasForbidden;

    public bool IsRectangular => shape == ProblemShape.Assignment && !Rational.Sum(problem.Supplies).IsZero;

    public bool IsUnbalanced => shape != ProblemShape.Assignment && !Rational.Sum(problem.Supplies).IsZero;

    public bool HasBigTotals =>
        Rational.Sum(problem.Arcs.Select(MostTotal)).Floor().GetBitLength() > (integerCosts ? 53 : 1023);

    /// <summary>Among the solver's own arcs, whatever their capacities. With gains, a cycle that gains.</summary>
    public bool HasNegativeCycle
    {
        get
        {
            if (input is null || input.Protocol.Form == SentForm.Matrix)
                return false;
            var posed = input.Seen.Network;
            if (!posed.Parts.Coefficients(0).HasNegative)
                return false;
            Arc[] units = [.. posed.Arcs.Take(posed.OwnArcs).Select(arc => arc with { Lower = 0, Capacity = 1 })];
            var circulation = new EditableProblem(CostKind.Crisp, new Rational[posed.NodeCount], units);
            return !Solver.Solve(circulation.ToProblem(), cancellation).Objective.IsZero;
        }
    }

    /// <summary>All that a failure on this input may be due to.</summary>
    public static Traits Of(SolverInput input, Rational large, CancellationToken cancellation) =>
        new TraitSurvey(input, cancellation) { Large = large }.Find(Trait.Causes);

    public static Rational LargestCost(EditableProblem problem) =>
        problem.Arcs.Select(arc => arc.Cost.Parts[0].Abs()).Append(0).Max();

    public static Rational LargestAmount(EditableProblem problem) =>
        problem.Amounts.Select(amount => amount.Abs()).Append(0).Max();

    /// <summary>Those of these traits that it has. No work is spent on the others.</summary>
    public Traits Find(Traits among) => Trait.Where(trait => among.HasFlag(trait.Flag) && trait.IsIn(this));

    public bool HasArc(Func<Arc, bool> holds) => problem.Arcs.Any(holds);

    public bool HasAmount(Func<Rational, bool> holds) => problem.Amounts.Any(holds);

    public bool Is(Status status) => input?.Truth(cancellation).Status == status;

    private static Rational MostTotal(Arc arc) =>
        arc.Cost.Parts[0].Abs() * Rational.Max(1, Rational.Max(arc.Lower.Abs(), arc.Capacity?.Abs() ?? 0));
}
