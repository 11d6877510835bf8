using System.Collections.Concurrent;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Hunting;
using ImpreciseFlow.Exact.Lab.Solvers;

namespace ImpreciseFlow.Exact.Tests.Lab;

public class SwarmTests
{
    /// <summary>Right, except that it calls some problems unbounded.</summary>
    private static SolverUnderTest WrongWhen(Func<Network, bool> fails) =>
        SolverUnderTest.FromDelegate(network =>
            fails(network) ? new() { Status = Status.Unbounded } : Claim.Of(Solver.Solve(new(network)))
        ) with
        {
            WholeCosts = true,
            Timeout = TimeSpan.FromMinutes(1),
        };

    private static Case First(SolverUnderTest solver) =>
        Assert.Single(Hunt.Run(solver, new() { Count = 1, ShrinkDuration = TimeSpan.FromMinutes(1) }).Cases);

    [Fact]
    public void A_fault_that_needs_many_nodes_is_found_and_comes_down_to_those_nodes()
    {
        var network = First(WrongWhen(network => network.NodeCount >= 100)).Problem.Network;
        Assert.Equal((100, 0), (network.NodeCount, network.ArcCount));
    }

    [Fact]
    public void A_fault_that_needs_a_hub_is_found() =>
        Assert.Equal(
            40,
            First(
                WrongWhen(network => network.Tails.CountBy(tail => tail).Any(node => node.Value >= 40))
            ).Problem.Network.ArcCount
        );

    [Theory]
    [InlineData(ProblemShape.Any)]
    [InlineData(ProblemShape.St)]
    [InlineData(ProblemShape.Transport)]
    [InlineData(ProblemShape.Assignment)]
    public void Nothing_is_sent_outside_the_shape_and_the_limits_in_shrinking_either(ProblemShape shape)
    {
        var sent = new ConcurrentQueue<Network>();
        var solver = WrongWhen(network =>
        {
            sent.Enqueue(network);
            return sent.Count > 100 && network.NodeCount >= 6 && network.ArcCount >= 5;
        });
        var found = First(
            solver with
            {
                Shape = shape,
                MaxNodes = 14,
                MaxCost = 50,
                MaxAmount = 30,
                TakesAntiparallelArcs = false,
            }
        );
        Assert.InRange(found.Problem.Network.ArcCount, 5, 9);
        Assert.All(sent, network =>
        {
            Assert.True(
                network.NodeCount <= 14
                    && network.Parts.All(cost => cost[0].Abs() <= 50)
                    && network.NonZeroAmounts.All(amount => amount.Abs() <= 30)
            );
            Assert.False(new TraitSurvey(EditableProblem.Of(new(network)), integerCosts: false).HasAntiparallelArcs);
            AssertShape(shape, network);
        });
    }

    [Fact]
    public void A_wrong_total_is_a_failure_only_on_request()
    {
        var solver = SolverUnderTest.FromDelegate(network =>
            Claim.Of(Solver.Solve(new(network))) with
            {
                PrintedCost = 3,
            }
        );
        var problem = ProblemFile.Parse("p min 2 1\nn 1 2\nn 2 -2\na 1 2 0 2 3");
        Assert.Equal(SolverFailure.None, solver.Try(problem).Failure);
        Assert.Equal(SolverFailure.WrongTotal, (solver with { ChecksTotal = true }).Try(problem).Failure);
    }

    [Fact]
    public void Cases_that_need_large_numbers_name_the_limit_that_leaves_them_out()
    {
        Assert.Matches(
            "^--max-cost 1e[0-9]+$",
            Diagnosis.LimitsThatExclude([
                First(WrongWhen(network => network.Parts.Any(cost => cost[0] > int.MaxValue))),
            ])
        );
        Assert.Null(Diagnosis.LimitsThatExclude([First(WrongWhen(network => network.ArcCount > 2))]));
    }

    [Fact]
    public void A_slow_solver_is_not_sent_what_would_outlast_its_time()
    {
        var pace = new Pace(TimeSpan.FromSeconds(5));
        pace.Record(0, TimeSpan.FromSeconds(1));
        pace.Record(2, TimeSpan.FromSeconds(1.1));
        Assert.Equal((true, false), (pace.Admits(3), pace.Admits(4)));
        pace.StayBelow(3);
        Assert.False(pace.Admits(3));
    }

    private static void AssertShape(ProblemShape shape, Network network)
    {
        int nodes = network.NodeCount;
        Assert.True(shape == ProblemShape.Any || (network.Lowers.IsZero && network.Supplies.Sum().IsZero));
        if (shape == ProblemShape.St)
        {
            Assert.True(
                network.Supply(0) >= 0
                    && network.Supply(0) == -network.Supply(nodes - 1)
                    && network.Supplies.NonZero().Count() <= 2
            );
        }
        if (!shape.IsMatrix())
            return;
        int rows = network.Heads[0];
        Assert.Equal(
            from row in Enumerable.Range(0, rows)
            from column in Enumerable.Range(rows, nodes - rows)
            select (row, column),
            network.Tails.Zip(network.Heads)
        );
        Assert.All(network.Arcs, arc =>
            Assert.True(arc.Capacity >= Rational.Min(network.Supply(arc.Tail), -network.Supply(arc.Head)))
        );
        Assert.True(shape == ProblemShape.Transport || network.Supplies.All(supply => supply.Abs() == 1));
    }
}
