using System.Text.Json;

namespace ImpreciseFlow.Exact.Tests.Lab;

/// <summary>The command itself, on real processes. No result here depends on how fast the machine is.</summary>
public class AuditCommandTests : Sandbox
{
    /// <summary>Tries every assignment of a small square matrix of integers, and declines the rest.</summary>
    private const string Sound = """
        function least(row,    column, best, total) {
            if (row > NR) return 0
            for (column = 1; column <= NR; column++) {
                if (used[column]) continue
                used[column] = 1; total = cost[row, column] + least(row + 1); used[column] = 0
                if (best == "" || total < best) best = total
            }
            return best
        }
        /null|[.e]/ || NR > 6 { declines = 1 }
        { gsub(/[^-0-9]/, " "); width = NF; for (column = 1; column <= NF; column++) cost[NR, column] = $column }
        END { if (declines || width != NR) print "unsupported"; else printf "%.0f\n", least(1) }
        """;

    private string Cases => Path.Combine(Folder, "cases");

    [Fact]
    public void A_sound_solver_fails_no_row_and_leaves_no_case()
    {
        string solver = $"awk -f \"{Save(Sound)}\" {{}}";
        var run = Audit("--solver", solver, "--send", "matrix", "--answer-as", "total", "--seconds", "2", "--json");
        var results = Rows(run).Values.Select(row => Text(row, "result")).ToList();
        Assert.DoesNotContain("failed", results);
        Assert.NotEqual("declined", results[0]);
        run.Expect(results.Contains("undecided") ? 3 : 0);
        Assert.Empty(Directory.GetFileSystemEntries(Cases));
    }

    [Fact]
    public void A_fault_fails_its_row_with_a_case_that_replays()
    {
        const string Row = "loops";
        const string StopsOnLoops = """
            while read -r kind tail head rest; do [ "$kind $tail" != "a $head" ] || exit 1; done <"$path"
            """;
        var run = AuditDeclining(StopsOnLoops, "--json").Expect(1);
        var rows = Rows(run);
        Assert.Equal([Row], rows.Keys.Where(name => Text(rows[name], "result") != "declined"));
        Assert.Equal(("failed", "crash"), (Text(rows[Row], "result"), Text(rows[Row], "failure")));
        string options = string.Join(' ', run.Json.GetProperty("options").EnumerateArray());
        Assert.StartsWith("--integers --without loops,", options);

        string saved = Assert.Single(Directory.GetDirectories(Cases));
        Assert.Equal(saved, Text(rows[Row], "folder"));
        Assert.Contains("p min 1 1\n", File.ReadAllText(Path.Combine(saved, "problem.min")));
        Assert.Contains("# 1 failure", File.ReadAllText(Path.Combine(Cases, "summary.md")));
        Iflow("replay", Cases).Expect(0);
    }

    [Fact]
    public void A_solver_that_declines_everything_is_undecided() =>
        Assert.StartsWith("Audit of planted: 16 declined.", AuditDeclining(":").Expect(3).Output);

    [Fact]
    public void A_solver_that_never_works_is_refused() =>
        Audit("--solver", "false {}").Refused("fails on a problem of one arc");

    private static string Text(JsonElement row, string key) => row.GetProperty(key).GetString();

    private static Dictionary<string, JsonElement> Rows(Run run) =>
        run.Json.GetProperty("rows").EnumerateArray().ToDictionary(row => Text(row, "feature"));

    private Run Audit(params string[] options) =>
        Iflow(["audit", "--out", Cases, "--solver-name", "planted", "--solver-timeout", "60", .. options]);

    /// <summary>The solver declines all that it survives. So every row is settled, and the audit ends early.</summary>
    private Run AuditDeclining(string fault, params string[] options)
    {
        string script = Save($"while read -r path; do {fault}; echo unsupported; echo end; done\n");
        return Audit(["--solver", $"sh \"{script}\"", "--resident", "--seconds", "600", .. options]);
    }
}
