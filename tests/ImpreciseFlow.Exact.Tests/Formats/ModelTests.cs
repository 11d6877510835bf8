using ImpreciseFlow.Exact.Formats.Models.Answers;
using ImpreciseFlow.Exact.Lab.Hunting;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Networks.Models;
using ImpreciseFlow.Exact.Tests.Lab;

namespace ImpreciseFlow.Exact.Tests.Formats;

public class ModelTests : Sandbox
{
    private const string Plan =
        "Minimize\n cost: 2 x + 3 y + 10\nSubject To\n need: x + y >= 3\n cap: 2 x <= 4\nGenerals\n x y\nEnd\n";

    private static string Mps(string body) => "NAME\nROWS\n N o\n" + body.Replace("|", "\n") + "\nENDATA\n";

    private static string Lp(string text) => text.Replace("|", "\n") + "\nEnd\n";

    private static string Optimum(Problem problem)
    {
        var solution = Solver.Solve(problem);
        return solution.Status == Status.Optimal
            ? $"{problem.Network.AsStated(solution.Objective)}"
            : $"{solution.Status}";
    }

    [Property(MaxTest = 300)]
    public void A_network_written_as_a_model_has_its_optimum_and_a_spoilt_one_is_refused(Seed seed)
    {
        var model = new RandomModel(seed.Start());
        string expected = Optimum(model.Truth.Problem);
        Assert.Equal(expected, Optimum(ProblemFile.Parse(model.Lp())));
        Assert.Equal(expected, Optimum(ProblemFile.Parse(model.Mps())));
        if (model.Spoil() is { } row)
            Assert.Contains(row, Assert.Throws<InputException>(() => ProblemFile.Parse(model.Lp())).Message);
    }

    [Property(MaxTest = 25)]
    public void Z3_and_VIPR_confirm_it_from_the_model_s_own_rows_and_our_answers_come_back(Seed seed)
    {
        var model = new RandomModel(seed.Start());
        string path = Save(model.Lp().Replace("<= x0 <=", "<= x0\n-inf <= x0 <="));
        string document = NewPath(".json");
        string values = NewPath(".sol");
        var solved = Iflow("solve", path, "--z3", "--json");
        Assert.Equal(solved["status"], solved["z3"]);
        Iflow("solve", path, "-o", document);
        Iflow("solve", path, "-o", values);
        Iflow("verify", path, document, "--strict").Expect(0);
        Iflow("verify", path, values, "--strict").Expect(0);
        if (solved["status"] == "unbounded")
            return;
        string proof = NewPath(".vipr");
        Iflow("solve", path, "--vipr", proof);
        string proved = new ViprReader(File.ReadAllText(proof)).Proved();
        if (solved["status"] == "optimal")
            Assert.Equal(solved.Polynomial("objective"), Polynomial.Parse(proved));
        else
            Assert.Equal("infeasible", proved);
    }

    [Theory]
    [InlineData("max|3x+2y|st|x+y<=4|x<=1", "9")]
    [InlineData("Minimize|o: x + x - 3|Subject To|r: 2 <= x - y + 1 <= 5|Bounds|y >= 4", "7")]
    [InlineData("min|x|st|r: x - y = -2|bounds|x free|-1 <= y", "-3")]
    [InlineData("max|x|st|r: x + y = 0|bounds|-inf <= x <= -2", "-2")]
    [InlineData("min|- f[a-b,1] - end|st|end: f[a-b,1] + end <= 1e1|binary|f[a-b,1]", "-10")]
    [InlineData("min|x|st|r: x >= 5|bounds|x <= 3", "Infeasible")]
    [InlineData("min|x|st|r: 0 x >= 1", "Infeasible")]
    [InlineData("max|x|st|r: x + y = 0|bounds|x <= 5|x Free|y free", "5")]
    [InlineData("min|o: gen|st|r: gen + y = 1|bounds|gen free|y <= 3", "-2")]
    [InlineData("max|x|st|r: x - y <= 1|bounds|y <= 1e30", "Unbounded")]
    public void LP_is_read_as_its_writers_mean_it(string text, string optimum) =>
        Assert.Equal(optimum, Optimum(ProblemFile.Parse(Lp(text))));

