using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Solving;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Judging;

/// <summary>
/// What the user asks of a problem, beside what its file does. This is the one place that poses a
/// <see cref="Question"/>: it comes after reading, and may need the solver.
/// </summary>
internal sealed record Goal
{
    public bool Maximizes { get; init; }

    /// <summary>Whether a ranking will be put on the problem, without which fuzzy gains have no order.</summary>
    public bool WillBeRanked { get; init; }

    /// <summary>Whether the demands are to be scaled so that they balance the supplies.</summary>
    public bool Rescales { get; init; }

    public bool AllowsSurplus { get; init; }

    public bool ShipsMost { get; init; }

    /// <summary>The names of two nodes between which as much as possible is to go.</summary>
    public (string Source, string Sink)? Terminals { get; init; }

    /// <summary>What it costs to leave a row or a column of an assignment out, if that is allowed.</summary>
    public Rational? UnmatchedCost { get; init; }

    /// <inheritdoc cref="MaximumFlow.AsksForCost"/>
    public bool AsksForCost { get; init; }

    /// <summary>Hears of what may come as a surprise.</summary>
    public Action<string>? Note { get; init; }

    /// <summary>As results name it. Null unless supplies may be left.</summary>
    public string? Name =>
        this switch
        {
            { AllowsSurplus: true } => "surplus",
            { ShipsMost: true } => "max-flow",
            _ => null,
        };

    /// <summary>A problem that is posed already stays as it is, unless the goal asks for more.</summary>
    /// <exception cref="InputException">The goal does not suit the problem.</exception>
    public Problem Pose(Problem problem, string file, CancellationToken cancellation)
    {
        var network = problem.Network;
        if (network.Question.Model is { Model.HadHugeBounds: true } map && DependsOnHugeBounds(map, cancellation))
        {
            Note?.Invoke($"{file}: it is assumed that {ModelReadings.HugeBoundIsNone}.");
            network = network.With(network.Question.Origin.Assuming(ModelReadings.HugeBoundIsNone));
        }
        if (Rescales)
            network = Rescaled(network);
        network = Restated(network, file, cancellation);
        if (Maximizes && !network.Question.Maximizes)
            network = Maximized(network);
        return problem.On(network);
    }

    /// <summary>No bound can mend an infeasible model, or change an optimum that stays within it.</summary>
    private static bool DependsOnHugeBounds(ModelMap map, CancellationToken cancellation)
    {
        var solution = Solver.Solve(new Problem(map.Network), cancellation);
        return solution.Status == Status.Optimal
            ? map.Model.MayReachDroppedBound(map.Values(solution.FlowColumn))
            : solution.Status == Status.Unbounded;
    }

    /// <summary>A second restatement of the supplies would have no clear meaning.</summary>
    private static void RequireOpen(Network network, Setting setting)
    {
        if (network.Question is { IsRestated: true } or { Origin.Terminals: not null })
            throw SaidAlready(setting);
    }

    private static InputException SaidAlready(Setting setting) =>
        new($"{setting}: this problem says already how much is to be shipped. Leave the option out.");

    private static (int Source, int Sink) Find(Network network, (string Source, string Sink) names)
    {
        int Node(Setting setting, string name) =>
            network.FindNodeLike(name)
            ?? throw new InputException(
                $"{setting}: the problem has no node {InputException.Quote(name)}. Spell it as the file does."
            );
        RequireOpen(network, Setting.Source);
        var (source, sink) = (Node(Setting.Source, names.Source), Node(Setting.Sink, names.Sink));
        if (source == sink)
            throw new InputException($"{Setting.Source} and {Setting.Sink} are the same node. Name two.");
        if (!network.Supplies.IsZero)
        {
            throw new InputException(
                $"{Setting.Source}: this problem has supplies. Leave them out, or give {Setting.MaxFlow} instead."
            );
        }
        return (source, sink);
    }

