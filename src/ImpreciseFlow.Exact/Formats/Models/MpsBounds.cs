using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks.Models.Extraction;

namespace ImpreciseFlow.Exact.Formats.Models;

/// <summary>Reads the BOUNDS section of MPS, and settles what it leaves open.</summary>
internal sealed class MpsBounds(ModelBuilder model, NumberReader numbers)
{
    private static readonly string[] Kinds = ["UP", "LO", "FX", "UI", "LI", "SC", "SI", "FR", "MI", "PL", "BV"];

    /// <summary>Returns whether the line names its set, in its second field.</summary>
    public bool Read(scoped in MpsLine line)
    {
        string kind = KindOf(line);
        bool needsNumber = kind is "UP" or "LO" or "FX" or "UI" or "LI";
        if (line.Count > 4 || line.Count < (needsNumber ? 3 : 2))
            throw new InputException("this line is not as MPS has it. Write 'KIND SET VARIABLE NUMBER'.");
        bool namesSet =
            line.Count == 4 || (line.Count == 3 && !needsNumber && model.Variables.Find(line[2]) is not null);
        int field = namesSet ? 2 : 1;
        if (model.Find(line[field]) is not { } variable)
        {
            string name = InputException.Quote(line.Text(field));
            throw new InputException($"there is no variable {name}. List it under COLUMNS.");
        }
        if (kind is "SC" or "SI")
            throw RowGraph.NoNetwork($"variable {line.Text(field)} is semi-continuous");
        var number = needsNumber ? ModelNumber.Parse(line[field + 1], numbers).OrInfinite() : default;
        Apply(kind, number, variable);
        return namesSet;
    }

    public void Finish()
    {
        for (int index = 0; index < model.Variables.Count; index++)
        {
            ref var variable = ref model[index];
            if (variable.Upper.Sign < 0 && !variable.StatesLower)
            {
                variable.Lower = -ModelNumber.Infinity;
                model.AssumeOnce(
                    "a variable with only a negative upper bound has no lower bound",
                    model.Variables[index],
                    "HiGHS, SCIP and GLPK keep 0. To be sure, give it a bound MI or LO"
                );
            }
            if (variable is { IsInteger: true, StatesLower: false, StatesUpper: false })
            {
                model.AssumeOnce(
                    "an integer variable without bounds has no upper bound",
                    model.Variables[index],
                    "HiGHS, SCIP, CBC and GLPK take it for binary. To be sure, give it a bound PL or BV"
                );
            }
            if (variable is { IsInteger: true, HasIntegerBound: false, StatesLower: true, StatesUpper: false })
                model.CappedByGlpk.Add(index);
        }
    }

    private static string KindOf(scoped in MpsLine line)
    {
        foreach (string kind in Kinds)
        {
            if (line.Is(0, kind))
                return kind;
        }
        throw new InputException(
            $"{InputException.Quote(line.Text(0))} is no bound. Use one of: {string.Join(", ", Kinds)}."
        );
    }

    private void Apply(string kind, ModelNumber number, int index)
    {
        (ModelNumber? Lower, ModelNumber? Upper) stated = kind switch
        {
            "UP" or "UI" => (null, number),
            "LO" or "LI" => (number, null),
            "FX" => (number, number),
            "FR" => (-ModelNumber.Infinity, ModelNumber.Infinity),
            "MI" => (-ModelNumber.Infinity, null),
            "PL" => (null, ModelNumber.Infinity),
            _ => (default(ModelNumber), ModelNumber.One),
        };
        ref var variable = ref model[index];
        var before = variable;
        variable.Lower = stated.Lower ?? variable.Lower;
        variable.Upper = stated.Upper ?? variable.Upper;
        variable.StatesLower |= stated.Lower is not null;
        variable.StatesUpper |= stated.Upper is not null;
        variable.HasIntegerBound |= kind is "UI" or "LI" or "BV";
        variable.IsInteger |= variable.HasIntegerBound;

        bool restates =
            (stated.Lower is not null && before.StatesLower) || (stated.Upper is not null && before.StatesUpper);
        if (restates && !AllowTheSame(before, variable))
        {
            model.AssumeOnce(
                "the last of two bounds on one side holds",
                model.Variables[index],
                "HiGHS keeps the first. To be sure, remove one"
            );
        }
    }

    private static bool AllowTheSame(ModelBuilder.Variable first, ModelBuilder.Variable second) =>
        first.Lower.IsSameAs(second.Lower) && first.Upper.IsSameAs(second.Upper) && first.IsInteger == second.IsInteger;
}
