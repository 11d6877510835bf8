using System.Text.RegularExpressions;

namespace ImpreciseFlow.Exact.Tests.Cli;

public partial class ReportTests : Sandbox
{
    private const string Hostile = """
        {"nodes": [{"id": "<script>&\"", "supply": 2}, {"id": "</svg>", "supply": -2}],
         "arcs": [{"from": "<script>&\"", "to": "</svg>", "cost": {"center": 4, "width": 0}}, {"from": "<script>&\"", "to": "</svg>", "cost": {"center": 0, "width": 1}},
                  {"from": "</svg>", "to": "</svg>", "capacity": 1, "cost": -1}]}
        """;

    [Theory]
    [InlineData("solve", Hostile, "The optimal flow")]
    [InlineData("compare", Hostile, "digit against digit")]
    [InlineData("frontier", Hostile, "Cost against uncertainty")]
    [InlineData("scenarios", Hostile, "sampled optima")]
    [InlineData("solve", "p min 2 1\nn 1 5\nn 2 -5\na 1 2 0 1 1", "class=\"node marked\"")]
    [InlineData("solve", "p min 1 1\na 1 1 0 inf -1", "class=\"arc marked\"")]
    [InlineData("solve", "p imin 0 0", "The network is empty")]
    [InlineData("scenarios", "p fmin 1 1\na 1 1 0 1 -1e900 1e-900 0", "sampled optima")]
    public void A_report_is_one_page_that_loads_nothing_and_keeps_names_as_text(string command, string problem, string content)
    {
        string path = NewPath();
        Assert.InRange(IflowReading(problem, command, "-", "--report", path).Exit, 0, 1);
        string html = File.ReadAllText(path);
        Assert.Contains(content, html);
        Assert.DoesNotMatch("<script|<link|src=|href=|url\\(|NaN", html);
        Assert.All(Drawing().Matches(html), svg => Assert.Equal("svg", System.Xml.Linq.XElement.Parse(svg.Value).Name.LocalName));
    }

    [Fact]
    public void A_large_network_is_drawn_in_part_and_says_so()
    {
        var (problem, path) = (Save(Iflow("generate", "--nodes", "200").Output), NewPath());
        Iflow(
                "verify",
                problem,
                Save(Iflow("solve", problem, "--order", "real", "--weights", "1,1/1000", "--format", "csv").Output),
                "--report",
                path
            )
            .Expect(1);
        Assert.Contains("of 400 arcs are drawn: the marked ones first", File.ReadAllText(path));
    }

    [Fact]
    public void Quotes_and_escapes_stay_text_for_Graphviz() =>
        Assert.Contains("label=\"<script>&amp;\\\"\\nsupply 2\"", IflowReading(Hostile, "export", "-", "--to", "dot").Output);

    [GeneratedRegex("<svg .*?</svg>", RegexOptions.Singleline)]
    private static partial Regex Drawing();
}
