namespace ImpreciseFlow.Exact.Tests.Cli;

/// <summary>Every command takes every question.</summary>
public class QuestionTests : Sandbox
{
    /// <summary>Two suppliers of 5 and a customer of 3. The first is cheaper at its center, and less sure.</summary>
    private const string Plenty = "p imin 3 2\nn 1 5\nn 2 5\nn 3 -3\na 1 3 0 9 1 9\na 2 3 0 9 6 6";

    [Theory]
    [InlineData("frontier")]
    [InlineData("scenarios")]
    [InlineData("compare")]
    public void A_surplus_is_allowed_wherever_it_is_asked_for(string command)
    {
        string problem = Save(Plenty);
        Assert.Contains("nfeasible", Iflow(command, problem).Output);
        Assert.DoesNotContain("nfeasible", Iflow(command, problem, "--surplus").Expect(0).Output);
    }

    [Fact]
    public void An_export_with_a_surplus_has_its_optimum()
    {
        string problem = Save("p min 3 2\nn 1 5\nn 2 5\nn 3 -7\na 1 3 0 9 2\na 2 3 0 9 6");
        string exported = Save(Iflow("export", problem, "--surplus", "--to", "dimacs").Expect(0).Output);
        Assert.Equal(22, Iflow("solve", exported, "--json").Expect(0).Polynomial("objective")[0]);
    }

    [Theory]
    [InlineData("[[1, 7], [7, 1]]", "True")]
    [InlineData("[[1, 1], [1, 1]]", "False")]
    public void Verify_tells_whether_the_optimum_is_unique(string problem, string isUnique) =>
        Assert.Equal(
            isUnique,
            Iflow("verify", Save(problem), Save("[0, 1]"), "--unique", "--json").Expect(0)["unique"]
        );

    [Fact]
    public void A_rectangular_assignment_may_match_as_many_as_it_can()
    {
        string problem = Save("[[4, inf, inf], [3, inf, inf]]");
        Iflow("solve", problem).Expect(1);
        Assert.Equal(3, Iflow("solve", problem, "--max-flow", "--json").Expect(0).Polynomial("objective")[0]);
    }
}
