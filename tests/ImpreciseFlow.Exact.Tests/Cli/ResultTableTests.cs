using System.IO.Compression;
using ImpreciseFlow.Exact.IO.Tables;
using ImpreciseFlow.Exact.IO.Workbooks;

namespace ImpreciseFlow.Exact.Tests.Cli;

public class ResultTableTests : Sandbox
{
    private const string Names = """
        {"nodes": [{"id": "007", "supply": "4/3"}, {"id": "=1+1", "supply": "-4/3"}],
         "arcs": [{"from": "007", "to": "1-2", "cost": 1, "capacity": 1, "label": "_x0041_"},
                  {"from": "007", "to": "1-2", "cost": 2},
                  {"from": "1-2", "to": "=1+1", "cost": "0.1234567890123456789"}]}
        """;

    private const string Model =
        "Minimize\n obj: 2 x + 3 y + 9 z\nSubject To\n c: x + y + z = 4\nBounds\n x <= 3\nEnd\n";

    [Theory]
    [InlineData("examples/harvest.json")]
    [InlineData("examples/relief.json")]
    [InlineData("examples/masses.json")]
    [InlineData("examples/closed-road.min")]
    [InlineData("examples/currency-loop.min")]
    [InlineData("examples/timber.csv")]
    [InlineData("examples/shifts.csv", "--maximize")]
    [InlineData("examples/harvest.json", "--maximize")]
    [InlineData(Names)]
    [InlineData("p min 2 1\nn 1 5\nn 2 -5\na 1 2 0 1 1")]
    [InlineData("p min 2 1\na 1 2 0 1 1")]
    [InlineData("p min 2 1\na 1 2 0 inf 1\nn 1 9007199254740993\nn 2 -9007199254740993")]
    [InlineData("p max 3 2\nn 1 s\nn 3 t\na 1 2 4\na 2 3 3")]
    [InlineData("p min 3 2\nn 1 5\nn 2 5\nn 3 -6\na 1 3 2 9 2\na 2 3 0 9 1", "--surplus")]
    [InlineData("from,to,cost,amount\na,b,1,x\na,b,2,y\n", "--supply", "a=1,b=-1")]
    [InlineData("from,to,cost,week\n'a,a,1,7\n", "--supply", "'a=1,a=-1", "--ignore", "week")]
    [InlineData("p min 2 1\nn 1 1/10\nn 2 -1/10\na 1 2 0 1 0.1", "--read-as", "binary64")]
    [InlineData("p min 1 1\na 1 1 0 inf -1")]
    [InlineData(Model)]
    [InlineData("Minimize\n obj: x + y\nSubject To\n c: x - y = 0\nEnd\n")]
    [InlineData("Minimize\n obj: x\nSubject To\n c: x + y = -1\nEnd\n")]
    public void A_workbook_of_solve_is_verified(string problem, params string[] options)
    {
        string path = problem.StartsWith("examples/", StringComparison.Ordinal) ? InProject(problem) : Save(problem);
        string book = NewPath(".xlsx");
        Assert.InRange(Iflow(["solve", path, .. options, "-o", book]).Exit, 0, 1);
        Assert.Equal("verified", Iflow(["verify", path, book, .. options, "--json"]).Expect(0)["verdict"]);
    }

    [Fact]
    public void A_workbook_of_a_model_is_refuted_for_other_costs()
    {
        string book = NewPath(".xlsx");
        Iflow("solve", Save(Model), "-o", book).Expect(0);
        Assert.Equal(
            "suboptimal",
            Iflow("verify", Save(Model.Replace("9 z", "z")), book, "--json").Expect(1)["verdict"]
        );
    }

    [Fact]
    public void Names_stay_text_and_no_number_is_rounded_unless_its_header_says_so()
    {
        string book = NewPath(".xlsx");
        Iflow("solve", Save(Names), "-o", book).Expect(0);
        var rows = Sheets(book)[0].Rows;
        Assert.Equal(
            "arc|from|to|label|flow|capacity|unit cost|rounded flow|rounded unit cost",
            string.Join('|', rows[0].Cells)
        );
        Assert.Equal("1|007|1-2|_x0041_|1|1|1|1|1", string.Join('|', rows[1].Cells));
        Assert.Equal([true, false, false, false, true, true, true, true, true], rows[1].Typed);
        Assert.Equal(
            "3|1-2|=1+1||4/3||1234567890123456789/10000000000000000000|1.33333333333333|0.123456789012346",
            string.Join('|', rows[3].Cells)
        );
        using var archive = ZipFile.OpenRead(book);
        using var sheet = new StreamReader(archive.GetEntry("xl/worksheets/sheet1.xml").Open());
        Assert.DoesNotContain("<f>", sheet.ReadToEnd());
    }

