using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Editing;
using ImpreciseFlow.Exact.Lab.Hunting;
using ImpreciseFlow.Exact.Lab.Randomness;
using ImpreciseFlow.Exact.Lab.Rounding;
using ImpreciseFlow.Exact.Lab.Scenarios;
using ImpreciseFlow.Exact.Lab.Shrinking;
using ImpreciseFlow.Exact.Lab.Solvers;

namespace ImpreciseFlow.Exact.Tests.Lab;

public class HuntTests
{
    private static readonly Dictionary<string, Func<Arc, Arc>> Faults = new()
    {
        ["single precision"] = arc => arc with { Cost = Rational.FromDouble((float)arc.Cost.AsCrisp()[0].ToDouble()) },
        ["a tolerance"] = arc => arc with { Cost = (Rational)(arc.Cost.AsCrisp()[0] * 1_000_000_000).Round() },
        ["no lower bounds"] = arc => arc with { Lower = 0 },
        ["no loops"] = arc => arc.Tail == arc.Head ? arc with { Capacity = arc.Lower } : arc,
        ["no negative costs"] = arc => arc with { Cost = Rational.Max(0, arc.Cost.AsCrisp()[0]) },
        ["16-bit capacities"] = arc => arc with { Capacity = Rational.Min(arc.Capacity.Value, short.MaxValue) },
    };

    public static TheoryData<string> FaultNames => [.. Faults.Keys];

    /// <summary>Our own solver, after something has been done to each arc.</summary>
    private static SolverUnderTest Solving(Func<Arc, Arc> change) =>
        SolverUnderTest.FromDelegate(network =>
            Claim.Of(Solver.Solve(new(Network.Of(CostKind.Crisp, network.Supplies, [.. network.Arcs.Select(change)]))))
        );

    [Theory]
    [InlineData("binary64", CostKind.Interval, 9)]
    [InlineData("binary64", CostKind.Fuzzy, 6)]
    [InlineData("binary32", CostKind.Fuzzy, 3)]
    [InlineData("binary16", CostKind.Crisp, 5)]
    public void Aimed_hunts_find_small_divergences(string arithmetic, CostKind costs, int digits)
    {
        var cases = Hunt.Run(Arithmetic.Parse(arithmetic), new() { Costs = costs, Count = 5 }).Cases;
        Assert.Equal(5, cases.DistinctBy(found => ProblemFile.ToDimacs(found.Problem)).Count());
        Assert.All(cases, found =>
            Assert.Equal(
                (RoundingVerdict.Diverge, RoundingVerdict.Diverge),
                (found.Comparison.Lex.Verdict, found.Comparison.Real.Verdict)
            )
        );
        Assert.Contains(cases, found =>
            found.Problem.Network.ArcCount <= 4
            && found.Problem.Network.Parts.All(parts =>
                parts.Coefficients.All(part => part < Rational.Power(10, digits))
            )
        );
    }

    [Fact]
    public void A_seed_gives_the_same_cases_on_any_number_of_cores_and_shards_do_not_overlap()
    {
        static string[] Names(HuntOptions options) =>
            [
                .. Hunt.Run(Arithmetic.Binary64, options with { Costs = CostKind.Fuzzy })
                    .Cases.Select(found => found.Name),
            ];
        string[] whole = Names(new() { Count = 20, Workers = 1 }),
            odd = Names(new() { Count = 4, Shard = (1, 2) }),
            even = Names(new() { Count = 4, Shard = (2, 2) });
        Assert.Equal(whole, Names(new() { Count = 20, Workers = 5 }));
        Assert.Empty(odd.Intersect(even));
        Assert.Subset(whole.ToHashSet(), odd.Concat(even).ToHashSet());
        Assert.Equal(whole[2], Names(new() { Count = 1, Known = whole[..2] })[0]);
    }

    [Fact]
    public void A_cancelled_hunt_keeps_what_it_has()
    {
        using var stop = new CancellationTokenSource();
        var result = Hunt.Run(
            Arithmetic.Binary64,
            new() { Count = 1000 },
            sofar => sofar.Cases.Take(1).ToList().ForEach(_ => stop.Cancel()),
            stop.Token
        );
        Assert.InRange(result.Cases.Count, 1, 999);
    }

    [Fact]
    public void Z3_finds_a_flip_and_proves_that_small_parts_have_none()
    {
        Assert.Equal(
            "z3",
            Assert
                .Single(
                    Hunt.Run(
                        Arithmetic.Parse("binary32"),
                        new()
                        {
                            Costs = CostKind.Fuzzy,
                            Strategies = ["z3"],
                            Count = 1,
                            Workers = 1,
                        }
                    ).Cases
                )
                .Origin
        );
        Assert.Contains("from 0 to 3", Hunt.Run(Arithmetic.Parse("bfloat16"), new() { Below = 4 }).Proof);
        var above = Hunt.Run(Arithmetic.Parse("bfloat16"), new() { Below = 512, Costs = CostKind.Crisp });
        Assert.Equal((null, 1), (above.Proof, above.Cases.Count));
    }

