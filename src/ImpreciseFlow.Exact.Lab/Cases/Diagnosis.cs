using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Lab.Cases;

/// <summary>The kinds of failure, from the gravest.</summary>
internal enum Gravity
{
    Crash,
    Hang,
    WrongStatus,
    InfeasibleFlow,
    SuboptimalFlow,
    WrongTotal,
    WrongDuals,
    SlightlyInfeasible,
    SlightlySuboptimal,
}

/// <summary>What a failure seems due to, as far as shows from outside. Cases are grouped by it.</summary>
internal sealed partial record Diagnosis(Gravity Gravity, string Text)
{
    public static Diagnosis Of(SolverFinding finding)
    {
        var trial = finding.Trial;
        Diagnosis diagnosis = trial.Failure switch
        {
            SolverFailure.Crash => new(Gravity.Crash, $"Crash: {Numbers().Replace(trial.Reason, "N")}"),
            SolverFailure.Timeout => new(Gravity.Hang, "Hang"),
            SolverFailure.WrongStatus => new(Gravity.WrongStatus, $"Wrong status: {trial.Reason}"),
            SolverFailure.Violated when IsSlight(trial) => new(
                Gravity.SlightlyInfeasible,
                "Infeasible in the last digits"
            ),
            SolverFailure.Violated => new(Gravity.InfeasibleFlow, "Infeasible flow"),
            SolverFailure.Suboptimal when IsSlight(trial) => new(
                Gravity.SlightlySuboptimal,
                "Suboptimal in the last digits"
            ),
            SolverFailure.Suboptimal => new(Gravity.SuboptimalFlow, "Suboptimal flow"),
            SolverFailure.WrongDuals => new(Gravity.WrongDuals, "Wrong dual values"),
            _ when trial.Judgement!.Claim.PrintedAmounts.Count > 0 => new(Gravity.WrongTotal, "Wrong amount or total"),
            _ => new(Gravity.WrongTotal, "Wrong total"),
        };
        if (trial.Prelude.Count > 0 || finding.SeenAfter is not null)
            return diagnosis with { Text = $"{diagnosis.Text}, after earlier problems" };
        if (finding.Needs != Traits.None)
            return diagnosis with { Text = $"{diagnosis.Text}, with {finding.Needs.InWords()}" };
        return diagnosis;
    }

    /// <summary>The gravest first, and in each group the smallest first.</summary>
    public static List<(Diagnosis Diagnosis, List<Case> Cases)> Group(IEnumerable<Case> cases)
    {
        var groups = cases.GroupBy(found => found.Finding.Diagnosis).OrderBy(group => group.Key.Gravity);
        return
        [
            .. groups.Select(group => (group.Key, group.OrderBy(found => found.Problem.Network.ArcCount).ToList())),
        ];
    }

    /// <summary>The options that would have left out all these cases, if each needs large numbers. Else null.</summary>
    public static string? LimitsThatExclude(IReadOnlyList<Case> cases)
    {
        const int Large = 30_000;
        var problems = cases.Select(found => found.Finding).OfType<SolverFinding>().Select(finding => finding.Problem);
        var sizes = problems.Select(problem => (Cost: LargestCost(problem), Amount: LargestAmount(problem))).ToList();
        if (sizes.Count == 0 || sizes.Exists(size => size.Cost <= Large && size.Amount <= Large))
            return null;
        var byCost = sizes.ToLookup(size => size.Cost >= size.Amount);
        static string? Option(string name, IEnumerable<Rational> values) =>
            values.Any() ? $"{name} 1e{(values.Min() - 1).FloorLog(10)}" : null;
        string?[] options =
        [
            Option("--max-cost", byCost[true].Select(size => size.Cost)),
            Option("--max-amount", byCost[false].Select(size => size.Amount)),
        ];
        return string.Join(' ', options.OfType<string>());
    }

    private static Rational LargestCost(Problem problem) =>
        problem.CrispCosts.Coefficients(0).Select(cost => cost.Abs()).Append(0).Max();

    private static Rational LargestAmount(Problem problem) =>
        problem.Network.NonZeroAmounts.Select(amount => amount.Abs()).Append(0).Max();

    /// <summary>Whether the error is below a millionth of the problem's largest number of its kind, or of 1.</summary>
    private static bool IsSlight(SolverTrial trial)
    {
        var judgement = trial.Judgement!;
        if (judgement.Gap is { } gap)
            return gap[0] * 1_000_000 < Rational.Max(1, trial.Truth.Objective[0].Abs());
        var miss = judgement.Violations.Max(violation => violation.Amount.Abs());
        return miss * 1_000_000 < Rational.Max(1, LargestAmount(trial.Input.Seen));
    }

    /// <summary>Addresses, indexes and sizes, which differ from case to case. An exit code does not.</summary>
    [GeneratedRegex(@"(?<!code |\w)(0x[0-9a-f]+|[0-9]+)")]
    private static partial Regex Numbers();
}
