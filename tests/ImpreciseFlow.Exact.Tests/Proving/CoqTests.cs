using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Proving;

namespace ImpreciseFlow.Exact.Tests.Proving;

/// <summary>These need Coq, and IFLOW_COQ naming a folder with proofs/coq compiled. .ci/coq sees to both.</summary>
public class CoqTests : Sandbox
{
    private static readonly string Compiled = Environment.GetEnvironmentVariable("IFLOW_COQ");

    [CoqFact]
    public void Both_checkers_give_honest_and_forged_certificates_the_same_answer()
    {
        var (random, cases) = (new Random(17), new List<(Problem Problem, Certificate Certificate)>());
        while (cases.Count < 600)
        {
            var problem = AtSomeWidth(Generators.RandomProblem(random, 4, 7), random);
            if (
                problem.Network.ArcCount > 0
                && Solver.Solve(problem) is var truth
                && (truth.Status != Status.Optimal || random.Next(2) == 0)
            )
            {
                cases.AddRange([
                    (problem, truth.Certificate),
                    Forgeries.Of(truth, random),
                    Forgeries.Of(truth, random),
                ]);
            }
        }

        string output = CheckModules(cases, (coq, given) =>
        {
            coq.Problem(given.Problem);
            var (check, flows) = given.Certificate switch
            {
                Certificate.Optimality(var amounts, _) => ("optimal the_problem the_flow", amounts),
                Certificate.Unboundedness(var amounts, _) => ("unbounded the_problem the_flow", amounts),
                _ => ("infeasible the_problem", Column.Zeros(0)),
            };
            coq.Flow("the_flow", flows);
            string certificate = coq.Certificate(given.Problem, given.Certificate, "the");
            coq.Line($"Eval vm_compute in Checker.check_{check} {certificate}.");
        });

        bool[] ours = [.. cases.Select(given => Checker.Flaw(given.Problem, given.Certificate) is null)];
        Assert.Equal(ours, Regex.Matches(output, "= (true|false)").Select(answer => answer.Groups[1].Value == "true"));
        // Each kind of certificate is accepted and rejected in each order, and so are costs and amounts of each width.
        int Variety<T>(Func<Problem, Certificate, T> trait) =>
            cases.Select(given => trait(given.Problem, given.Certificate)).Zip(ours).Distinct().Count();
        Assert.Equal(3 * 2 * 2, Variety((problem, certificate) => (certificate.GetType(), problem.Order)));
        Assert.Equal(4 * 2, Variety((problem, _) => Scale.ForSums(3, problem.Network.Parts.Coefficients(0)).Width));
        Assert.Equal(4 * 2, Variety((problem, _) => Scale.ForSums(3, problem.Network.Capacities).Width));
        // So is each kind of cost, and a weight of each sign.
        Assert.Equal(4 * 2, Variety((problem, _) => problem.Network.Kind));
        Assert.Equal(
            3 * 2,
            Variety((problem, _) => problem.Weights.Values.Select(weight => weight.Sign(Order.Lex)).Append(1).Min())
        );
    }

    [CoqFact]
    public void Every_example_and_counterexample_gets_its_theorem_in_both_orders()
    {
        string[] files =
        [
            .. Directory.GetFiles(InProject("examples")).Where(path => Path.GetExtension(path) is ".min" or ".json"),
            .. Directory.GetFiles(InProject("counterexamples"), "problem.min", SearchOption.AllDirectories),
        ];
        var truths = files.SelectMany(path =>
            Enum.GetValues<Order>().Select(order => Solver.Solve(IO.AnyFile.ReadProblem(path).With(order)))
        );
        Assert.InRange(files.Length, 30, 1000);
        ProveAll([.. truths.Select(truth => Verifier.Verify(truth.Problem, Claim.Of(truth)))]);
    }

