using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Solving;

namespace ImpreciseFlow.Exact.Cli.Views;

/// <summary>Notes on supplies that were probably not meant as they were read.</summary>
internal static class SupplyHints
{
    /// <summary>Without supplies, a problem asks something only if a bound forces flow or a cost invites it.</summary>
    public static string? IfNone(Problem problem)
    {
        var network = problem.Network;
        if (network.Question is MaximumFlow or LinearProgram)
            return null;
        bool asksNothing =
            network is { ArcCount: > 0, Supplies.IsZero: true, Lowers.IsZero: true }
            && !Array.Exists(problem.CrispCosts.Degrees, degree => problem.CrispCosts.Coefficients(degree).HasNegative);
        return asksNothing
            ? "no supplies are given, so nothing needs to flow. "
                + "Give them with --nodes FILE or --supply 'plant=4,store=-4'; or give --source and --sink."
            : null;
    }

    /// <summary>Some programs call a demand positive, and some a supply.</summary>
    public static string? IfTurned(Solution? truth, CancellationToken cancellation)
    {
        if (truth is not { Status: Status.Infeasible })
            return null;
        var network = truth.Problem.Network;
        if (network.Question is not { IsRestated: false, Matrix: null })
            return null;

        var turned = network.WithAmounts(network.Supplies.Times(-1), network.Lowers, network.Capacities);
        var free = new Problem(turned).WithCrispCosts(new(Column.Zeros(network.ArcCount)));
        return Solver.Solve(free, cancellation).Status == Status.Optimal
            ? "it would be feasible with every supply's sign turned. A supply is positive here, and a demand negative. "
                + "If a table's column holds demands, give --column demand=HEADER."
            : null;
    }
}