    [Theory]
    [InlineData(" E r|COLUMNS| x o -1 r 1| y r 1|RHS| s r 5|RANGES| s r 2", "-7", false)]
    [InlineData(" E r|COLUMNS| x o 1 r 1|RHS| s r 5|RANGES| s r -2", "3", false)]
    [InlineData(" L r|COLUMNS| x o 1 r 1|RHS| r 5|RANGES| r -2", "3", false)]
    [InlineData(" G r|COLUMNS| x o -1 r 1|RHS| s r 5|RANGES| s r -2", "-7", false)]
    [InlineData("COLUMNS| x o 1|RHS| s o 4", "-4", true)]
    [InlineData("COLUMNS| x o -1|BOUNDS| UP b x -2", "2", true)]
    [InlineData("COLUMNS| m 'MARKER' 'INTORG'| x o -1| m 'MARKER' 'INTEND'", "Unbounded", true)]
    [InlineData("*SENSE:Maximize|COLUMNS| x o 3|BOUNDS| BV b x", "3", true)]
    [InlineData("OBJSENSE|    MAX|COLUMNS| x o 3|BOUNDS| UP x 2", "6", false)]
    public void MPS_is_read_by_its_rules_and_a_dispute_is_an_assumption(string body, string optimum, bool isAssumed)
    {
        var problem = ProblemFile.Parse(Mps(body));
        Assert.Equal((optimum, isAssumed), (Optimum(problem), problem.Network.Question.Origin.Assumed.Count > 0));
    }

    [Fact]
    public void Fixed_MPS_may_have_blanks_in_its_names()
    {
        string text =
            "NAME\nROWS\n N  COST\n G  ROW 1\nCOLUMNS\n    X 1       COST                2.   ROW 1               1.\n"
            + "RHS\n              ROW 1               4.\nENDATA\n";
        Assert.Equal("8", Optimum(ProblemFile.Parse(text)));
    }

    [Theory]
    [InlineData("min|x|st|all: x + y + z <= 9|a: x + y = 1|b: x - w = 1|c: y + z = 1|d: z + v = 1", "probably all")]
    [InlineData("min|x|st|p: x + y = 1|q: y + z = 1|r: z + x = 1", "odd cycle")]
    [InlineData("min|x + [ x^2 ]/2|st|r: x >= 1", "quadratic")]
    [InlineData("min|x|st|bent: x + [ x * y ] >= 1", "row bent has the quadratic")]
    [InlineData("min|x|st|r: x >= 1|sos|s1: S1:: x:1 y:2", "SOS constraint 's1")]
    [InlineData("min|x|st|r: x >= 1|semi-continuous|x", "x is semi-continuous")]
    [InlineData("min|x|st|if: b = 1 -> x >= 1", "row if is an indicator")]
    [InlineData("min|x|st|r: bin + x >= 3|generals|bin|x", "another name")]
    [InlineData("min|x|st|r: x >= 2 y", "variables on the left")]
    [InlineData("min|x|st|r: x + y >= 2.5|general|x", "must be an integer")]
    [InlineData("min|x|st|r: x >= 1|End|r2: x >= 5", "nothing after End")]
    public void What_is_no_network_is_refused_by_name(string text, string words) =>
        IflowReading(Lp(text), "solve", "-").Refused(words);

    [Theory]
    [InlineData("COLUMNS| x o 1|QUADOBJ| x x 2", "quadratic")]
    [InlineData("COLUMNS| x o 1|SOS| S1 SOS s 1", "SOS")]
    [InlineData(" E r|COLUMNS| x r 1 r 1", "twice")]
    [InlineData(" E r| E q|COLUMNS| x r 1|RHS| s r 1| t q 1", "second set")]
    public void So_is_such_MPS(string body, string words) => IflowReading(Mps(body), "solve", "-").Refused(words);

