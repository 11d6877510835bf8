using System.Globalization;

namespace ImpreciseFlow.Exact.Tests.Binding;

/// <summary>
/// Known assignments, right and wrong, in every form, spelling and way of counting, at sizes where forms collide.
/// </summary>
public class FormTests : Sandbox
{
    private static readonly Func<string[][], string>[] MatrixSpellings =
    [
        rows => $"[{Joined(rows, ", ", ", ", "[", "]")}]",
        rows => $"[{Joined(rows, " ", "\n ", "[", "]")}]",
        rows => $"array([{Joined(rows, ", ", ",\n       ", "[", "]")}], dtype=float64)",
        rows => $"tensor([{Joined(rows, ", ", ",\n", "[", "]")}], device='cuda:0')",
        rows => $"static int values[9][9] = {{{Joined(rows, ", ", ", ", "{", "}")},}};",
        rows => $"# saved\n{Joined(rows, " ", "\n")}\n# end\n",
        rows => Joined(rows, ",", "\n"),
        rows => $"ans =\n\n{Joined(rows, "   ", "\n", "   ")}\n",
        rows =>
            string.Concat(rows[0].Select((_, column) => $" [,{column + 1}]"))
            + string.Concat(rows.Select((row, index) => $"\n[{index + 1},] {string.Join(' ', row)}")),
    ];

    private static readonly Func<string[], string>[] ListSpellings =
    [
        items => $"[{string.Join(", ", items)}]",
        items => $"[{string.Join(' ', items)}]",
        items => $"Some(vec![{string.Join(", ", items)}])",
        items => $"Int32Array({items.Length}) [ {string.Join(", ", items)} ]",
        items => $"[1] {string.Join(' ', items)}",
        items => $"{items.Length}-element Vector{{Int64}}:\n {string.Join("\n ", items)}",
        items => string.Join(' ', items),
        items => string.Join('\n', items),
    ];

    /// <summary>
    /// A wrong answer is never a plain yes, a right one never a plain no; and once its form is named, each is itself.
    /// </summary>
    [Property(MaxTest = 1500)]
    public void No_form_is_silently_taken_for_another(Seed seed)
    {
        var random = seed.Start();
        int rows = random.Next(1, 5);
        int columns = random.Next(2) == 0 ? 2 : random.Next(1, 5);
        int[] order = [.. Enumerable.Range(0, Math.Max(rows, columns))];
        random.Shuffle(order);
        (int Row, int Column)[] pairs = [.. order.Index().Where(pair => pair.Index < rows && pair.Item < columns)];
        int? Cost(int row, int column) =>
            pairs.Contains((row, column)) || random.Next(5) > 0 ? random.Next(1, 30) : null;
        int?[][] costs =
        [
            .. Enumerable
                .Range(0, rows)
                .Select(row => Enumerable.Range(0, columns).Select(column => Cost(row, column)).ToArray()),
        ];
        string problem = Save(System.Text.Json.JsonSerializer.Serialize(costs));
        int total = pairs.Sum(pair => costs[pair.Row][pair.Column].Value);
        bool isRight = Solver.Solve(ProblemFile.Read(problem)).Objective == total;

        int first = random.Next(2);
        string form = random.GetItems(["plan", "flat", "columns", "rows", "pairs", "rows-columns"], 1)[0];
        string text = Print(form, pairs, rows, columns, first, random);
        if (random.Next(3) == 0 && text[0] is '[' or '(' && !text.StartsWith("[1] ", StringComparison.Ordinal))
            text = random.Next(2) == 0 ? $"({total}, {text})" : $"({text}, {total})";
        string answer = Save(text);

        string[] named = ["--answer-as", form == "flat" ? "plan" : form, "--count-from", $"{first}"];
        var run = Iflow(["verify", problem, answer, "--strict", "--json", .. named]);
        Assert.True(run.Exit == (isRight ? 0 : 1), $"{form} from {first}: {text}\n{run.Output}{run.Error}");
        if (form == "rows")
            return;

        run = Iflow("verify", problem, answer, "--json");
        Assert.True(run.Exit is 0 or 1 || run.Error.Contains("Say which"), $"{text}\n{run.Error}");
        bool isPlain = run.Exit != 2 && run["assumed"] == "[]";
        Assert.True(!isPlain || run.Exit == (isRight ? 0 : 1), $"{form} from {first}: {text}\n{run.Output}");
    }

