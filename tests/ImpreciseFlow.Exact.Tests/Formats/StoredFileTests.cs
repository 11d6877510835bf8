using System.Text;
using System.Text.Json.Nodes;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Solvers;
using Json.Schema;

namespace ImpreciseFlow.Exact.Tests.Formats;

/// <summary>
/// The files in tests/stored were written by version 1.0, and those in its folders 1.1 and 1.2 by those versions. They
/// must open in every later one. Add to them, and never edit them.
/// </summary>
public class StoredFileTests : Sandbox
{
    private static string Stored(string name) => InProject($"tests/stored/{name}");

    private static bool Fits(string schema, string text) =>
        JsonSchema.FromFile(InProject($"schemas/{schema}.schema.json")).Evaluate(JsonNode.Parse(text)).IsValid;

    [Theory]
    [InlineData("problem-1.json", "optimal-1.json")]
    [InlineData("problem-1.min", "optimal-1.json")]
    [InlineData("problem-1.json", "optimal-1.sol")]
    [InlineData("problem-1.json", "optimal-1.csv")]
    public void Stored_problems_and_solutions_open_whole(string problem, string solution)
    {
        var run = Iflow("verify", Stored(problem), Stored(solution), "--json").Expect(0);
        Assert.Equal(("real", Polynomial.Parse("649/30 + 1.75pi + 10pi^3")), (run["order"], run.Polynomial("optimum")));
    }

    [Theory]
    [InlineData("infeasible")]
    [InlineData("unbounded")]
    public void Stored_proofs_that_there_is_no_optimum_open(string status) =>
        Assert.Equal(
            status,
            Iflow("verify", Stored($"{status}-1.min"), Stored($"{status}-1.json"), "--json").Expect(0)["status"]
        );

    [Fact]
    public void Stored_cases_replay() =>
        Assert.Equal(
            3,
            Iflow("replay", Stored("cases-1"), "--json").Expect(0).Json.GetProperty("cases").GetArrayLength()
        );

    [Theory]
    [InlineData("transport.json", "transport-plan.npy", "19/8")]
    [InlineData("transport.json", "transport-plan.csv", "19/8")]
    [InlineData("assignment.csv", "assignment-plan.npy", "6")]
    [InlineData("assignment.csv", "assignment-plan.csv", "6")]
    public void Stored_plans_open_whole(string problem, string plan, string optimum)
    {
        var run = Iflow("verify", Stored($"1.1/{problem}"), Stored($"1.1/{plan}"), "--json", "--strict").Expect(0);
        Assert.Equal("verified", run["verdict"]);
        Assert.Equal(Polynomial.Parse(optimum), run.Polynomial("optimum"));
        Assert.Equal("plan", run.Json.GetProperty("read").GetProperty("answer").GetString());
    }

    [Theory]
    [InlineData("trapezoids.json", "trapezoids-optimal.json", "verified", "27/2 + 3/2pi + 6pi^2 + 3pi^3")]
    [InlineData("trapezoids.min", "trapezoids-optimal.json", "verified", "27/2 + 3/2pi + 6pi^2 + 3pi^3")]
    [InlineData("model.lp", "model.sol", "verified", "41/4")]
    [InlineData("read/problem.json", "read/answer.json", "suboptimal", "525/2 + 55/2pi + 95pi^2 + 205pi^3")]
    public void Stored_trapezoids_models_and_plain_files_open(
        string problem,
        string answer,
        string verdict,
        string optimum
    )
    {
        var run = Iflow("verify", Stored($"1.2/{problem}"), Stored($"1.2/{answer}"), "--json", "--strict");
        Assert.Equal((verdict, Polynomial.Parse(optimum)), (run["verdict"], run.Polynomial("optimum")));
    }

    [Fact]
    public void A_stored_case_of_a_matrix_keeps_what_was_sent()
    {
        string folder = Assert.Single(CaseFolder.Find(Stored("1.2/cases")));
        var replayed = CaseFolder.Replay(folder);
        Assert.Empty(replayed.Differences);
        Assert.Equal(File.ReadAllText(Path.Combine(folder, "sent.json")), replayed.Case.Trial.Input.ToSent());
    }

    [Fact]
    public void A_stored_case_keeps_its_tolerance()
    {
        var trial = StoredTrial("highs-suboptimal-2-arcs-55e04c49");
        Assert.Equal(SolverFailure.Suboptimal, trial.Failure);
        Assert.Equal(Rational.Parse("1e-9"), trial.Tolerance);
    }

    [Fact]
    public void A_stored_case_with_decimal_amounts_is_sent_as_it_first_was()
    {
        const string Name = "networkx-wrong-status-2-arcs-4701ec3b";
        var trial = StoredTrial(Name);
        Assert.Equal(new Rational(-2, 3), trial.Truth.Problem.Network.Supply(1));
        Assert.Equal(File.ReadAllText(Stored($"1.1/cases/{Name}/sent.min")), trial.Input.ToSent());
    }

