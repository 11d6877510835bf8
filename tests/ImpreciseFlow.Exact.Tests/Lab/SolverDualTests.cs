namespace ImpreciseFlow.Exact.Tests.Lab;

/// <summary>A solver's dual values, on real processes.</summary>
public class SolverDualTests : Sandbox
{
    private const string Costs = "[[7, 2, 4], [3, 8, 5], [6, 4, 9]]";

    /// <summary>
    /// Solves assignments of one or two rows and declines the rest. It adds <c>off</c> to the second u.
    /// </summary>
    private const string Small = """
        /null|[.e]/ { declines = 1 }
        { gsub(/[^-0-9]/, " "); width = NF }
        { for (j = 1; j <= NF; j++) { c[NR, j] = $j; if ($j * $j > 1e8) declines = 1 } }
        END {
            if (declines || width != NR || NR > 2) { print "unsupported"; exit }
            if (NR == 1) { printf "{\"cost\": %d, \"u\": [%d], \"v\": [0]}\n", c[1, 1], c[1, 1]; exit }
            straight = c[1, 1] + c[2, 2]; crossed = c[1, 2] + c[2, 1]
            least = straight < crossed ? straight : crossed
            second = least - c[1, 1] - c[1, 2] + off
            printf "{\"cost\": %d, \"u\": [0, %s], \"v\": [%d, %d]}\n", least, second, c[1, 1], c[1, 2]
        }
        """;

    private string Cases => Path.Combine(Folder, "cases");

    [Theory]
    [InlineData("0", "none", 0)]
    [InlineData("1", "wrong-duals", 1)]
    [InlineData("-1", "wrong-duals", 1)]
    public void Wrong_values_are_a_failure_only_on_request(string off, string failure, int exit)
    {
        string[] compare = ["compare", Save("[[7, 2], [3, 8]]"), .. Solver(off), "--json"];
        Assert.Equal(failure, Iflow([.. compare, "--duals"]).Expect(exit)["failure"]);
        Assert.Equal("none", Iflow(compare).Expect(0)["failure"]);
    }

    [Theory]
    [InlineData("-6.00000000000001", "undecided", 3)]
    [InlineData("-6.00000000000001", "none", 0, "--tolerance", "1e-12")]
    [InlineData("-6.001", "wrong-duals", 1, "--tolerance", "1e-12")]
    [InlineData("NaN", "wrong-duals", 1)]
    public void Rounding_is_no_fault(string second, string failure, int exit, params string[] options)
    {
        string[] solver = Solver("0", $"| sed 's/\\[0, -6\\]/[0, {second}]/'");
        var run = Iflow(["compare", Save("[[70, 20], [64, 80]]"), .. solver, "--duals", "--json", .. options]);
        Assert.Equal(failure, run.Expect(exit)["failure"]);
    }

    [Fact]
    public void A_case_keeps_the_request_for_dual_values()
    {
        Iflow(["shrink", Save("[[7, 2], [3, 8]]"), .. Solver("1"), "--duals", "--out", Cases]);
        string record = File.ReadAllText(Path.Combine(Assert.Single(Directory.GetDirectories(Cases)), "case.json"));
        Assert.Contains("\"wrong-duals\"", record);
        Iflow("replay", Cases).Expect(0);
        Iflow(["replay", Cases, .. Solver("1")]).Expect(1);
        Iflow(["replay", Cases, .. Solver("0")]).Expect(0);
    }

    [Fact]
    public void A_solver_without_them_is_refused_at_once() =>
        Iflow(["compare", Save(Costs), .. Solver("0", "| sed 's/, .u.*/}/'"), "--duals"]).Refused("no dual values");

    [Fact]
    public void An_audit_keeps_them_to_their_own_row()
    {
        var run = Iflow(["audit", .. Solver("1"), "--duals", "--seconds", "2", "--out", Cases, "--json"]);
        var results = run
            .Json.GetProperty("rows")
            .EnumerateArray()
            .ToDictionary(row => row.GetProperty("feature").GetString(), row => row.GetProperty("result").GetString());
        Assert.True(results.Remove("duals"));
        Assert.DoesNotContain("failed", results.Values);
    }

    private string[] Solver(string off, string filter = "") =>
        [
            "--solver",
            $"awk -v off={off} -f \"{Save(Small)}\" {{}} {filter}",
            "--send",
            "matrix",
            "--answer-as",
            "total",
        ];
}
