using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Proving;

namespace ImpreciseFlow.Exact.Tests.Proving;

/// <summary>The plain checker against iflow's own, and against its page.</summary>
public partial class PlainCheckerTests : Sandbox
{
    private static readonly string[] Blocks =
    [
        .. Block()
            .Matches(File.ReadAllText(InProject("proofs/plain/README.md")))
            .Select(block => block.Groups[1].Value),
    ];

    private static string Roads => Blocks[1];

    private static string Optimum => Blocks[2];

    [Fact]
    public void The_two_checkers_agree_on_true_and_forged_certificates()
    {
        var random = new Random(33);
        HashSet<(Type, CostKind, Order, bool Holds)> seen = [];
        for (int round = 0; round < 2500; round++)
        {
            var drawn = Generators.RandomProblem(random, 4, 7);
            if (drawn.Network.ArcCount == 0)
                continue;
            var truth = Solver.Solve(round % 5 == 0 ? drawn.Magnified(Rational.Power(3, 90), new(1, 7)) : drawn);
            foreach (
                var (problem, certificate) in new[] { (truth.Problem, truth.Certificate), Forgeries.Of(truth, random) }
            )
            {
                bool holds = Checker.Flaw(problem, certificate) is null;
                string stated = PlainFiles.Problem(problem.With(problem.Order, problem.Weights), null);
                Check(stated, PlainFiles.Answer(ClaimOf(certificate, problem.Network))).Expect(holds ? 0 : 1);
                seen.Add((certificate.GetType(), problem.Network.Kind, problem.Order, holds));
            }
        }
        Assert.Equal(3 * 4 * 2 * 2, seen.Count);
    }

    [Property]
    public void What_is_written_holds_for_both_checkers_and_for_neither_with_a_forged_total(Seed seed)
    {
        var random = seed.Start();
        var solution = Solver.Solve(Generators.RandomProblem(random, 4, 7));
        var claim = Claim.Of(solution);
        var (problem, answer) = PlainCertificate.Of(
            new(claim, Verifier.Verify(solution.Problem, claim), false),
            [],
            default
        );
        Check(problem, answer).Expect(0);
        Iflow("verify", Save(problem), Save(answer)).Expect(0);
        if (solution.Status != Status.Optimal || solution.Problem.Network.ArcCount == 0)
            return;

        var rise = Polynomial.Term(
            Rational.Power(10, -40),
            random.Next(Math.Max(1, solution.Problem.Weights.Values.Count))
        );
        Claim[] forgeries =
        [
            claim with
            {
                Objective = solution.Objective + rise,
            },
            claim with
            {
                Total = new Cost(solution.Total.Kind, solution.Total.Parts + rise),
            },
        ];
        foreach (string forged in forgeries.Select(PlainFiles.Answer))
        {
            Check(problem, forged).Expect(1);
            Iflow("verify", Save(problem), Save(forged)).Expect(1);
        }
    }

    /// <summary>No cut at all may pass for an amount that is not the greatest.</summary>
    [Property(MaxTest = 60)]
    public void A_minimum_cut_proves_the_greatest_amount_and_no_other(Seed seed)
    {
        var problem = Shipment.MaxFlow(Generators.RandomProblem(seed.Start(), 3, 6)).Problem;
        var solution = Solver.Solve(problem);
        var claim = Claim.Of(solution);
        var written = PlainCertificate.Of(new(claim, Verifier.Verify(problem, claim), false), [], default);
        Check(written.Problem, written.Answer).Expect(0);

        var network = problem.Network;
        var less = network.Lowers[^1] - new Rational(1, 2);
        if (less.Sign < 0)
            return;
        Arc[] arcs = [.. network.Arcs];
        arcs[^1] = arcs[^1] with { Lower = less, Capacity = less };
        var lesser = Solver.Solve(problem.On(Network.Of(network.Kind, network.Supplies, arcs)));
        var stated = JsonNode.Parse(PlainFiles.Problem(lesser.Problem.With(problem.Order, problem.Weights), null));
        stated["shipsMost"] = true;
        var answer = JsonNode.Parse(PlainFiles.Answer(Claim.Of(lesser)));
        for (int set = 0; set < 1 << network.NodeCount; set++)
        {
            var inside = Enumerable.Range(0, network.NodeCount).Where(node => (set >> node & 1) == 1);
            JsonNode[] names = [.. inside.Select(lesser.Problem.Network.NodeName)];
            answer[lesser.Status == Status.Infeasible ? "cut" : "minimumCut"] = new JsonArray(names);
            Check(stated.ToJsonString(), answer.ToJsonString()).Expect(1);
        }
    }

    [Fact]
    public void The_page_s_example_prints_what_it_shows()
    {
        Assert.Equal(Blocks[3], Check(Roads, Optimum).Expect(0).Output);
        Assert.Equal(Blocks[4], Check(Roads, Optimum.Replace("\"3\", \"1\"", "\"2\", \"2\"")).Expect(1).Output);
    }

