using System.Text.Json.Nodes;

namespace ImpreciseFlow.Exact.Tests.Proving;

/// <summary>What <c>--certificate</c> writes, and when it leaves nothing.</summary>
public class CertificateTests : Sandbox
{
    private const string Tie = "p min 2 2\nn 1 1\nn 2 -1\na 1 2 0 1 1/3\na 1 2 0 1 1/3\n";
    private const string Roads = "p min 2 2\nn 1 1\nn 2 -1\na 1 2 0 1 2\na 1 2 0 1 3\n";
    private const string Intervals = "p imin 2 1\nn 1 1\nn 2 -1\na 1 2 0 1 5 2\n";
    private const string Pipes = "p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 3\n";
    private const string Model =
        "Minimize\n obj: 2 x + 3 y\nSubject To\n c: x + y >= 4\nBounds\n x <= 3\nGeneral\n y\nEnd\n";

    private string Proof => Path.Combine(Folder, "proof");

    private string ProblemPath => Path.Combine(Proof, "problem.json");

    private string AnswerPath => Path.Combine(Proof, "answer.json");

    [Theory]
    [InlineData(Tie, "{'flows': ['1/4', '3/4']}", "", "The objective is 1/3.")]
    [InlineData(
        Tie,
        "{'flows': [0, 1], 'total': 0.333333}",
        "",
        "333333/1000000 is NOT exact. It is off by 1/1000000 "
    )]
    [InlineData(Roads, "{'flows': [1, 0]}", "--tolerance 1e-9", "The objective is 2.")]
    [InlineData(Roads, "{'flows': [0, 1], 'total': 3}", "--maximize", "The problem has gains")]
    [InlineData(Roads, "{'flows': [0.9999999999, 0], 'total': 1.9999999998}", "--snap 1e-6", "is left out")]
    [InlineData(Roads, "s 2", "--total-only", "the flow here is iflow's")]
    [InlineData(Tie, "s 0.333333", "--total-only", "only if they mean what was assumed")]
    [InlineData(Intervals, "{'flows': [1], 'total': 77}", "", "The stated total 77 is left out")]
    [InlineData(Intervals, "{'flows': [1], 'weights': [1, 1], 'objective': ['7']}", "--weights 1,2", "total 7 is left")]
    [InlineData(Intervals, "{'flows': [1], 'weights': [1, 1], 'objective': ['7']}", "", "The objective is 7.")]
    [InlineData(Intervals, "{'flows': [1], 'total': 7}", "--rank highest", "in the real order")]
    [InlineData(Pipes, "{'flows': [3, 3], 'flow_value': 3}", "", "The last arc carries 3, and could carry no more")]
    [InlineData("p min 2 1\nn 1 5\nn 2 -4\na 1 2 0 3 1", "{'flows': [3]}", "--max-flow", "The last arc carries 3,")]
    [InlineData("p min 2 1\nn 1 5\nn 2 -4\na 1 2 0 9 1", "{'flows': [4]}", "--surplus", "were added")]
    [InlineData("p min 2 1\nn 1 5\nn 2 -5\na 1 2 0 3 1", "{'status': 'infeasible'}", "", "infeasible")]
    [InlineData("p min 2 1\nn 1 1\nn 2 -1\na 1 2 2 3 1", "{'status': 'infeasible'}", "--max-flow", "infeasible")]
    [InlineData("p min 1 1\na 1 1 0 inf -1", "{'status': 'unbounded'}", "", "the flow here is iflow's")]
    [InlineData(
        "[[1, 2], [2, 1], [5, 5]]",
        "{'rows': [0, 1], 'cols': [0, 1]}",
        "--problem-as assignment",
        "arcs: 6 in all"
    )]
    [InlineData(Model, "{'flows': [3, 1]}", "", "arcs: 1 in all")]
    public void A_verified_answer_is_proved_to_both_checkers(string problem, string answer, string options, string said)
    {
        Verify(problem, answer, options).Expect(0);
        Assert.Contains(said, PlainChecker.CheckFolder(Proof).Expect(0).Output);
        Assert.Equal("verified", Iflow("verify", ProblemPath, AnswerPath, "--strict", "--json").Expect(0)["verdict"]);
    }

    [Theory]
    [InlineData("harvest.json", 0)]
    [InlineData("relief.json", 0)]
    [InlineData("masses.json", 1)]
    [InlineData("currency-loop.min", 0)]
    public void Solve_proves_its_own_result(string example, int exit)
    {
        Iflow("solve", InProject($"examples/{example}"), "--order", "real", "--certificate", Proof).Expect(exit);
        PlainChecker.CheckFolder(Proof).Expect(0);
    }