    [Property(MaxTest = 200)]
    public void A_matrix_means_the_same_in_every_spelling(Seed seed)
    {
        var random = seed.Start();
        int columns = random.Next(2, 5);
        string Cell() =>
            random.Next(5) == 0 ? "Inf" : (random.Next(-99, 999) / 4.0).ToString(CultureInfo.InvariantCulture);
        string[][] cells =
        [
            .. Enumerable
                .Range(0, random.Next(2, 5))
                .Select(_ => Enumerable.Range(0, columns).Select(_ => Cell()).ToArray()),
        ];
        cells[0][0] = "7";
        string text = random.GetItems([.. MatrixSpellings, rows => $"[{Joined(rows, " ", "; ")}]"], 1)[0](cells);

        var network = IO.AnyFile.ReadProblem(Save(text)).Network;
        var expected = cells
            .SelectMany(row => row)
            .Where(cell => cell != "Inf")
            .Select(cell => (Cost)Rational.Parse(cell));
        Assert.True(expected.SequenceEqual(network.Arcs.Take(network.OwnArcs).Select(arc => arc.Cost)), text);
        Assert.Equal(cells.Length, network.Question.Matrix.Rows.Count);
    }

    [Theory]
    [InlineData("[[8, 1, 8, 8], [8, 8, 1, 8]]", "[1, 2]", "--count-from 1", 0, "suboptimal")]
    [InlineData("[[1, 9], [9, 1]]", "[[1, 0], [0, 1]]", "--answer-as rows-columns", 0, "suboptimal")]
    [InlineData("[[8, 8, 1, 8], [8, 8, 8, 1]]", "from,to,flow\n1,2,1\n1,3,0\n1,2,0", "--count-from 1", 2, null)]
    [InlineData("[[9,1,9,9], [9,9,1,9], [9,9,9,1], [1,9,9,9]]", "2 3 4 1\n4 1 2 3", "--answer-as columns", 2, null)]
    [InlineData("[[1, 9], [9, 1]]", "0,1\n1,0\n0,1", "--answer-as plan", 0, "verified")]
    public void Where_readings_differ_the_promised_one_is_an_assumption(
        string problem,
        string answer,
        string option,
        int exit,
        string other
    )
    {
        string[] files = ["verify", Save(problem), Save(answer), "--json"];
        Iflow(files).Expect(exit);
        if (exit != 0)
            return;
        Iflow([.. files, "--strict"]).Expect(3);
        Assert.Equal(other, Iflow([.. files, .. option.Split(' ')])["verdict"]);
    }

    [Fact]
    public void A_plan_s_labels_are_never_passed_over_to_read_it_as_pairs()
    {
        string problem = Save(",X,Y\nAda,9,1\nBen,1,9\n");
        Iflow("verify", problem, Save(",Z,Y\nAda,1,0\nBen,0,1\n")).Refused("no column 'Z'");
        Iflow("verify", problem, Save(",X,Y\nAda,0,1\nBen,1,0\n"), "--strict").Expect(0);
    }

    [Theory]
    [InlineData("[[1, 9], [9, 1]]", "[[0, 1], [1, 0], [0, 1]]", "violated")]
    [InlineData("[[4, 1, 7], [7, 6, 2], [3, 9, 9]]", "(6.0, array([1, 2, 0]), array([2, 0, 1]))", "verified")]
    [InlineData("[[4, 1, 7], [7, 6, 2], [3, 9, 9]]", "6\n1 2 0", "verified")]
    [InlineData("[[4, 1, 7], [7, 6, 2], [3, 9, 9]]", "2 3 1 6", "verified")]
    [InlineData("[[4, 1, 7], [7, 6, 2], [3, 9, 9]]", "7\n1 2\n2 3\n3 1", "refuted")]
    [InlineData("[[4, 1, 7], [7, 6, 2], [3, 9, 9]]", "{ cost: 6, assignments: [ 1, 2, 0 ] }", "verified")]
    [InlineData("[[4, 1, 7], [7, 6, 2], [3, 9, 9]]", "assignment =\n\n   2   3   1\n\ncost = 5", "refuted")]
    [InlineData("[[4, 1, 7], [7, 6, 2], [3, 9, 9]]", "5", "refuted")]
    [InlineData("[[4, 7], [1, 9], [6, 2]]", "[None, 0, 1]", "verified")]
    [InlineData(
        """{"a": [2, 1], "b": [1, 2], "M": [[1, 2], [5, 3]]}""",
        "  from to mass\n1 1 1 1\n2 1 2 1\n3 2 2 1",
        "verified"
    )]
    public void An_answer_is_judged_as_it_is_printed(string problem, string answer, string verdict) =>
        Assert.Equal(verdict, Iflow("verify", Save(problem), Save(answer), "--strict", "--json")["verdict"]);