    [CoqFact]
    public void Wrong_answers_get_theorems_too()
    {
        var (random, judgements) = (new Random(18), new List<Judgement>());
        while (judgements.Count < 40)
        {
            var problem = Generators.RandomProblem(random, 4, 7);
            var other = Solver.Solve(problem.WithCrispCosts(problem.CrispCosts.Negated()));
            var claim =
                random.Next(4) == 0
                    ? Claim.OfFlows(problem.Network.Lowers)
                    : new() { Status = other.Status, Flows = other.Flows };
            if (Verifier.Verify(problem, claim) is { Verdict: not Verdict.Verified } judgement)
                judgements.Add(judgement);
        }
        Assert.Equal(3, judgements.DistinctBy(judgement => judgement.Verdict).Count());
        ProveAll(judgements);
    }

    [CoqFact]
    public void A_close_flow_is_proved_close_and_no_closer()
    {
        string path = NewPath(".v");
        string problem = Save("p min 2 2\nn 1 3\nn 2 -3\na 1 2 0 2 1\na 1 2 0 2 2+pi");
        Iflow("verify", problem, Save("[1.999, 1.003]"), "--order", "real", "--tolerance", "0.01", "--coq", path)
            .Expect(0);
        string proof = File.ReadAllText(path);
        Assert.Contains("close the_stated_problem the_claimed_flow 0.002 [Term 0.001 0; Term 0.001 1].", proof);
        Coqc(path).Expect(0);

        foreach (var (honest, forged) in new[] { ("flow 0.002", "flow 0.0019"), ("[Term 0.001 0;", "[Term 0.0009 0;") })
        {
            File.WriteAllText(path, proof.Replace(honest, forged));
            Assert.Contains("Unable to unify", Coqc(path).Expect(1).Error);
        }
    }

    [CoqFact]
    public void A_close_flow_is_proved_so_where_the_verdict_has_other_measures_than_the_network()
    {
        (string Problem, string Answer, string Caveat)[] cases =
        [
            ("p imin 2 2\nn 1 3\nn 2 -3\na 1 2 0 9 1 1\na 1 2 0 9 5 2", "[3, -1e-12]", "about the crisp model"),
            ("Minimize\n x + 2 y\nSubject To\n a: 0.001 x + 0.001 y >= 1\nEnd", "x 999.9999999", "the network's"),
        ];
        foreach (var (problem, answer, caveat) in cases)
        {
            string path = NewPath(".v");
            Iflow("verify", Save(problem), Save(answer), "--order", "real", "--tolerance", "1e-9", "--coq", path)
                .Expect(0);
            Assert.Contains(File.ReadLines(path).Take(12), line => line.Contains(caveat));
            Coqc(path).Expect(0);
        }
    }

    [CoqFact]
    public void A_maximum_flow_is_proved_to_ship_the_most()
    {
        var random = new Random(19);
        var truths = Enumerable
            .Range(0, 40)
            .Select(_ => Generators.RandomProblem(random, 4, 7))
            .Append(ProblemFile.Parse("p min 3 2\nn 1 1\nn 3 -1\na 1 2 2 2 1\na 2 3 0 1 1"))
            .Select(problem => Solver.Solve(Shipment.MaxFlow(problem).Problem))
            .ToList();
        var judgements = truths.ConvertAll(truth => Verifier.Verify(truth.Problem, Claim.Of(truth)));
        Assert.All(judgements, judgement => Assert.NotNull(Conclusion.Of(judgement, default).MostShipped(default)));
        Assert.Contains(truths, truth => truth.Status == Status.Infeasible);
        ProveAll(judgements);
    }

    [CoqFact]
    public void Long_numbers_high_powers_near_ties_and_long_lists_are_proved()
    {
        string[] costs =
        [
            "pi",
            $"{PiDigits.Truncated(400)}",
            "pi^200",
            "3e-1500",
            $"-{Rational.Power(7, 2000)}/{Rational.Power(3, 3000)}",
        ];
        var loops = costs.Zip(costs.Skip(1), (first, second) =>
            $"p min 2 2\nn 1 1\nn 2 -1\na 1 2 0 1 {first}\na 1 2 0 1 {second}"
        );
        string ring =
            "p min 600 600\n"
            + string.Concat(Enumerable.Range(1, 600).Select(node => $"a {node} {node % 600 + 1} 0 inf 3-pi\n"));
        var truths = loops
            .Append(ring)
            .Append(ring.Replace("inf", "2"))
            .Select(text => Solver.Solve(ProblemFile.Parse(text).With(Order.Real)));
        ProveAll([.. truths.Select(truth => Verifier.Verify(truth.Problem, Claim.Of(truth)))]);
    }