    [Theory]
    [InlineData(Tie, "{'flows': ['1/4', '3/4']}", "flows", "['1/4','3/4']")]
    [InlineData("p min 1 1\na 1 1 0 inf -1", "{'status': 'unbounded', 'flows': [7]}", "flows", "['7']")]
    [InlineData(Roads, "{'flows': [1, 0], 'total': 2}", "printed", "[{'of':'objective','value':'2','within':'0'}]")]
    [InlineData(Pipes, "{'flows': [3, 3], 'amount': 3}", "printed", "[{'of':'amount','value':'3','within':'0'}]")]
    public void The_flow_and_the_totals_are_the_user_s(string problem, string answer, string key, string written)
    {
        Verify(problem, answer, "").Expect(0);
        Assert.Equal(written, JsonNode.Parse(File.ReadAllText(AnswerPath))[key].ToJsonString().Replace('"', '\''));
    }

    [Fact]
    public void A_fraction_in_an_assignment_fails_although_it_is_an_optimal_flow()
    {
        Iflow("solve", Save("[[1, 1], [1, 1]]"), "--problem-as", "assignment", "--certificate", Proof).Expect(0);
        var answer = JsonNode.Parse(File.ReadAllText(AnswerPath));
        answer["flows"] = new JsonArray("1/2", "1/2", "1/2", "1/2");
        Assert.Contains("integrality", PlainChecker.Check(ProblemPath, Save(answer.ToJsonString())).Expect(1).Output);
    }

    [Theory]
    [InlineData(Roads, "{'flows': [0, 1]}", "", 1)]
    [InlineData(Roads, "{'flows': [1, 1]}", "", 1)]
    [InlineData(Roads, "{'flows': [1, 0], 'total': 3}", "", 1)]
    [InlineData(Roads, "{'flows': [1, 0], 'potentials': [0, 0]}", "", 1)]
    [InlineData(Roads, "{'status': 'infeasible'}", "", 1)]
    [InlineData(Roads, "{'flows': [0.9999999999, 0]}", "--tolerance 1e-6", 0)]
    [InlineData(Tie, "s 0.333333", "--total-only --strict", 3)]
    [InlineData(Roads, "{'flows': [1", "", 2)]
    [InlineData("p min", "{'flows': [1, 0]}", "", 2)]
    public void Any_other_outcome_leaves_no_certificate(string problem, string answer, string options, int exit)
    {
        Verify(Roads, "{'flows': [1, 0]}", "").Expect(0);
        var run = Verify(problem, answer, options).Expect(exit);
        Assert.Empty(Directory.GetFiles(Proof));
        Assert.Equal(exit != 2, run.Error.Contains("no certificate is written"));
    }

    [Fact]
    public void A_file_s_word_that_it_ships_the_most_is_not_taken()
    {
        Verify(Pipes, "{'flows': [3, 3]}", "").Expect(0);
        var problem = JsonNode.Parse(File.ReadAllText(ProblemPath));
        problem["arcs"][2]["lower"] = "2";
        problem["arcs"][2]["capacity"] = "2";
        Verify(problem.ToJsonString(), "{'flows': [2, 2, 2]}", "").Refused("shipsMost");
        Assert.Empty(Directory.GetFiles(Proof));
    }

    [Fact]
    public void No_input_and_no_other_result_is_lost()
    {
        Verify(Roads, "{'flows': [1, 0]}", "").Expect(0);
        string alias = Path.Combine(Proof, ".", "answer.json");
        Iflow("verify", Save("p min"), alias, "--certificate", Proof).Refused("is an input");
        Iflow("solve", ProblemPath, "--certificate", Proof).Refused("is an input");
        Iflow("solve", Save(Roads), "--certificate", Proof, "-o", alias).Refused("a file of its own");
        Iflow("solve", Save(Roads), "--certificate", "-").Refused("a folder's name");
        Iflow("solve", Save(Roads), "--certificate", Save("a file")).Refused("--certificate: the folder");
        PlainChecker.CheckFolder(Proof).Expect(0);
    }

    private Run Verify(string problem, string answer, string options)
    {
        string[] given = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Iflow(["verify", Save(problem), Save(answer.Replace('\'', '"')), "--certificate", Proof, .. given]);
    }
}
