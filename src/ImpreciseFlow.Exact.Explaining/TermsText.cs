using System.Numerics;
using System.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Explaining;

/// <summary>The order and the weights in words.</summary>
internal static class TermsText
{
    /// <summary>The terms, and what they mean together. Plain numbers have only one order, and get no line.</summary>
    public static (string, string)[] Facts(Problem problem) =>
        problem.Network.Kind == CostKind.Crisp && problem.CrispCosts.Degrees.Length <= 1 ? [] : [Fact(problem)];

    private static (string, string) Fact(Problem problem)
    {
        if (problem.Weights.Ranking is { } ranking)
            return ("Ranking", RankingMeaning(problem, ranking));
        string weights = problem.Network.Kind == CostKind.Crisp ? "" : $", with weights {problem.Weights}";
        return ("Order", $"{problem.Order.Name()}{weights}: {Meaning(problem)}");
    }

    public static string Meaning(Problem problem)
    {
        var network = problem.Network;
        if (network.Kind == CostKind.Crisp)
            return CrispMeaning(problem);
        if (network.Question.Maximizes)
        {
            return $"with the {(network.Kind.HasSpreads() ? "gains" : "centers")} negated, "
                + Meaning(problem.On(network.With(Question.Plain)));
        }

        string[] criteria = Criteria(problem);
        return criteria.Length == 1
            ? criteria[0]
            : $"{criteria[0]} first, then {string.Join(", then ", criteria[1..])}";
    }

    /// <summary>Such as "least (a + 2b + c) / 4, of the points (a, b, c)".</summary>
    private static string RankingMeaning(Problem problem, Ranking ranking)
    {
        // A point that the kind lacks coincides with the nearest that it has.
        int[] corners = problem.Network.Kind.Corners();
        int[] counts = new int[corners.Length];
        foreach (var (point, count) in ranking.Counts().Index())
            counts[corners.Index().MinBy(corner => Math.Abs(corner.Item - point)).Index] += count;
        int shared = counts.Aggregate((first, second) => (int)BigInteger.GreatestCommonDivisor(first, second));
        string letters = "abcd"[..corners.Length];
        var terms = counts
            .Zip(letters)
            .Where(term => term.First > 0)
            .Select(term => term.First == shared ? $"{term.Second}" : $"{term.First / shared}{term.Second}");
        string sum = string.Join(" + ", terms);
        string mean = counts.Sum() == shared ? sum : $"({sum}) / {counts.Sum() / shared}";
        string goal = problem.Network.Question.Maximizes ? "greatest" : "least";
        return $"{ranking.Name()}: {goal} {mean}, of the points {string.Join(", ", letters.AsEnumerable())}";
    }

    private static string CrispMeaning(Problem problem)
    {
        if (problem.Network.Question.Maximizes)
            return "greatest gain";

        return problem.Order == Order.Lex
            ? "least coefficient of the highest power of π first, then of the next"
            : "least value at π = 3.14159…";
    }

    /// <summary>What decides, the weightiest first. The lex order has one criterion for each power of π.</summary>
    private static string[] Criteria(Problem problem)
    {
        var parts = problem
            .Network.Kind.Parts()
            .Zip(problem.Weights.Values, (part, weight) => (Name: part.Words, Weight: weight))
            .Where(part => !part.Weight.IsZero);
        if (problem.Order == Order.Real)
            return [$"least {WeightedSum(parts)}"];

        List<string> criteria = [];
        foreach (var power in parts.GroupBy(part => part.Weight.Degree).OrderByDescending(power => power.Key))
        {
            var coefficients = power.Select(part => (part.Name, Weight: (Polynomial)part.Weight[power.Key])).ToList();
            if (coefficients is [var (name, weight)])
                criteria.Add(weight[0].Sign > 0 ? $"least {name}" : $"greatest {name}");
            else
                criteria.Add($"least {WeightedSum(coefficients)}");
        }
        return [.. criteria];
    }

    private static string WeightedSum(IEnumerable<(string Name, Polynomial Weight)> terms)
    {
        var sum = new StringBuilder();
        foreach (var (name, weight) in terms)
        {
            if (weight.Sign(Order.Lex) < 0)
                sum.Append(sum.Length == 0 ? "−" : " − ");
            else if (sum.Length > 0)
                sum.Append(" + ");
            sum.Append(weight.Abs() == 1 ? name : $"{WithoutPi(weight.Abs())} × {name}");
        }
        return sum.ToString();
    }

    private static string WithoutPi(Polynomial weight) =>
        weight.IsRational ? weight.Show() : $"{weight.ToDecimalString(6)}…";
}
