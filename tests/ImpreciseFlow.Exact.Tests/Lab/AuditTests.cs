using ImpreciseFlow.Exact.Lab.Auditing;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Hunting;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Requests.Options;

namespace ImpreciseFlow.Exact.Tests.Lab;

public class AuditTests
{
    /// <summary>Right, except that it gives a wrong status for some problems, and stops on others.</summary>
    private static SolverUnderTest Faulty(Func<Network, bool> isWrong, Func<Network, bool> throws = null) =>
        SolverUnderTest.FromDelegate(network =>
        {
            if (throws?.Invoke(network) == true)
                throw new InvalidOperationException("stopped");
            var truth = Solver.Solve(new(network));
            var other = truth.Status == Status.Unbounded ? Status.Infeasible : Status.Unbounded;
            return isWrong(network) ? new() { Status = other } : Claim.Of(truth);
        }) with
        {
            Timeout = TimeSpan.FromMinutes(1),
        };

    private static bool HasLoop(Network network) => network.Arcs.Any(arc => arc.Tail == arc.Head);

    private static bool HasCostAbove(Network network, int limit) =>
        network.Arcs.Any(arc => arc.Cost.Parts[0].Abs() > limit);

    /// <summary>Until each row has failed or had its attempts. The row "together" waits for half time.</summary>
    private static AuditResult Run(SolverUnderTest solver, int attempts)
    {
        using var stop = new CancellationTokenSource();
        bool IsDone(AuditRow row) => row.Attempts >= attempts || !row.IsOpen || row.Factor == Factor.Together;
        void StopIfDone(IReadOnlyList<AuditRow> rows) => stop.CancelAfter(rows.All(IsDone) ? 0 : -1);
        return Audit.Run(solver, new() { Duration = TimeSpan.FromHours(1), Workers = 1 }, StopIfDone, stop.Token);
    }

    private static string[] Failed(AuditResult result) =>
        [.. result.Rows.Where(row => row.Result == RowResult.Failed).Select(row => row.Factor.Name)];

    [Fact]
    public void Each_fault_fails_its_own_row_and_the_options_leave_all_out()
    {
        var solver = Faulty(network => HasCostAbove(network, 70_000) || !network.Lowers.IsZero, throws: HasLoop);
        var result = Run(solver, attempts: 25);
        Assert.Equal(["loops", "lower-bounds", "penalties", "large-costs"], Failed(result));
        Assert.InRange(
            result.Rows.Single(row => row.Factor.Name == "large-costs").SmallestFailed.Value,
            70_001,
            71_000
        );
        var options = LimitOptions.Spell(result.Held, result.Solver.Protocol);
        Assert.Equal("--without loops,lower-bounds --allow unlimited --max-cost 1e4", string.Join(' ', options));
    }

    [Fact]
    public void A_fault_on_plain_problems_is_put_down_to_that_row_alone()
    {
        var result = Run(
            Faulty(_ => false, network => network.Arcs.Any(arc => arc.Capacity == 1 && arc.Cost == 0)),
            attempts: 10
        );
        Assert.Equal(["plain"], Failed(result));
    }

    [Fact]
    public void A_sound_solver_fails_no_row() => Assert.Empty(Failed(Run(Faulty(_ => false), attempts: 15)));

    [Theory]
    [InlineData(SentForm.Edges, ProblemShape.MaxFlow, "loops", "infeasible")]
    [InlineData(SentForm.Matrix, ProblemShape.Assignment, "rectangular", "large-amounts")]
    [InlineData(SentForm.Dimacs, ProblemShape.Transport, "large-amounts", "forbidden")]
    internal void The_rows_are_those_that_the_shape_has(SentForm form, ProblemShape shape, string has, string lacks)
    {
        var names = Factor.Of(Protocol.Usual with { Form = form, Shape = shape }).ConvertAll(factor => factor.Name);
        Assert.Contains(has, names);
        Assert.DoesNotContain(lacks, names);
    }

    [Fact]
    public void A_hunt_keeps_one_case_of_each_cause_and_says_what_it_needs()
    {
        using var stop = new CancellationTokenSource();
        var solver = Faulty(network => HasLoop(network) || !network.Lowers.IsZero) with
        {
            WholeCosts = true,
            MaxNodes = 10,
        };
        var options = new HuntOptions { Duration = TimeSpan.FromHours(1) };
        var result = Hunt.Run(solver, options, sofar => stop.CancelAfter(sofar.Attempts >= 1500 ? 0 : -1), stop.Token);
        var needs = result.Cases.Select(found =>
            ((SolverFinding)found.Finding).Needs & (Traits.Loops | Traits.LowerBounds)
        );
        Assert.Equal([Traits.Loops, Traits.LowerBounds], needs.Distinct().Order());
        Assert.InRange(result.Cases.Count, 2, 4);
    }

    [Fact]
    public void Funnels_find_an_infinity_that_is_a_multiple_of_the_largest_number()
    {
        static bool Overflows(Network network)
        {
            var largest = network
                .NonZeroAmounts.Concat(network.Parts.Coefficients(0))
                .Append(1)
                .Max(value => value.Abs());
            return Solver.Solve(new(network)).Flows.Any(flow => flow > 3 * largest);
        }
        var solver = Faulty(Overflows) with { Supports = Features.Usual | Features.Unlimited };
        Assert.Single(Hunt.Run(solver, new() { Count = 1, Strategies = ["funnels"] }).Cases);
    }
}