    [Theory]
    [InlineData("frontier @harvest.json", "range,weight from,weight to,total center,total width,yours,lex", "Ranges")]
    [InlineData("scenarios @harvest.json --count 5", "scenarios,seed,alpha,", "Summary")]
    [InlineData("compare @near-tie.min --arithmetic all", "arithmetic,lex,real,cause,exact loss", "Arithmetics")]
    [InlineData("verify @closed-road.min @closed-road.sol", "arc,from,to,flow,in an optimum,", "Flows")]
    public void A_result_is_written_as_its_ending_says(string line, string header, string sheet)
    {
        string[] words = [.. line.Split(' ').Select(word => word is ['@', .. var name] ? Example(name) : word)];
        var (csv, book, json) = (NewPath(".CSV"), NewPath(".xlsx"), NewPath(".json"));
        var plain = Iflow(words);
        foreach (string path in new[] { csv, book, json })
            Assert.Equal(plain.Output, Iflow([.. words, "-o", path]).Expect(plain.Exit).Output);
        Assert.StartsWith(header, File.ReadAllText(csv));
        Assert.Equal(sheet, Sheets(book)[0].Sheet);
        Assert.Equal(Iflow([.. words, "--json"]).Output, File.ReadAllText(json));
    }

    [Theory]
    [InlineData("explain")]
    [InlineData("frontier")]
    [InlineData("scenarios")]
    public void Without_an_optimum_the_table_is_the_status(string command)
    {
        string csv = NewPath(".csv");
        Iflow(command, Save("p imin 1 1\na 1 1 0 inf -1 0"), "-o", csv).Expect(1);
        Assert.Equal("status\nunbounded\n", File.ReadAllText(csv));
    }

    [Fact]
    public void Violations_come_first_and_a_formula_is_guarded_in_CSV()
    {
        string csv = NewPath(".csv");
        Iflow("verify", Save(Names), Save("""{"flows": [2, 0, 2]}"""), "-o", csv).Expect(1);
        Assert.Contains("\ncapacity,1,", File.ReadAllText(csv));
        Iflow("verify", Save(Names), Save("""{"flows": [1, "1/3", "4/3"]}"""), "-o", csv).Expect(0);
        Assert.EndsWith("3,1-2,'=1+1,,4/3,,0.1234567890123456789,1.33333333333333\n", File.ReadAllText(csv));
    }

    [Theory]
    [InlineData("frontier missing -o", ".npy")]
    [InlineData("verify missing missing -o", ".html")]
    [InlineData("solve missing -o", ".html")]
    [InlineData("read missing -o", ".csv")]
    [InlineData("generate -o", ".xlsx")]
    [InlineData("export missing --to lp -o", ".csv")]
    [InlineData("tables -o", ".pdf")]
    [InlineData("solve missing --format text -o", ".csv")]
    [InlineData("solve missing --text", ".json")]
    [InlineData("solve missing --report", ".xlsx")]
    public void An_ending_that_cannot_be_written_is_refused_before_anything_is_read(string line, string ending)
    {
        string path = NewPath(ending);
        Iflow([.. line.Split(' '), path]).Refused(Path.GetFileName(path), " " + ending);
        Assert.False(File.Exists(path));
    }

    [Fact]
    public void What_does_not_fit_a_workbook_is_refused()
    {
        ResultTable[] tables =
        [
            new(
                "Wide",
                ["text"],
                [
                    [new string('x', 32_768)],
                ]
            ),
            new("Long", ["number"], Enumerable.Repeat<ResultCell[]>([""], 1_048_576)),
        ];
        Assert.All(tables, table => Assert.Throws<InputException>(() => WorkbookWriter.Write([table], Stream.Null)));
    }

    [Fact]
    public void Any_title_gives_a_sheet_of_its_own()
    {
        var table = new ResultTable(
            "Costs [per unit]: a title that is too long",
            ["a"],
            [
                [1],
            ]
        );
        var book = new MemoryStream();
        WorkbookWriter.Write([table, table], book);
        Assert.Equal(2, Sheets(Save(book.ToArray())).DistinctBy(sheet => sheet.Sheet).Count());
    }

    private static string Example(string name) => InProject("examples/" + name);

    private static List<Table> Sheets(string path) => Workbook.Read(path, File.ReadAllBytes(path), new());
}
