using System.Text.RegularExpressions;
using System.Xml.Linq;
using ImpreciseFlow.Exact.Requests.Pictures;

namespace ImpreciseFlow.Exact.Tests.Cli;

public partial class ReportTests : Sandbox
{
    private const string Hostile = """
        {"nodes": [{"id": "<script>&\"", "supply": 2}, {"id": "</svg>", "supply": -2}],
         "arcs": [{"from": "<script>&\"", "to": "</svg>", "cost": {"center": 4, "width": 0}},
                  {"from": "<script>&\"", "to": "</svg>", "cost": {"center": 0, "width": 1}},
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
    public void A_report_is_one_page_that_loads_nothing_and_keeps_names_as_text(
        string command,
        string problem,
        string content
    )
    {
        string path = NewPath();
        Assert.InRange(IflowReading(problem, command, "-", "--report", path).Exit, 0, 1);
        string html = File.ReadAllText(path);
        Assert.Contains(content, html);
        string ownScript = $"<script>\n{Markup.Resource("tables.js")}</script>";
        Assert.DoesNotMatch("<script|<link|src=|href=|url\\(|NaN", html.Replace(ownScript, ""));
        Assert.All(Drawing().Matches(html), svg => Assert.Equal("svg", XElement.Parse(svg.Value).Name.LocalName));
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
    public void A_large_plan_is_summed_up_and_its_table_has_every_used_arc_with_the_users_columns()
    {
        string path = NewPath();
        Iflow(["solve", .. Weeks(dearCost: 5), "--report", path]).Expect(0);
        string html = File.ReadAllText(path);
        Assert.Equal(60, Regex.Count(html, "<td>&lt;b&gt;rail</td>"));
        Assert.Contains("<h2>The cost by week</h2>", html);
        Assert.Contains("title=\"3: 40\"", html);
        Assert.Contains("The largest 12 of 120. In all: 960.", html);
        Assert.DoesNotMatch("more, which|<td>road|<svg", html);
    }

    [Fact]
    public void The_drawing_of_a_large_plan_has_the_cycle_and_no_other_added_arc()
    {
        var (plan, path) = (NewPath(".csv"), NewPath());
        Iflow(["solve", .. Weeks(dearCost: 5), "-o", plan]).Expect(0);
        Iflow(["verify", .. Weeks(dearCost: 0), plan, "--report", path]).Expect(1);
        var svg = XElement.Parse(Drawing().Match(File.ReadAllText(path)).Value);
        Assert.Equal(4, Groups(svg, "arc marked").Select(Hover).Distinct().Count());
        Assert.Equal(2, Groups(svg, "arc").Select(Hover).Distinct().Count(arc => arc.Contains("(unused)")));
    }

    [Fact]
    public void A_large_cut_is_summed_up()
    {
        var shops = Enumerable.Range(3, 50);
        string demands = string.Concat(shops.Select(shop => $"n {shop} -1\n"));
        string arcs = string.Concat(shops.Select(shop => $"a 2 {shop} 0 9 1\n"));
        string sources = string.Concat(shops.Select(shop => $"n {shop + 50} 1\n"));
        string feeders = string.Concat(shops.Select(shop => $"a {shop + 50} 1 0 9 1\n"));
        string path = NewPath();
        Iflow("solve", Save($"p min 102 101\n{demands}{sources}a 1 2 0 7 1\n{arcs}{feeders}"), "--report", path)
            .Expect(1);
        Assert.Matches(
            "(?s)must (come in|go out): 50\".*can (come in|go out): 7\".*#1 1 → 2: 7\"",
            File.ReadAllText(path)
        );
    }

    [Theory]
    [InlineData("interval", "1")]
    [InlineData("interval", "3")]
    [InlineData("fuzzy", "2")]
    [InlineData("fuzzy", "4")]
    public void The_papers_network_fits_a_screen_with_its_idle_arcs_told_only_on_hover(string costs, string seed)
    {
        var svg = Picture(Iflow("generate", "--costs", costs, "--seed", seed).Output);
        Assert.InRange((double)svg.Attribute("width")!, 1, 1200);
        Assert.InRange((double)svg.Attribute("height")!, 1, 480);
        Assert.Equal(40, Groups(svg, "arc").Select(Hover).Distinct().Count());
        var labelled = Groups(svg, "arc").Where(HasLabel).Select(Hover);
        var carrying = Groups(svg, "arc").Select(Hover).Distinct().Where(details => !details.Contains("flow 0,"));
        Assert.Equal(carrying.Order(), labelled.Order());
    }

    [Fact]
    public void A_small_network_labels_its_idle_arcs_too() =>
        Assert.Single(Groups(Picture("p min 2 2\nn 1 1\nn 2 -1\na 1 2 0 1 1\na 1 2 0 1 2"), "arc idle"), HasLabel);

    [Fact]
    public void Idle_loops_and_parallel_arcs_each_get_a_line_of_their_own()
    {
        string arcs = string.Concat(Enumerable.Repeat("a 1 2 0 1 1\na 2 1 0 1 1\na 2 3 0 1 1\na 3 3 0 1 1\n", 6));
        var svg = Picture("p min 3 24\n" + arcs);
        var lines = Groups(svg, "arc").Select(group => group.Elements().ElementAt(1).Attribute("d")!.Value);
        Assert.Equal(24, lines.Distinct().Count());
        Assert.DoesNotContain("NaN", svg.ToString());
    }

    [Fact]
    public void Quotes_and_escapes_stay_text_for_Graphviz() =>
        Assert.Contains(
            "label=\"<script>&amp;\\\"\\nsupply 2\"",
            IflowReading(Hostile, "export", "-", "--to", "dot").Output
        );

    /// <summary>Sixty shops in three weeks. Each has a plant by rail and another by road.</summary>
    private string[] Weeks(int dearCost)
    {
        var shops = Enumerable.Range(0, 60);
        var lanes = shops.Select(shop =>
            $"a{shop},s{shop},1,{shop / 20 + 1},<b>rail\nb{shop},s{shop},{dearCost},{shop / 20 + 1},road\n"
        );
        var sites = shops.Select(shop => $"a{shop},9\nb{shop},9\ns{shop},-2\n");
        string arcs = Save("from,to,cost,week,mode\n" + string.Concat(lanes));
        return [arcs, "--nodes", Save("id,supply\n" + string.Concat(sites)), "--surplus", "--ignore", "week"];
    }

    private static XElement Picture(string problem) =>
        XElement.Parse(IflowReading(problem, "export", "-", "--to", "svg").Output);

    private static IEnumerable<XElement> Groups(XElement svg, string style) =>
        svg.Elements()
            .Where(group => group.Attribute("class")?.Value.StartsWith(style, StringComparison.Ordinal) == true);

    private static string Hover(XElement group) => group.Elements().First().Value;

    private static bool HasLabel(XElement group) => group.Elements().Any(part => part.Name.LocalName == "text");

    [GeneratedRegex("<svg .*?</svg>", RegexOptions.Singleline)]
    private static partial Regex Drawing();
}