    [Fact]
    public void It_runs_from_the_checkout_as_its_page_says()
    {
        string[] command = ["run", "proofs/plain/check.cs", "--", Save(Roads), Save(Optimum)];
        var run = Run.Of(new ProcessStartInfo("dotnet", command) { WorkingDirectory = Root });
        Assert.Equal(Blocks[3], run.Expect(0).Output.ReplaceLineEndings("\n"));
    }

    [Fact]
    public void It_stays_one_short_file_that_names_no_other()
    {
        string[] lines = File.ReadAllLines(PlainChecker.Source);
        Assert.InRange(lines.Length, 1, 600);
        Assert.Equal(["#:property PublishAot=false"], lines.Where(line => line.StartsWith('#')));
    }

    /// <summary>A loop of the cost ±(π less its first digits), which is a negative cycle only with the minus.</summary>
    [Theory]
    [InlineData(0, 0, 1)]
    [InlineData(9, 0, 1)]
    [InlineData(10, 0, 1)]
    [InlineData(99, 0, 1)]
    [InlineData(1_000, 0, 1)]
    [InlineData(9_900, 0, 1)]
    [InlineData(10_001, 3, 3)]
    public void Its_bounds_on_pi_decide_rightly_or_not_at_all(int places, int ifNegative, int ifPositive)
    {
        var below = PiDigits.Truncated(places);
        var above = below + Rational.Power(10, -places);
        Run Loop(string cost) =>
            Check(
                $$"""
                {"format": "iflow-problem/1", "order": "real", "nodes": [{"id": "a", "supply": "0"}],
                 "arcs": [{"from": "a", "to": "a", "cost": "{{cost}}"}]}
                """,
                """{"format": "iflow-solution/1", "status": "unbounded", "flows": ["0"], "cycle": [1]}"""
            );
        Loop($"{below}-pi").Expect(ifNegative);
        Loop($"pi^2-{above * above}").Expect(ifNegative);
        Loop($"pi-{below}").Expect(ifPositive);
        Loop($"{above}*pi-pi^2").Expect(ifPositive);
    }

    /// <summary>Each row changes the page's example in one place. An apostrophe stands for a quotation mark.</summary>
    [Theory]
    [InlineData("'order': 'lex',", "", 2)]
    [InlineData("'lex'", "'Lex'", 2)]
    [InlineData("'order'", "'order': 'real', 'order'", 2)]
    [InlineData("'order'", "'\\u006frder': 'real', 'order'", 2)]
    [InlineData("'order'", "'maximize': true, 'order'", 2)]
    [InlineData("'order'", "'shipsMost': false, 'order'", 2)]
    [InlineData("'order'", "'shipsMost': true, 'order'", 2)]
    [InlineData("'order'", "'comment': 1, 'order'", 2)]
    [InlineData("'order'", "'weights': ['2'], 'order'", 2)]
    [InlineData("'order'", "'weights': ['1', 'pi'], 'order'", 2)]
    [InlineData("problem/1", "problem/2", 2)]
    [InlineData("'supply': '4'", "'supply': '4', 'demand': '1'", 2)]
    [InlineData("'-4' }", "'-4' }, { 'id': 'b', 'supply': '0' }", 2)]
    [InlineData("'id': 'b'", "'id': 'c'", 2)]
    [InlineData("'id': 'b'", "'id': '\\ud800'", 2)]
    [InlineData("'capacity': '3'", "'Capacity': '3'", 2)]
    [InlineData("'capacity': '3'", "'capacity': '3', 'capacity': '3'", 2)]
    [InlineData("'capacity': '3'", "'capacity': '3', 'lower': '4'", 2)]
    [InlineData("'capacity': '3'", "'capacity': null", 2)]
    [InlineData("'capacity': '3'", "'capacity': 3", 2)]
    [InlineData("'1/2'", "['1/2']", 2)]
    [InlineData("'1/2'", "'1/0'", 2)]
    [InlineData("'1/2'", "'1/-2'", 2)]
    [InlineData("'1/2'", "'1/2pi'", 2)]
    [InlineData("'1/2'", "'0,5'", 2)]
    [InlineData("'1/2'", "'5e-1'", 2)]
    [InlineData("'1/2'", "'1/2\\n'", 2)]
    [InlineData("'1/2'", "'١'", 2)]
    [InlineData("'1/2'", "''", 2)]
    [InlineData("'1/2'", "'0.5'", 0)]
    [InlineData("'1/2'", "'-pi+1-0.5+1*pi^1'", 0)]
    [InlineData("'7/2' }", "'7/2' } {}", 2)]
    [InlineData("'7/2' }", "'7/2', }", 2)]
    [InlineData("'7/2'", "'7/2', 'cut': []", 2)]
    [InlineData("'7/2'", "'7/2', 'order': 'real'", 2)]
    [InlineData("'7/2'", "'7/2', 'amount': '1'", 2)]
    [InlineData("'7/2'", "'7/2', 'total_cost': '9'", 2)]
    [InlineData("'7/2'", "'7/2', 'integers': [1.5]", 2)]
    [InlineData("'7/2'", "'7/2', 'integers': [3]", 1)]
    [InlineData("'7/2'", "'7/2', 'integers': [0]", 1)]
    [InlineData("'7/2'", "'7/2', 'integers': [1, 2]", 0)]
    [InlineData("'7/2'", "'7/2', 'printed': [{'of': 'amount', 'value': '1', 'within': '0'}]", 2)]
    [InlineData("'7/2'", "'7/2', 'printed': [{'of': 'objective', 'value': '3.6', 'within': '0.1'}]", 0)]
    [InlineData("'7/2'", "'7/2', 'printed': [{'of': 'objective', 'value': '3.61', 'within': '0.1'}]", 1)]
    [InlineData("'7/2'", "'7/2', 'printed': [{'of': 'objective', 'value': '3.39', 'within': '0.1'}]", 1)]
    [InlineData("'7/2'", "['7/2', '0']", 0)]
    [InlineData("'7/2'", "['7/2', '1']", 1)]
    [InlineData("'potentials': ['0', '2'],", "", 2)]
    [InlineData("['0', '2']", "['0']", 1)]
    [InlineData("['0', '2']", "['0', '2', '0']", 1)]
    [InlineData("['0', '2']", "['0', '3']", 1)]
    [InlineData("['3', '1']", "['3']", 1)]
    [InlineData("['3', '1']", "['3', '1', '0']", 1)]
    [InlineData("['3', '1']", "['4', '0']", 1)]
    [InlineData("['3', '1']", "['9', 'x']", 2)]
    public void Nothing_is_ignored(string before, string after, int exit)
    {
        string Changed(string text) => text.Replace(before.Replace('\'', '"'), after.Replace('\'', '"'));
        Assert.NotEqual(Roads + Optimum, Changed(Roads) + Changed(Optimum));
        Check(Changed(Roads), Changed(Optimum)).Expect(exit);
    }

