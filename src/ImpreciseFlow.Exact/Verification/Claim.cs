using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Verification;

/// <summary>What some solver says of a problem. Nothing in it is trusted, and whatever it states is checked.</summary>
public sealed record Claim
{
    /// <summary>The status that is claimed; optimal unless set.</summary>
    public Status Status { get; init; }

    /// <summary>The flow, in arc order. A claim of optimality needs it.</summary>
    public IReadOnlyList<Rational>? Flows { get; init; }

    /// <summary>The flow's exact crisp cost.</summary>
    public Polynomial? Objective { get; init; }

    /// <summary>The flow's exact interval or fuzzy total.</summary>
    public Cost? Total { get; init; }

    /// <summary>
    /// The cost as an inexact solver printed it.
    /// On a crisp problem it must be right to its own digits, six at least, but for what a sum in doubles can lose.
    /// </summary>
    public Polynomial? PrintedCost
    {
        get => PrintedTotals is [var first, ..] ? first.Value : null;
        init => PrintedTotals = value is { } cost ? [PrintedTotal.Shortest(cost)] : [];
    }

    /// <summary>Potentials that are to prove optimality, in node order.</summary>
    public IReadOnlyList<Polynomial>? Potentials { get; init; }

    /// <summary>The names of nodes that are to prove infeasibility.</summary>
    public IReadOnlyList<string>? Cut { get; init; }

    /// <summary>A cycle that is to prove unboundedness.</summary>
    public IReadOnlyList<Step>? Cycle { get; init; }

    /// <summary>The order that the claim was made in. It applies if the problem states none.</summary>
    public Order? Order { get; init; }

    /// <summary>The weights that the claim was made with. They apply if the problem states none.</summary>
    public Weights? Weights { get; init; }

    /// <summary>What was taken for granted in reading this from a file, a sentence each.</summary>
    public IReadOnlyList<string> Assumed { get; internal init; } = [];

    /// <summary>What only a no would rest on, as a clause.</summary>
    internal string? AssumedIfWrong { get; init; }

    /// <summary>What the file states besides, which no verdict covers.</summary>
    internal IReadOnlyList<string> Unchecked { get; init; } = [];

    /// <summary>Every total that the file prints.</summary>
    internal IReadOnlyList<PrintedTotal> PrintedTotals { get; init; } = [];

    /// <summary>Every time that the file says how much a maximum flow ships.</summary>
    internal IReadOnlyList<PrintedTotal> PrintedAmounts { get; init; } = [];

    /// <summary>How many digits of each flow were printed, if the writer is known to cut them.</summary>
    internal int? SignificantDigits { get; init; }

    /// <summary>Whether the digits that were not printed have been filled in.</summary>
    internal bool IsUnrounded { get; init; }

    /// <summary>The ends of the forbidden cells that it uses. Their flows follow those of the user's arcs.</summary>
    internal IReadOnlyList<(int Tail, int Head)> ForbiddenCells { get; init; } = [];

    /// <summary>The name of the form in which it was read.</summary>
    internal string Form { get; init; } = "flows";

    /// <summary>The first index, if that form has indexes.</summary>
    internal int? CountsFrom { get; init; }

    /// <summary>That reading in words, if it came from a file.</summary>
    internal string? Meaning { get; init; }

    /// <summary>Whether it speaks of no flow, and only says what the optimum costs or ships.</summary>
    internal bool IsTotalOnly { get; init; }

    /// <summary>Whether the flows are all zero because the file lists none.</summary>
    internal bool ListsNoFlow { get; init; }

    /// <summary>Whether the file says that it answers the question of the greatest gain.</summary>
    internal bool Maximizes { get; init; }

    internal bool StatesTotal =>
        Objective is not null || Total is not null || PrintedTotals.Count + PrintedAmounts.Count > 0;

    /// <summary>The claim that a bare flow is optimal.</summary>
    public static Claim OfFlows(params IEnumerable<Rational> flows) =>
        new() { Flows = flows as IReadOnlyList<Rational> ?? [.. flows] };

    /// <summary>The claim that a solution makes, with its certificate.</summary>
    public static Claim Of(Solution solution) =>
        solution.Status switch
        {
            Status.Optimal => new() { Flows = solution.Flows, Potentials = solution.Potentials },
            Status.Infeasible => new()
            {
                Status = Status.Infeasible,
                Cut = [.. solution.Cut.Select(solution.Problem.Network.NodeName)],
            },
            _ => new()
            {
                Status = Status.Unbounded,
                Flows = solution.Flows,
                Cycle = solution.Cycle,
            },
        };

    internal Claim Assuming(string clause) => this with { Assumed = [.. Assumed, Words.Sentence(clause)] };

    internal Claim NotChecking(string what) => this with { Unchecked = [.. Unchecked, what] };

    internal bool StatesTheSameAs(Claim other) =>
        PrintedTotals.SequenceEqual(other.PrintedTotals)
        && PrintedAmounts.SequenceEqual(other.PrintedAmounts)
        && ForbiddenCells.SequenceEqual(other.ForbiddenCells)
        && (ReferenceEquals(Flows, other.Flows) || (Flows ?? []).SequenceEqual(other.Flows ?? []));

    /// <summary>Whether each printed total and amount could be that of its flow.</summary>
    internal bool FitsItsTotals(Problem problem)
    {
        var settled = Settle(problem);
        var flows = settled.FlowColumn(Flows!);
        return PrintedTotals.All(total => total.Fits(settled, flows))
            && PrintedAmounts.All(amount => amount.FitsAmount(flows));
    }

    /// <summary>Whether a total that cannot have been rounded is the cost of these flows.</summary>
    internal bool HasExactTotal(Problem problem, Column flows) =>
        StatesTotal
        && (
            Objective == problem.Objective(flows)
            || Total == problem.Total(flows)
            || PrintedTotals.Any(total => total.IsExactlyThatOf(problem, flows))
        );

    /// <summary>
    /// The problem as it is to be judged: its own order and weights first, then the claim's, then the defaults.
    /// </summary>
    internal Problem Settle(Problem problem)
    {
        var network = problem.Network.WithForbiddenCells(ForbiddenCells);
        return new(network, problem.StatedOrder ?? Order, problem.StatedWeights ?? Weights);
    }

    /// <summary>Whether it was made in another order, or with other weights, than this problem has.</summary>
    internal bool NamesOtherTermsThan(Problem problem) => !problem.HasTheTermsOf(problem.With(Order, Weights));

    /// <summary>Whether the problem leaves its terms open, and the claim's are not the defaults.</summary>
    internal bool ChoosesTermsOf(Problem problem)
    {
        if (Order is null && Weights is null)
            return false;
        var settled = Settle(problem);
        bool orderMatters = settled.CrispCosts.Degrees.Length > 1;
        return (orderMatters && settled.Order != problem.Order) || !settled.Weights.Equals(problem.Weights);
    }

    /// <summary>The status and the flow, without terms, totals or a certificate.</summary>
    internal Claim Bare() =>
        new()
        {
            Status = Status,
            Flows = Flows,
            ForbiddenCells = ForbiddenCells,
        };
}