    [CoqFact]
    public void Coq_reads_each_number_as_the_value_that_was_written()
    {
        int[] exponents = [-1500, -30, -3, 0, 2, 399, 400, 1500];
        var powers = exponents.SelectMany(exponent =>
            new[] { (-3, 10, exponent), (1, 2, exponent), (14, 7, exponent) }
        );
        CheckModules([.. powers], (CoqWriter coq, (int Factor, int Radix, int Exponent) power) =>
        {
            string written = CoqText.Number(power.Factor * Rational.Power(power.Radix, power.Exponent));
            coq.Line(
                $"Goal ({written} == ({power.Factor}) * {power.Radix} ^ ({power.Exponent}))%Q. "
                    + "vm_compute. reflexivity. Qed."
            );
        });
    }

    [CoqFact]
    public void A_written_file_stands_alone_whatever_the_names_and_fails_with_a_changed_flow()
    {
        string path = NewPath(".v");
        Iflow("solve", Save(ProofFileTests.HostileNames), "--order", "real", "--coq", path).Expect(0);
        Assert.DoesNotContain("hostile", Coqc(path).Expect(0).Output);

        // Nor can the part that nobody reads put the right flow back.
        string changed = File.ReadAllText(path)
            .Replace("the_flow : list Q := [\n  1;", "the_flow : list Q := [\n  0.5;");
        File.WriteAllText(path, changed.Replace("End Soundness.", "Definition the_flow := [1; 0]%Q. End Soundness."));
        Assert.Contains("Unable to unify", Coqc(path).Expect(1).Error);
    }

    /// <summary>
    /// A shift of a few bits would only change the unit, so each amount and cost is given a long part and a short one.
    /// </summary>
    private static Problem AtSomeWidth(Problem problem, Random random)
    {
        Rational Long() => Rational.Power(2, random.GetItems<int>([0, 55, 80, 120, 180, 300], 1)[0]);
        var (network, amounts, costs) = (problem.Network, Long(), Long());
        Arc Stretched(Arc arc) =>
            arc with
            {
                Lower = arc.Lower * amounts,
                Capacity = arc.Capacity * amounts + random.Next(2),
                Cost = new(network.Kind, arc.Cost.Parts * costs + random.Next(2)),
            };
        return problem.On(
            Network.Of(network.Kind, network.Supplies.Times(amounts), [.. network.Arcs.Select(Stretched)])
        );
    }

    private void ProveAll(List<Judgement> judgements) => CheckModules(judgements, (coq, judgement) =>
        {
            var conclusion = Conclusion.Of(judgement, default);
            CoqFile.WriteStatement(coq, conclusion);
            CoqFile.WriteProofs(coq, conclusion, conclusion.MostShipped(default));
        });

    /// <summary>Many cases share one run of Coq, and the compiled proofs.</summary>
    private string CheckModules<T>(List<T> cases, Action<CoqWriter, T> write)
    {
        string path = NewPath(".v");
        using (var text = new StreamWriter(path))
        {
            var coq = new CoqWriter(text);
            coq.Line("From Coq Require Import List QArith. Import ListNotations.");
            coq.Line("From ImpreciseFlow Require Import Specification. From ImpreciseFlow Require Soundness.");
            foreach (var (index, given) in cases.Index())
            {
                coq.Line($"Module Case{index}.");
                write(coq, given);
                coq.Line($"End Case{index}.");
            }
        }
        return Coqc("-Q", Compiled, "ImpreciseFlow", path).Expect(0).Output;
    }

    private Run Coqc(params string[] arguments) =>
        Run.Of(new("timeout", ["300", "coqc", .. arguments]) { WorkingDirectory = Folder });

    private sealed class CoqFactAttribute : FactAttribute
    {
        public CoqFactAttribute() => Skip = Compiled is null ? ".ci/coq runs this." : null;
    }
}
