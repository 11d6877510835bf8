using System.CommandLine;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Rounding;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Options;

/// <summary>What is put to the test: an arithmetic, or a solver. Both are null if neither was named.</summary>
internal sealed record SuspectSettings(IReadOnlyList<Arithmetic>? Arithmetics, SolverUnderTest? Solver)
{
    public static readonly Option<IReadOnlyList<Arithmetic>> ArithmeticOption = Typed.Parsed(
        "--arithmetic",
        "A",
        "binary16, bfloat16, binary32, binary64 (default), binary128, scale:N or pi:R.",
        text => text == "all" ? Arithmetic.Usual : [Arithmetic.Parse(text)]
    );

    /// <summary>The solver, or else the one arithmetic.</summary>
    public Suspect Suspect
    {
        get
        {
            if (Solver is not null)
                return Solver;
            if (Arithmetics is { Count: > 1 })
                throw new InputException($"{Setting.Arithmetic}: 'all' is for compare. Name one, such as binary32.");
            return Arithmetics?[0] ?? Arithmetic.Binary64;
        }
    }

    public static SuspectSettings Of(ParseResult line)
    {
        if (!line.Has(SolverOptions.Command))
        {
            var describing = SolverOptions
                .Group.Options.Concat(LimitOptions.Group.Options)
                .Append(SolverOptions.Maximize);
            if (describing.FirstOrDefault(line.Has) is { } stray)
                throw new InputException($"{stray.Name} describes a solver. Name it with {Setting.Solver} 'CMD {{}}'.");
            return new(line.Get(ArithmeticOption), null);
        }
        if (line.Has(ArithmeticOption))
            throw new InputException($"{Setting.Arithmetic} and {Setting.Solver} ask different questions. Give one.");
        return new(null, LimitOptions.AddTo(SolverOptions.Of(line), line));
    }

    /// <summary>
    /// For the problem or case that a command is given. A solver's case is sent again just as it was. Gains go to a
    /// solver as they are in a form that is its own, and as costs in any other.
    /// </summary>
    public SuspectSettings For(ProblemSettings source, Case? found)
    {
        if (Solver is null)
            return this;
        bool maximizes = source.Opening.Reading.Maximizes && !Solver.Protocol.IsGeneral;
        return this with { Solver = (Solver with { Maximizes = maximizes }).Repeating(found?.Trial) };
    }
}