    private Network Restated(Network network, string file, CancellationToken cancellation)
    {
        var question = network.Question;
        if (UnmatchedCost is not null && (!question.IsAssignment || question.IsRestated))
        {
            throw new InputException(
                $"{Setting.Unmatched}: {file} is no assignment problem. "
                    + $"Leave the option out; {Setting.Surplus} lets supply go unused."
            );
        }
        if (AllowsSurplus || ShipsMost)
        {
            var setting = AllowsSurplus ? Setting.Surplus : Setting.MaxFlow;
            RequireOpen(network, setting);
            if (Terminals is not null || UnmatchedCost is not null)
                throw SaidAlready(setting);
        }

        var terminals = Terminals is { } names ? Find(network, names) : question.Origin.Terminals;
        if (question.IsRestated)
            return network;
        if (question.IsAssignment)
            NoteAssignment(question.Matrix!, file);
        if (terminals is var (source, sink))
            return Between(network, source, sink, Terminals is null ? $"{file}: " : "", cancellation);
        if (ShipsMost)
            return Shipment.AtItsMost(MaximumFlow.OfSupplies(network), cancellation);
        if (UnmatchedCost is { } cost)
            return Unmatched.Of(network, cost);

        // Of an assignment, the shorter side is fully assigned.
        int excess = question.IsAssignment ? network.Supplies.Sum().Sign : 0;
        if (AllowsSurplus || excess > 0)
            return Surplus.Of(network);
        return excess < 0 ? Shortage.Of(network) : network;
    }

    private Network Between(Network network, int source, int sink, string place, CancellationToken cancellation)
    {
        var open = MaximumFlow.Between(network, source, sink, AsksForCost);
        var closed = Shipment.AtItsMost(open, cancellation);
        if (MaximumFlow.Most(closed) == open.Capacity(MaximumFlow.ReturnArc(open)))
        {
            throw new InputException(
                $"{place}any amount can go from {network.NodeName(source)} to {network.NodeName(sink)}, "
                    + $"so there is no greatest flow. Give the arcs capacities, or the amount with {Setting.Supply}."
            );
        }
        return closed;
    }

    private void NoteAssignment(MatrixLayout matrix, string file)
    {
        string rule = this switch
        {
            { UnmatchedCost: not null } => "any of them may stay out",
            { ShipsMost: true } => "as many as can be are paired",
            _ when AllowsSurplus || matrix.Rows.Count > matrix.Columns.Count => "each column gets a row of its own",
            _ => "each row gets a column of its own",
        };
        Note?.Invoke(
            $"{file}: this is taken as an assignment problem of {Words.Count(matrix.Rows.Count, "row")} and "
                + $"{Words.Count(matrix.Columns.Count, "column")}: {rule}."
        );
    }

    /// <summary>Weights make every spread a drawback, so gains with spreads need a ranking to follow.</summary>
    private Network Maximized(Network network)
    {
        if (network.Kind.HasSpreads() && !WillBeRanked)
        {
            throw new InputException(
                $"{Setting.Maximize}: for fuzzy gains it is open whether "
                    + "the spread above the mean is a risk or a chance. "
                    + $"Say so with {Setting.Rank}, such as {Setting.Rank.Is("yager")}."
            );
        }
        return network.Maximized();
    }

    /// <summary>Every demand times the one factor that makes them balance the supplies.</summary>
    private Network Rescaled(Network network)
    {
        RequireOpen(network, Setting.Rescale);
        var (supply, demand) = (network.TotalSupply, network.TotalDemand);
        if (network.Question.IsAssignment && (supply != demand || UnmatchedCost is not null))
            throw SaidAlready(Setting.Rescale);
        if (supply == demand)
            return network;
        if (supply.IsZero || demand.IsZero)
        {
            throw new InputException(
                $"{Setting.Rescale}: there is no supply, or no demand, so no factor balances them. "
                    + "A demand is a negative supply."
            );
        }
        var factor = supply / demand;
        Note?.Invoke(
            $"the demands are multiplied by 1 {(factor > 1 ? '+' : '-')} {NumberText.Rounded((factor - 1).Abs(), 3)}, "
                + "exactly to balance the supplies."
        );
        var supplies = Column.Of(network.Supplies.Select(amount => amount.Sign < 0 ? amount * factor : amount));
        return network.WithAmounts(supplies, network.Lowers, network.Capacities);
    }
}