    [Theory]
    [InlineData("'1', 'pi'", "'lower': '-1', 'cost': {'center': '0', 'width': '0'}", 0)]
    [InlineData("'1', 'pi'", "'lower': '-1', 'cost': {'center': '0', 'width': '1'}", 2)]
    [InlineData("'1', 'pi'", "'cost': {'center': '1', 'width': '-1'}", 2)]
    [InlineData("'1', 'pi'", "'cost': {'center': '1', 'width': '1', 'left': '1'}", 2)]
    [InlineData("'0', 'pi'", "'cost': {'center': '1', 'width': '1'}", 2)]
    [InlineData("'1', '1+pi'", "'cost': {'center': '1', 'width': '1'}", 2)]
    [InlineData("'1', '1', '1'", "'cost': {'center': '1', 'width': '1'}", 2)]
    [InlineData("'1', '1', '1', '1'", "'cost': {'points': ['1', '2', '3', '4']}", 0)]
    [InlineData("'1', '1', '1', '1'", "'cost': {'points': ['1', '3', '2', '4']}", 2)]
    [InlineData("'1', '1', '1', '1'", "'cost': {'points': ['1', '2', '3']}", 2)]
    public void An_imprecise_cost_must_have_a_crisp_model(string weights, string arc, int exit)
    {
        string problem = $$"""
            {'format': 'iflow-problem/1', 'order': 'lex', 'weights': [{{weights}}],
             'nodes': [{'id': 'a', 'supply': '0'}], 'arcs': [{'from': 'a', 'to': 'a', {{arc}} }]}
            """;
        const string Answer =
            """{"format": "iflow-solution/1", "status": "optimal", "flows": ["0"], "potentials": ["0"]}""";
        Check(problem.Replace('\'', '"'), Answer).Expect(exit);
    }

    [Fact]
    public void A_missing_file_or_an_unknown_node_is_no_proof()
    {
        PlainChecker.Check(Save(Roads)).Expect(2);
        PlainChecker.Check(Save(Roads), NewPath()).Expect(2);
        Check(Optimum, Roads).Expect(2);
        Check(Roads, "[]").Expect(2);
        Check(Roads, """{"format": "iflow-solution/1", "status": "infeasible", "cut": ["c"]}""").Expect(1);
    }

    private static Claim ClaimOf(Certificate certificate, Network network) =>
        certificate switch
        {
            Certificate.Optimality(var flows, var potentials) => new() { Flows = flows, Potentials = potentials },
            Certificate.Infeasibility(var cut) => new()
            {
                Status = Status.Infeasible,
                Cut = [.. cut.Select(network.NodeName)],
            },
            Certificate.Unboundedness(var flows, var cycle) => new()
            {
                Status = Status.Unbounded,
                Flows = flows,
                Cycle = cycle,
            },
            _ => throw new ArgumentOutOfRangeException(nameof(certificate)),
        };

    private Run Check(string problem, string answer) => PlainChecker.Check(Save(problem), Save(answer));

    [GeneratedRegex(@"^```\w+\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();
}
