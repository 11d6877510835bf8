using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Repairing;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Judging;

/// <summary>
/// What further solves show about a result, lest it come as a surprise. None of it changes the result.
/// </summary>
/// <param name="Truth">The problem's solution, if that is known.</param>
internal sealed record Sidelights(Solution? Truth)
{
    /// <summary>Above this, further solves would be felt.</summary>
    private const int MostArcs = 100_000;

    /// <summary>Whether turning every supply's sign makes it feasible. Some programs call a demand positive.</summary>
    public bool IsFeasibleTurned { get; private init; }

    /// <summary>
    /// Another optimum's total. Under a ranking, or weights that let totals tie, there may be several.
    /// </summary>
    public Cost? AnotherTotal { get; private init; }

    /// <summary>Whether totals may tie, and the problem is too large to look.</summary>
    public bool MayTieUnseen { get; private init; }

    /// <summary>Null unless the other order has another optimum, or none.</summary>
    public Solution? SolutionInOtherOrder { get; private init; }

    /// <summary>Null unless the other order has another verdict.</summary>
    public Judgement? VerdictInOtherOrder { get; private init; }

    /// <summary>Null unless that was asked, and there is an optimum.</summary>
    public bool? IsUnique { get; private init; }

    public IReadOnlyList<Rational>? AnotherOptimum { get; private init; }

    /// <summary>Null unless that was asked, and the problem is infeasible and not too large.</summary>
    public Shortfall? Shortfall { get; private init; }

    public static Sidelights On(Solution? truth, CancellationToken cancellation)
    {
        bool mayTie = truth is { Status: Status.Optimal, Problem.Weights.GiveTotalOrder: false };
        bool isLarge = truth?.Problem.Network.ArcCount > MostArcs;
        return new(truth)
        {
            IsFeasibleTurned =
                truth?.Status == Status.Infeasible && IsFeasibleWithSignsTurned(truth.Problem.Network, cancellation),
            AnotherTotal = mayTie && !isLarge ? OptimalFace.AnotherTotal(truth!, cancellation) : null,
            MayTieUnseen = mayTie && isLarge,
        };
    }

    /// <exception cref="InputException">Uniqueness cannot be told.</exception>
    public static void RequireTellable(Problem problem)
    {
        // Its two arcs can always carry more together, which is no other solution.
        if (problem.Network.Question.Model is { Split: [var free, ..] } map)
        {
            throw new InputException(
                $"{Setting.Unique} cannot tell while {map.DescribeQuantity(free)} has no lower bound. Give it one."
            );
        }
    }

    public Sidelights WithUniqueness(CancellationToken cancellation)
    {
        if (Truth is not { Status: Status.Optimal } optimum)
            return this;
        var another = OptimalFace.AnotherOptimum(optimum, cancellation);
        return this with { IsUnique = another is null, AnotherOptimum = another };
    }

    public Sidelights WithShortfall(CancellationToken cancellation) =>
        Truth is { Status: Status.Infeasible, Problem.Network.ArcCount: <= MostArcs }
            ? this with
            {
                Shortfall = Shortfall.Of(Truth, cancellation),
            }
            : this;

    public Sidelights WithOtherOrder(CancellationToken cancellation)
    {
        if (
            Truth is not { Status: not Status.Infeasible } ours
            || InOtherOrder(ours.Problem, cancellation) is not { } other
        )
        {
            return this;
        }
        var theirs = Solver.Solve(other, ours.FlowColumn, cancellation);
        bool agree =
            theirs.Status == ours.Status && (ours.Status != Status.Optimal || theirs.Objective == ours.Objective);
        return agree ? this : this with { SolutionInOtherOrder = theirs };
    }

    public Sidelights WithOtherOrder(Judgement judgement, CancellationToken cancellation)
    {
        bool mayDiffer = judgement.Verdict != Verdict.Violated && judgement.Claim.Status != Status.Infeasible;
        if (!mayDiffer || InOtherOrder(judgement.Problem, cancellation) is not { } other)
            return this;
        var bare = judgement.Claim.Bare();
        var here =
            judgement.Verdict == Verdict.Refuted ? Verifier.Verify(judgement.Problem, bare, cancellation) : judgement;
        var there = Verifier.Verify(other, bare, cancellation);
        return there.Verdict == here.Verdict ? this : this with { VerdictInOtherOrder = there };
    }

    /// <summary>Null if it is not worth trying.</summary>
    private static Problem? InOtherOrder(Problem problem, CancellationToken cancellation)
    {
        if (
            cancellation.IsCancellationRequested
            || problem.Network.ArcCount > MostArcs
            || problem.CrispCosts.Degrees.Length <= 1
        )
        {
            return null;
        }
        return problem.With(problem.Order == Order.Lex ? Order.Real : Order.Lex);
    }

    private static bool IsFeasibleWithSignsTurned(Network network, CancellationToken cancellation)
    {
        if (network.Question is not { IsRestated: false, Matrix: null })
            return false;
        var turned = network.WithAmounts(network.Supplies.Times(-1), network.Lowers, network.Capacities);
        var free = new Problem(turned).WithCrispCosts(new(Column.Zeros(network.ArcCount)));
        return Solver.Solve(free, cancellation).Status == Status.Optimal;
    }
}
