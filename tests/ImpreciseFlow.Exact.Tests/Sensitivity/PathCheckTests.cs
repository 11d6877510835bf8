using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Sensitivity.Paths;

namespace ImpreciseFlow.Exact.Tests.Sensitivity;

/// <summary>The checks behind each figure, on true certificates and on forged ones.</summary>
public class PathCheckTests
{
    /// <summary>The steps 0, 2 and 4 go along 1 → 2, 2 → 3 and 1 → 3, and the step 6 along 3 → 1.</summary>
    private static readonly Problem Triangle = ProblemFile.Parse(
        "p min 3 4\na 1 2 0 2 1\na 2 3 0 2 1\na 1 3 0 1 5\na 3 1 0 9 0\n"
    );

    private static readonly Residual Idle = Residual.Of(Triangle.Network, Column.Zeros(4));

    [Theory]
    [InlineData(new[] { 0, 1, 2 }, 2, 2, -1, null)]
    [InlineData(new[] { 0, 1, 2 }, 5, 4, -1, "shorter")]
    [InlineData(new[] { 0, 2 }, 5, 4, -1, "shorter")]
    [InlineData(new[] { 0, 1, 2 }, 1, 2, -1, "not that of a path")]
    [InlineData(new[] { 0, 1, 2 }, 0, 7, -1, "not that of a path")]
    [InlineData(new[] { 0, 1, 2 }, 2, 2, 1, "not that of a path")]
    [InlineData(new[] { 0, 1, 2 }, 5, 4, 1, null)]
    [InlineData(new[] { 0, 1 }, 0, 0, -1, "left out")]
    [InlineData(new[] { 1, 2 }, 2, 2, -1, "root")]
    public void A_distance_needs_its_path_and_no_shorter_one(
        int[] settled,
        int distance,
        int arrival,
        int avoided,
        string flaw
    )
    {
        Polynomial[] costs = [.. Triangle.CrispCosts];
        var tree = new PathTree<Exact64>(3);
        foreach (int node in settled)
        {
            tree.Settled.Add(node);
            tree.Ranks[node] = tree.Settled.Count;
        }
        tree.Distances[1] = new(Exact64.From(1), 0);
        tree.Distances[2] = new(Exact64.From(distance), 0);
        tree.Arrivals[2] = arrival;

        string found = tree.Flaw(new(0, [2], AvoidedArc: avoided), Idle, new(costs, new(costs), Order.Lex));

        Assert.True(flaw is null ? found is null : found?.Contains(flaw) == true, found);
    }

    [Fact]
    public void The_most_along_a_step_fills_a_cut() =>
        Assert.Equal(3, Circulation.Factory(Idle)().MostAlong(6, default));

    [Theory]
    [InlineData(new[] { 2, 2, 0, 2 }, new[] { 0 }, "room left")]
    [InlineData(new[] { 2, 2, 0, 2 }, new[] { 2 }, "room left", true)]
    [InlineData(new[] { 2, 2, 1, 4 }, new[] { 0 }, "balance")]
    [InlineData(new[] { 3, 3, 1, 4 }, new[] { 0 }, "bound")]
    [InlineData(new[] { 0, 0, 0, 0 }, new[] { 0, 1, 2 }, "parts nothing")]
    public void A_forged_range_is_caught(int[] changes, int[] cut, string flaw, bool isBackwards = false)
    {
        var rerouting = NoChanges();
        foreach (var (arc, change) in changes.Index())
            rerouting.Send(Residual.Along(arc), change);
        Assert.Contains(flaw, rerouting.Flaw(6, [.. cut], isBackwards));
    }

    [Theory]
    [InlineData(new[] { 6, 4 }, "limit")]
    [InlineData(new[] { 6, 7 }, "moves nothing")]
    public void A_forged_cycle_is_not_endless(int[] cycle, string flaw) =>
        Assert.Contains(flaw, NoChanges().EndlessCycleFlaw(6, [.. cycle]));

    /// <summary>22 − 7π is 0.009, and 104348 − 33215π is too near zero for the doubles of these sums.</summary>
    [Theory]
    [InlineData(22, 7, 1)]
    [InlineData(104348, 33215, 1)]
    [InlineData(103993, 33102, -1)]
    public void Near_ties_at_pi_are_compared_exactly(int whole, int ofPi, int sign)
    {
        Polynomial[] costs = [whole, ofPi * Polynomial.Pi];
        var lengths = new Lengths<Exact128>(costs, new(costs), Order.Real);
        Assert.Equal(sign, lengths.Compare(lengths.OfStep[0], lengths.OfStep[2]));
    }

    private static Rerouting<Rational> NoChanges() => new(Idle, [.. Idle.Rooms.Select(room => room.Value)]);
}