    [Theory]
    [InlineData("np.exp([[1, 2], [3, 4]])")]
    [InlineData("matrix(c(1, 2, 3, 4), nrow=2)")]
    [InlineData("[[1, 2], [3, 4]].T")]
    [InlineData("-array([[1, 2], [3, 4]])")]
    [InlineData("[[1, 2 + 3], [3, 4]]")]
    [InlineData("[[1,5 2,5], [3,5 4,5]]")]
    public void Nothing_that_would_need_evaluating_is_read(string text) => Iflow("solve", Save(text)).Expect(2);

    [Theory]
    [InlineData(",0,1,2\n0,,5,3\n1,4,,2\n2,7,1,", "", "assignment", 8, false)]
    [InlineData("# cost matrix\n1 9 9\n8 1 9", "", "assignment", 2, false)]
    [InlineData(",0.0,1.0,2.0\n0.0,,5,3\n1.0,4,,2\n2.0,7,1,", "", "assignment", 8, false)]
    [InlineData("cost matrix\n1 9 9\n8 1 9", "", "assignment", 2, false)]
    [InlineData("1,5,3\n9,2,4\n2,5,", "", "transport", 15, true)]
    [InlineData("1,5,3\n9,2,4\n2,5,", "--problem-as assignment", "assignment", 7, false)]
    [InlineData("3 2 1 3\n1 2 5 2\n2 3 4 3", "", "assignment", 5, true)]
    [InlineData("3 2 1 3\n1 2 5 2\n2 3 4 3", "--problem-as edges", "edges", 20, false)]
    [InlineData("3 2 0 2\n0 1 5 2\n1 2 4 3", "--problem-as edges", "edges", 20, false)]
    [InlineData("s a 5 2\na t 4 3", "--column from=1,to=2,capacity=3,cost=4 --source s --sink t", "arcs", 20, false)]
    [InlineData("a = [2, 1]\nb = [1, 2]\nM = np.array([[1, 2], [5, 3]])", "", "transport", 6, false)]
    [InlineData("[[5, 1], [9, 9]]", "--unmatched 2", "assignment", 5, false)]
    [InlineData("[[5, 1], [-3, -3]]", "--unmatched 0 --maximize", "assignment", 5, false)]
    public void A_problem_says_how_it_was_read(string text, string options, string form, int optimum, bool isAssumed)
    {
        string[] given = [Save(text), "--json", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        var solved = Iflow(["solve", .. given]).Expect(0);
        Assert.Equal(
            (form, optimum),
            (solved.Json.GetProperty("read").GetProperty("problem").GetString(), solved.Polynomial("objective"))
        );
        Assert.Equal(isAssumed, Iflow(["read", .. given]).Expect(0)["assumed"] != "[]");
    }

    [Theory]
    [InlineData("[[1, 9, 3], [9, 1, null]]", "(2, [0, 1])", "")]
    [InlineData("[[1, 9, 3], [9, 1, null]]", "(3, [0, 1])", "")]
    [InlineData("[[1, 9, 3], [9, 1, null]]", "[0, 2]", "")]
    [InlineData("[[1, 9, 3], [9, 1, null]]", "(18.00001, [1, 0])", "--maximize")]
    [InlineData("[[1, 9], [9, 8]]", "(1, [0, -1])", "--unmatched 2")]
    [InlineData("3 2 1 3\n1 2 5 2\n2 3 4 3", "4 20", "--problem-as edges --answer-as amount-total")]
    [InlineData("3 2 1 3\n1 2 5 2\n2 3 4 3", "5 20", "--problem-as edges --answer-as amount-total")]
    [InlineData("p max 2 1\nn 1 s\nn 2 t\na 1 2 5", "s 5\nf 1 2 5", "")]
    [InlineData("p imin 2 2\nn 1 3\nn 2 -3\na 1 2 0 2 1 3\na 1 2 0 2 5 1", "[2, 1]", "--order real --weights 1,1/4")]
    [InlineData("p min 2 1\nn 1 3\nn 2 -3\na 1 2 0 2 1", "s infeasible", "")]
    public void The_plain_files_get_the_same_verdict(string problem, string answer, string options)
    {
        string[] given = [Save(problem), Save(answer), .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        string folder = NewPath();
        Iflow(["read", .. given, "--out", folder]).Expect(0);
        var plain = Iflow(
            "verify",
            Path.Combine(folder, "problem.json"),
            Path.Combine(folder, "answer.json"),
            "--strict",
            "--json"
        );
        Assert.Equal(Iflow(["verify", .. given, "--json"])["verdict"], plain["verdict"]);
    }

    [Theory]
    [InlineData("p min 2 1\nn 1 -3\nn 2 3\na 1 2 0 9 1", "", "sign turned", true)]
    [InlineData("p min 2 1\nn 1 -3\nn 2 3\na 1 2 0 2 1", "", "sign turned", false)]
    [InlineData("p min 2 1\na 1 2 0 9 1", "", "no supplies", true)]
    [InlineData("p min 2 1\na 1 2 0 9 -1", "", "no supplies", false)]
    [InlineData("from,to,capacity,cost\n1,2,9,1", "--source 1 --sink 2", "no supplies", false)]
    public void Supplies_get_a_note_just_when_they_need_one(
        string problem,
        string options,
        string note,
        bool isNoted
    ) =>
        Assert.Equal(
            isNoted,
            Iflow(["solve", Save(problem), .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)])
                .Error.Contains(note)
        );

    private static string Joined(string[][] rows, string cells, string lines, string open = "", string close = "") =>
        string.Join(lines, rows.Select(row => open + string.Join(cells, row) + close));

    private static string Print(
        string form,
        (int Row, int Column)[] pairs,
        int rows,
        int columns,
        int first,
        Random random
    )
    {
        string Matrix(IEnumerable<string[]> lines) => random.GetItems(MatrixSpellings, 1)[0]([.. lines]);
        string List(IEnumerable<string> items) => random.GetItems(ListSpellings, 1)[0]([.. items]);
        string Partner(int line, (int, int)[] matches) =>
            $"{matches.FirstOrDefault(pair => pair.Item1 == line, (0, -1)).Item2 + first}";
        var plan = Enumerable
            .Range(0, rows)
            .Select(row =>
                Enumerable.Range(0, columns).Select(column => pairs.Contains((row, column)) ? "1" : "0").ToArray()
            );
        string[][] indexes = [.. pairs.Select(pair => new[] { $"{pair.Row + first}", $"{pair.Column + first}" })];
        string[][] sides =
        [
            [.. indexes.Select(pair => pair[0])],
            [.. indexes.Select(pair => pair[1])],
        ];
        bool isPython = random.Next(2) == 0;
        return form switch
        {
            "plan" => Matrix(plan),
            "flat" => List(plan.SelectMany(row => row)),
            "columns" => List(Enumerable.Range(0, rows).Select(row => Partner(row, pairs))),
            "rows" => List(
                Enumerable
                    .Range(0, columns)
                    .Select(column => Partner(column, [.. pairs.Select(pair => (pair.Column, pair.Row))]))
            ),
            "pairs" => isPython ? $"[{Joined(indexes, ", ", ", ", "(", ")")}]" : Matrix(indexes),
            _ => isPython ? $"({Joined(sides, ", ", ", ", "array([", "])")})" : Matrix(sides),
        };
    }
}