    [Theory]
    [InlineData("Optimal - objective value 17.000\n 0 need 3 3\n 1 cap 4 0\n 0 x 2 0\n 1 y 1 0\n", "verified", "17")]
    [InlineData(
        "Model status\nOptimal\n\nObjective 17\n# Columns 2\nx 2\ny 1\n# Rows 1\nneed 3\n# Columns 2\nx 0\n",
        "verified",
        "17"
    )]
    [InlineData("solution status: optimal solution found\nobjective value: 19\ny 3 \t(obj:3)\n", "suboptimal", "x ")]
    [InlineData("Value of objective function: 18\n\nActual values of the variables:\nx 2\ny 1\n", "refuted", "not 18")]
    [InlineData("This problem is infeasible\n", "refuted", "has an optimum")]
    [InlineData("{'x': 2.0, 'y': 0.0}", "violated", "row need is 2, and must be at least 3")]
    [InlineData("x,3\n", "violated", "row cap is 6, and must be at most 4")]
    [InlineData("x = 2\ny = 1.5\n", "violated", "variable y is 1/2 off an integer")]
    public void Answers_are_read_as_solvers_write_them_and_judged_in_the_model_s_names(
        string answer,
        string verdict,
        string words
    )
    {
        string[] command = ["verify", Save(Plan), Save(answer), "--z3"];
        Assert.Equal(verdict, Iflow([.. command, "--json"])["verdict"]);
        Assert.Contains(words, Iflow(command).Output);
    }

    [Theory]
    [InlineData("x 2\nz 1\n", "no variable 'z'")]
    [InlineData("x 2\nx 1\n", "two values")]
    [InlineData("Stopped on time - objective value 19\n 1 y 3 0\n", "no conclusion")]
    public void An_answer_that_claims_nothing_clear_is_refused(string answer, string words) =>
        Iflow("verify", Save(Plan), Save(answer)).Refused(words);

    [Theory]
    [InlineData("# Objective = 99\nx 2\ny 1\n", "Objective = 99")]
    [InlineData("Optimal - objective value 17\n 0 x 2 55\n 1 y 1 77\n", "dual values")]
    public void What_an_answer_states_besides_is_named_as_not_checked(string answer, string words) =>
        Assert.Contains(words, Iflow("verify", Save(Plan), Save(answer), "--json").Expect(0)["unchecked"]);

    [Fact]
    public void A_cut_names_the_rows_that_cannot_all_hold()
    {
        string text = Lp("min|x|st|stock: x + y <= 4|north: x - u >= 3|south: y - v >= 3|idle: p + q <= 1");
        string output = IflowReading(text, "solve", "-").Expect(1).Output;
        Assert.Matches(@"Short by +Rows +Asked for by\s+2 +3 +north, south\n", output);
        Assert.Contains("Easing stock would help.", output);
    }

    [Fact]
    public void The_check_finds_a_network_that_is_not_the_model_s()
    {
        const string Text = "min|2 x + y + 5|st|a: x + y >= 3|b: x - z = 1|c: y <= 7|bounds|z free";
        ModelMap MapOf(string text) => ProblemFile.Parse(Lp(text)).Network.Question.Model;
        var map = MapOf(Text);
        Assert.Null(new ModelCheck(map).Flaw());
        (string From, string To)[] changes =
        [
            ("2 x", "3 x"),
            ("+ 5", "+ 6"),
            (">= 3", ">= 2"),
            (">= 3", "<= 3"),
            ("- z", "+ z"),
            ("<= 7", "<= 8"),
            ("z free", "z >= -9"),
            ("= 1|", "= 2|"),
        ];
        Assert.All(changes, change =>
        {
            var forged = new ModelMap
            {
                Model = map.Model,
                QuantityOfRow = map.QuantityOfRow,
                Scales = map.Scales,
                Root = map.Root,
                Split = map.Split,
                Contradiction = null,
                Network = MapOf(Text.Replace(change.From, change.To)).Network,
            };
            Assert.NotNull(new ModelCheck(forged).Flaw());
        });
    }

    [Theory]
    [InlineData(SentForm.Lp)]
    [InlineData(SentForm.Mps)]
    internal void A_hunt_sends_models_that_mean_its_networks(SentForm form)
    {
        var solver = NativeSolver.Of(form, ProblemShape.Any, file =>
        {
            using var printed = new MemoryStream();
            ModelAnswers.Write(Solver.Solve(ProblemFile.Parse(file)), printed);
            return System.Text.Encoding.UTF8.GetString(printed.ToArray());
        });
        using var stop = new CancellationTokenSource();
        var result = Hunt.Run(solver, new(), sofar => stop.CancelAfter(sofar.Attempts >= 200 ? 0 : -1), stop.Token);
        Assert.Equal(result.Attempts, result.Passed);
    }
}