    [Fact]
    public void A_stored_crash_keeps_its_signal_and_last_words()
    {
        var trial = StoredTrial("crashing-crash-3-arcs-def0fa90");
        Assert.Equal("SIGABRT", trial.Signal);
        Assert.Equal(["pivot 3: the tree is broken", "giving up"], trial.Errors);
    }

    [Fact]
    public void A_stored_case_of_a_resident_solver_keeps_the_earlier_problems()
    {
        var trial = StoredTrial("tiring-wrong-status-4-arcs-86298a16");
        var earlier = trial.Prelude.Select(file => ProblemFile.Parse(Encoding.UTF8.GetString(file)).Network);
        Assert.Equal([(3, 3), (3, 5), (4, 5)], earlier.Select(network => (network.NodeCount, network.ArcCount)));
    }

    /// <summary>
    /// Only other programs read a suite. So what they found in one must still be there, and mean the same.
    /// </summary>
    [Fact]
    public void The_stored_cases_export_to_all_that_the_stored_suite_has()
    {
        var stored = JsonNode.Parse(File.ReadAllText(Stored("1.1/suite.json")));
        var now = JsonNode.Parse(Iflow("export", Stored("1.1/cases"), "--to", "suite").Expect(0).Output);
        Assert.Equal("iflow-suite/1", (string)now["format"]);
        Assert.Equal(4, now["cases"].AsArray().Count);
        foreach (var (then, today) in stored["cases"].AsArray().Zip(now["cases"].AsArray()))
        {
            var facts = then.AsObject().Where(member => member.Key != "remarks");
            Assert.All(facts, fact => Assert.Equal(fact.Value.ToJsonString(), today[fact.Key]?.ToJsonString()));
        }
    }

    [Property(MaxTest = 50)]
    public void What_is_written_fits_the_schemas(Tiny tiny) =>
        Assert.True(
            Fits("problem", ProblemFile.ToJson(tiny.Problem))
                && Fits("solution", SolutionFile.ToJson(Solver.Solve(tiny.Problem)))
        );

    [Theory]
    [InlineData("problem", "examples", "*.json")]
    [InlineData("case", "counterexamples", "case.json")]
    public void The_project_s_own_files_fit_the_schemas(string schema, string folder, string pattern) =>
        Assert.All(
            Directory
                .GetFiles(InProject(folder), pattern, SearchOption.AllDirectories)
                .Where(path => !path.Contains("javascript") && !path.Contains("QuikGraph")),
            path =>
                Assert.True(
                    Fits(Path.GetFileName(path) == "masses.json" ? "transport" : schema, File.ReadAllText(path))
                )
        );

    /// <summary>Each row is a good document, and a change that spoils it. The schema and the reader see both.</summary>
    [Theory]
    [InlineData("problem", """{"arcs": [{"from": "a", "to": "b", "cost": 1, "capacity": 2}]}""", "capacity", "capacty")]
    [InlineData("solution", """{"status": "optimal", "flows": [1]}""", ", \"flows\": [1]", "")]
    [InlineData("solution", """{"flows": ["1"]}""", "1", "one")]
    [InlineData("case", """{"format": "iflow-case/1", "failure": "crash"}""", ", \"failure\": \"crash\"", "")]
    [InlineData("case", """{"format": "iflow-case/1", "failure": "crash"}""", "crash", "sulk")]
    public void The_schemas_reject_what_the_readers_reject(string schema, string good, string part, string spoilt)
    {
        Assert.True(Fits(schema, good));
        Read(schema, good);

        string bad = good.Replace(part, spoilt);
        Assert.False(Fits(schema, bad));
        Assert.Throws<InputException>(() => Read(schema, bad));
    }

    private static SolverTrial StoredTrial(string name)
    {
        string folder = Stored($"1.1/cases/{name}");
        Assert.True(Fits("case", File.ReadAllText(Path.Combine(folder, "case.json"))));
        var replayed = CaseFolder.Replay(folder);
        Assert.Empty(replayed.Differences);
        return replayed.Case.Trial;
    }

    private void Read(string schema, string text)
    {
        const string OneArc = "p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 1 1\n";
        switch (schema)
        {
            case "problem":
                ProblemFile.Parse(text);
                break;
            case "solution":
                SolutionFile.Parse(text, ProblemFile.Parse(OneArc));
                break;
            default:
                File.WriteAllText(Path.Combine(Folder, "problem.min"), OneArc);
                File.WriteAllText(Path.Combine(Folder, "case.json"), text);
                CaseFolder.Replay(Folder);
                break;
        }
    }
}