    [Fact]
    public void Near_changes_a_problem_s_centers_by_no_more_than_the_gap_to_the_next_flow()
    {
        var problem = ProblemFile.Read(Sandbox.InProject("examples/harvest.json"));
        var found = Assert.Single(Hunt.Run(Arithmetic.Binary64, new() { Near = problem, Count = 1 }).Cases);
        Assert.Equal(RoundingVerdict.Diverge, found.Comparison.Real.Verdict);
        Assert.InRange(found.Problem.Network.ArcCount, 2, 4);
        Assert.All(
            ((RoundingFinding)found.Finding).Unshrunk.Network.Parts.Zip(problem.Network.Parts, (a, b) => a - b),
            change => Assert.True(change.IsRational && change[0].Abs() < 3)
        );
    }

    [Theory]
    [MemberData(nameof(FaultNames))]
    public void A_planted_fault_is_found_and_shrunk(string fault)
    {
        // The swarm's draws depend on the clock, and its near-ties do not all shrink alike.
        var options = new HuntOptions { Count = 1, Strategies = fault == "a tolerance" ? ["tiny-gaps"] : [] };
        Assert.InRange(Assert.Single(Hunt.Run(Solving(Faults[fault]), options).Cases).Problem.Network.ArcCount, 1, 4);
    }

    public static TheoryData<Features, bool> Supports =>
        new()
        {
            { Features.Usual, false },
            { Features.Usual, true },
            { Features.None, false },
            { Enum.GetValues<Features>().Aggregate((all, one) => all | one), false },
        };

    [Theory]
    [MemberData(nameof(Supports))]
    public void An_exact_solver_is_never_blamed_and_is_sent_only_what_it_supports(Features supports, bool integerCosts)
    {
        var (sent, gate) = (Features.None, new Lock());
        using var stop = new CancellationTokenSource();
        var solver = SolverUnderTest.FromDelegate(network =>
        {
            bool hasThirds = network.Supplies.Any(supply => supply.Denominator % 3 == 0);
            lock (gate)
            {
                sent |= new TraitSurvey(EditableProblem.Of(new(network)), integerCosts).Find(Trait.Public).AsFeatures();
                sent |= hasThirds ? Features.DecimalAmounts : Features.None;
            }
            // Half of exact solvers would read the file's decimals as they stand.
            return Claim.Of(
                Solver.Solve(
                    network.ArcCount % 2 == 0
                        ? new(network)
                        : SolverInput.Of(new(network), integerCosts, Protocol.Usual, default).Written
                )
            );
        });
        var result = Hunt.Run(
            solver with
            {
                Supports = supports,
                WholeCosts = integerCosts,
                Tolerance = supports.HasFlag(Features.DecimalAmounts) ? Rational.Power(10, -9) : null,
            },
            new(),
            sofar => stop.CancelAfter(sofar.Attempts >= 600 ? 0 : -1),
            stop.Token
        );
        Assert.Empty(result.Cases);
        // ProtocolTests has the features of matrices.
        Assert.Equal(supports & ~(Features.Infeasible | Features.Rectangular | Features.Forbidden), sent);
    }

    [Fact]
    public void A_failure_buried_in_a_thousand_arcs_comes_down_to_a_handful()
    {
        var (large, small) = (
            EditableProblem.Of(new PaperNetwork { Nodes = 500, Width = 0 }.Generate(3)),
            EditableProblem.Of(ProblemFile.Read(Sandbox.InProject("examples/near-tie.min")))
        );
        var buried = large with
        {
            Supplies = [.. small.Supplies, .. large.Supplies],
            Arcs =
            [
                .. new RandomSource(1).Shuffled([
                    .. small.Arcs,
                    new(2, 3, 0, 5, Interval.FromCenter(1, 0)),
                    .. large.Arcs.Select(arc => arc with { Tail = arc.Tail + 3, Head = arc.Head + 3 }),
                ]),
            ],
        };
        var found = Shrinker.Shrink(buried.ToProblem(), Arithmetic.Binary64);
        Assert.InRange(found.Problem.Network.ArcCount, 1, 3);
        Assert.Equal("binary64: diverge in both orders", found.Summary);
        Assert.Equal(found.Name, Shrinker.Shrink(found.Problem, Arithmetic.Binary64).Name);
    }

    [Fact]
    public void A_solver_s_failure_on_a_large_problem_is_shrunk_too()
    {
        var large = EditableProblem.Of(
            SolverInput
                .Of(new PaperNetwork { Nodes = 500 }.Generate(3), integerCosts: true, Protocol.Usual, default)
                .Written
        );
        var found = Shrinker.Shrink(
            large.WithArc(77, large.Arcs[77] with { Lower = 20 }).ToProblem(),
            Solving(Faults["no lower bounds"])
        );
        Assert.InRange(found.Problem.Network.ArcCount, 1, 2);
    }
}
