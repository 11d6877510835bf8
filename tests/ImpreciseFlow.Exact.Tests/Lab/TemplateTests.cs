using ImpreciseFlow.Exact.Lab.Exporting;

namespace ImpreciseFlow.Exact.Tests.Lab;

public class TemplateTests
{
    [Theory]
    [InlineData("{${words}} ${text}\n", "{a, b} ${end}\n")]
    [InlineData("${for words}\n- ${item} ${count}\n${end}\n", "- a 2\n- b 2\n")]
    [InlineData("${for rows}${count}${if yes}!${end}${end} ${count}\n", "7! 2\n")]
    [InlineData("${unless yes}\n${for words}${missing}${end}\n${end}\nend\n", "end\n")]
    [InlineData("${if count 2}two${end}${if count 3}three${end}${unless count 3}.${end}\n", "two.\n")]
    public void Tags_are_filled_and_values_stay_text(string template, string filled)
    {
        Fields fields = new()
        {
            ["words"] = new[] { "a", "b" },
            ["rows"] = new Fields[] { new() { ["count"] = 7 } },
            ["text"] = "${end}",
            ["count"] = 2,
            ["yes"] = true,
        };
        Assert.Equal(filled, new Template(template).Fill(fields));
    }

    [Fact]
    public void A_name_without_a_value_is_an_error() =>
        Assert.Throws<KeyNotFoundException>(() => new Template("${missing}\n").Fill([]));

    [Theory]
    [InlineData(ExportFormat.Pytest, "#")]
    [InlineData(ExportFormat.Xunit, "//")]
    [InlineData(ExportFormat.Gtest, "//")]
    public void A_node_s_name_stays_in_its_comment(ExportFormat format, string mark)
    {
        var network = Network.Of(CostKind.Crisp, [0, 0], [new(0, 1, 0, 1, 1)]).Named(["${seconds}", "a\nstray"]);
        var lines = Exporter.Export(new(network), format).Split('\n', StringSplitOptions.TrimEntries);
        Assert.Contains(mark + " Node 0 is ${seconds}.", lines);
        Assert.StartsWith(mark, Assert.Single(lines, line => line.Contains("stray")));
    }
}
