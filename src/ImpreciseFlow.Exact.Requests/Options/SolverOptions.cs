using System.CommandLine;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Options;

/// <summary>The options that say how to talk to a solver.</summary>
internal static class SolverOptions
{
    public static readonly Option<string?> Command = Typed.Text(
        "--solver",
        "'CMD {}'",
        "A solver to run: {} is the problem's file, and it prints the answer."
    );

    /// <summary>For commands that read no problem. In the others, <c>--maximize</c> speaks of that.</summary>
    public static readonly Option<bool> Maximize = Typed.Flag("--maximize", "The solver seeks the greatest gain.");

    private static readonly Option<SentForm?> Send = Typed.Choice<SentForm>(
        "--send",
        string.Join('|', Enum.GetValues<SentForm>().Select(form => form.Name())),
        "The form of the file at {}. Default: dimacs, or that of the case."
    );
    private static readonly Option<ProblemShape?> Shape = Typed.Choice<ProblemShape>(
        "--shape",
        "st|max-flow|transport|assignment",
        "The solver takes only problems of this shape."
    );
    private static readonly Option<bool> Resident = Typed.Flag(
        "--resident",
        "The solver stays: it reads a path from each line of its input, and prints the solution and a line 'end'."
    );
    private static readonly Option<bool> CheckTotal = Typed.Flag(
        "--check-total",
        "A wrong printed total is a failure."
    );
    private static readonly Option<bool> Duals = Typed.Flag(
        "--duals",
        "Dual values that do not prove the optimum are a failure."
    );
    private static readonly Option<Rational?> Tolerance = Typed.Tolerance(
        "--tolerance",
        "A flow that is this close to right is no failure."
    );
    private static readonly Option<TimeSpan?> Timeout = Typed.Seconds(
        "--solver-timeout",
        "The time allowed for each run of the solver. Default: 5."
    );
    private static readonly Option<string?> Name = Typed.Text(
        "--solver-name",
        "TEXT",
        "What to call the solver, such as its name and version."
    );

    public static OptionGroup Group =>
        new(
            "Talking to the solver",
            Send,
            Shape,
            AnswerOptions.Form,
            AnswerOptions.CountFrom,
            Resident,
            Tolerance,
            CheckTotal,
            Duals,
            Timeout,
            Name
        );

    public static SolverUnderTest Of(ParseResult line)
    {
        if (line.Get(Command) is not { } command)
            throw new InputException("no solver is named. Give --solver 'CMD {}', where {} is the problem's file.");
        var solver = InputException.Within(Command.Name, () =>
            line.Get(Resident) ? SolverUnderTest.FromResidentCommand(command) : SolverUnderTest.FromCommand(command)
        );
        return solver with
        {
            Name = line.Get(Name) ?? solver.Name,
            Timeout = line.Get(Timeout) ?? solver.Timeout,
            Send = line.Get(Send),
            Shape = ShapeOf(line.Get(Send), line.Get(Shape)),
            Maximizes = line.Get(Maximize),
            Hints = new() { Form = line.Get(AnswerOptions.Form), CountFrom = line.Get(AnswerOptions.CountFrom) },
            Tolerance = line.Get(Tolerance),
            ChecksTotal = line.Get(CheckTotal),
            ChecksDuals = line.Get(Duals),
        };
    }

    /// <summary>These options, as they were given.</summary>
    public static IEnumerable<string> Given(ParseResult line)
    {
        foreach (var option in Group.Options.Prepend(Command).Append(Maximize).Where(line.Has))
        {
            yield return option.Name;
            foreach (var token in line.GetResult(option)!.Tokens)
                yield return token.Value;
        }
    }

    private static ProblemShape ShapeOf(SentForm? form, ProblemShape? shape)
    {
        if (form == SentForm.Edges && shape is not (null or ProblemShape.MaxFlow))
            throw new InputException($"{Setting.Send.Is("edges")} asks for a maximum flow. Leave out {Setting.Shape}.");
        if (form == SentForm.Matrix && shape?.IsMatrix() == false)
        {
            throw new InputException(
                $"{Setting.Send.Is("matrix")} holds no network. Give {Setting.Shape} assignment or transport."
            );
        }
        return form switch
        {
            SentForm.Edges => ProblemShape.MaxFlow,
            SentForm.Matrix => shape ?? ProblemShape.Assignment,
            _ => shape ?? ProblemShape.Any,
        };
    }
}
