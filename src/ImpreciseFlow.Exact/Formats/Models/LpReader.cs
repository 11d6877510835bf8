using System.Text;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks.Models.Extraction;

namespace ImpreciseFlow.Exact.Formats.Models;

/// <summary>Reads CPLEX LP. Whatever is not linear is refused, and nothing is passed over.</summary>
internal ref struct LpReader(SourceText source)
{
    /// <summary>Stands for the objective where a row's number would.</summary>
    private const int Objective = -1;

    private readonly ModelBuilder model = new(source) { SumsRepeatedTerms = true };
    private readonly List<Range> keywords = [];
    private LpScanner scanner = new(source.Bytes.Span, NumberReader.ForPrograms(source.Options));

    /// <summary>Whether the first word is a sense, and some line is a later section's.</summary>
    public static bool Recognises(SourceText source)
    {
        var scanner = new LpScanner(source.Bytes.Span, new(source.Options));
        if (scanner.TakeSection() is not (LpSection.Minimize or LpSection.Maximize))
            return false;
        // A table's first header may be "min" too.
        while (scanner.Peek() != 0 && !scanner.IsAtSection())
            scanner.SkipLine();
        return scanner.Peek() != 0;
    }

    public ModelBuilder Read()
    {
        try
        {
            ReadObjective();
            var section = ReadSection(after: null);
            while (section != LpSection.End)
                section = ReadSection(after: section);
            if (scanner.Peek() != 0)
                throw Unexpected("nothing after End");
        }
        catch (InputException error)
        {
            throw error.At(source.Place(scanner.Position));
        }
        foreach (var keyword in keywords)
            RequireNoVariable(keyword);
        for (int variable = 0; variable < model.Variables.Count; variable++)
        {
            if (model[variable].IsBinary)
                BoundBinary(variable);
        }
        ReadConstantInComment();
        return model;
    }

    private static (ModelNumber Lower, ModelNumber Upper) Bounded(
        (ModelNumber Lower, ModelNumber Upper) bounds,
        int relation,
        ModelNumber end
    ) => (relation >= 0 ? end : bounds.Lower, relation <= 0 ? end : bounds.Upper);

    private InputException Unexpected(string expected) =>
        new($"CPLEX LP has {expected} here, and not {scanner.Upcoming()}. Correct it, or write the model again.");

    private void ReadObjective()
    {
        var sense = scanner.TakeSection();
        if (sense is not (LpSection.Minimize or LpSection.Maximize))
            throw Unexpected("Minimize or Maximize");
        model.Maximizes = sense == LpSection.Maximize;
        if (!scanner.IsAtSection())
            scanner.TakeLabel();
        model.Constant = ReadSum(Objective);
    }

    private LpSection ReadSection(LpSection? after)
    {
        if (scanner.Peek() == 0)
            throw new InputException("the model has no line End, so it may be cut short. Get the whole file.");
        int start = scanner.Position;
        var section = scanner.TakeSection();
        keywords.Add(start..scanner.Position);
        if (section is null or LpSection.Minimize or LpSection.Maximize)
            throw Unexpected("a sign, or a section such as Subject To");
        // A solver that takes the word for a variable goes on with the section before.
        if (section == LpSection.Int && after is not (LpSection.Generals or LpSection.Int))
        {
            model.AssumeOnce(
                "Int begins a section of integer variables",
                scanner.Upcoming(),
                "HiGHS and CBC take it for a variable. To be sure, write Generals"
            );
        }
        while (section != LpSection.End && scanner.Peek() != 0 && !scanner.IsAtSection())
            ReadEntry(section.Value);
        return section.Value;
    }

    /// <summary>Solvers differ on which is meant, and each reading changes the model.</summary>
    private readonly void RequireNoVariable(Range keyword)
    {
        if (model.Find(source.Bytes.Span[keyword]) is { } variable)
        {
            string name = InputException.Quote(model.Variables[variable]);
            throw new InputException(
                $"{source.Place(keyword.Start.Value)}: {name} may be the variable, or begin a section. "
                    + "Give the variable another name."
            );
        }
    }

    private void ReadEntry(LpSection section)
    {
        switch (section)
        {
            case LpSection.Rows:
                ReadRow();
                break;
            case LpSection.Bounds:
                ReadBound();
                break;
            case LpSection.Generals or LpSection.Int:
                model[ReadVariable()].IsInteger = true;
                break;
            case LpSection.Binaries:
                model[ReadVariable()].IsBinary = true;
                break;
            case LpSection.SemiContinuous:
                throw RowGraph.NoNetwork($"variable {model.Variables[ReadVariable()]} is semi-continuous");
            case LpSection.Sos:
                throw RowGraph.NoNetwork($"it has the SOS constraint {scanner.Upcoming()}");
            default:
                throw RowGraph.NoNetwork($"it has {scanner.Upcoming()}, which is no linear row");
        }
    }

    /// <summary>Adds the terms to a row, and returns the sum of the numbers that stand alone.</summary>
    private ModelNumber ReadSum(int row)
    {
        ModelNumber constant = default;
        for (bool isFirst = true; ; isFirst = false)
        {
            int sign = scanner.TakeSigns();
            RequireLinear(row);
            if (sign == 0 && (!isFirst || scanner.IsAtSection()))
                return constant;
            var number = scanner.TakeNumber();
            var coefficient = sign < 0 ? -(number ?? ModelNumber.One) : number ?? ModelNumber.One;
            bool isProduct = number is not null && scanner.Take('*');
            bool standsAlone = number is not null && !isProduct && scanner.IsAtSection();
            var name = standsAlone ? [] : scanner.TakeName();
            if (name.IsEmpty && number is null && sign == 0)
                return constant;
            if (name.IsEmpty && (number is null || isProduct))
                throw Unexpected("a number or a variable");
            if (name.IsEmpty)
                constant += coefficient;
            else if (row == Objective)
                AddCost(model.Mention(name), coefficient);
            else
                model.AddTerm(row, (scanner.Position - name.Length)..scanner.Position, coefficient);
        }
    }

    private readonly void AddCost(int variable, ModelNumber coefficient)
    {
        if (model[variable].Cost.Sign != 0)
        {
            model.AssumeOnce(
                "a variable that is twice in the objective has the sum of its costs",
                model.Variables[variable],
                "HiGHS keeps only one. To be sure, write it once"
            );
        }
        model[variable].Cost += coefficient;
    }

    private void RequireLinear(int row)
    {
        if (scanner.Peek() is not ((byte)'[' or (byte)'^' or (byte)'*'))
            return;
        string where = row == Objective ? "the objective" : $"row {model.Rows[row]}";
        throw RowGraph.NoNetwork($"{where} has the quadratic term {scanner.Upcoming()}");
    }

    private void ReadRow()
    {
        var label = scanner.TakeLabel();
        // No name in this format has a blank, so this one is nobody else's.
        int row = model.AddRow(label.IsEmpty ? Encoding.UTF8.GetBytes($"no. {model.Rows.Count + 1}") : label);
        var left = TakeLeftBound();
        var constant = ReadSum(row);
        if (constant.Sign != 0)
        {
            model.AssumeOnce(
                "a constant on the left of a row counts",
                $"row {model.Rows[row]}",
                "HiGHS and CBC drop it. To be sure, move it to the right"
            );
        }
        if (scanner.TakeRelation() is not { } relation)
            throw Unexpected("a sign, or one of <=, >= and =");
        if (scanner.TakeBound() is not { } right)
            throw Unexpected("a number, with all variables on the left,");
        var bounds = Bounded(model.BoundsOfRow(row), relation, right + -constant);
        if (left is var (leftRelation, end))
        {
            if (leftRelation != -relation || relation == 0)
                throw new InputException("the two relations of a range must point one way. Write 1 <= x + y <= 2.");
            bounds = Bounded(bounds, leftRelation, end + -constant);
        }
        model.BoundsOfRow(row) = bounds;
        RequireEndOfRow(row);
    }

    /// <summary>What follows on the line would otherwise be taken for the next row.</summary>
    private void RequireEndOfRow(int row)
    {
        if (scanner.Peek() == 0 || scanner.IsAtLineStart || scanner.IsAtLabel())
            return;
        var ahead = scanner;
        if (ahead.Take('-') && ahead.Take('>'))
            throw RowGraph.NoNetwork($"row {model.Rows[row]} is an indicator constraint");
        throw Unexpected("the end of the row, with all variables on the left,");
    }

    /// <summary>Such as "3 &lt;=", as the relation in which what follows stands to the number.</summary>
    private (int Relation, ModelNumber End)? TakeLeftBound()
    {
        var start = scanner;
        if (scanner.TakeBound() is { } end && scanner.TakeRelation() is { } relation)
            return (-relation, end);
        scanner = start;
        return null;
    }

    private int ReadVariable()
    {
        var name = scanner.TakeName();
        if (name.IsEmpty)
            throw Unexpected("a variable");
        return model.Mention(name);
    }

    private void ReadBound()
    {
        var left = TakeLeftBound();
        int variable = ReadVariable();
        if (left is var (leftRelation, leftEnd))
            Bound(variable, leftRelation, leftEnd);
        if (scanner.TakeRelation() is { } relation)
        {
            Bound(variable, relation, scanner.TakeBound() ?? throw Unexpected("a number"));
        }
        else if (left is null)
        {
            if (!scanner.TakeWord("free"))
                throw Unexpected("a relation, or the word free,");
            MakeFree(variable);
        }
    }

    private readonly void Bound(int index, int relation, ModelNumber end)
    {
        ref var variable = ref model[index];
        bool resetsLower = relation >= 0 && end.Sign == 0 && variable.Lower.Sign != 0;
        bool resetsUpper = relation <= 0 && end.IsInfinite && !variable.Upper.IsInfinite;
        if (resetsLower || resetsUpper)
        {
            model.AssumeOnce(
                "the last of two bounds on one side holds",
                model.Variables[index],
                "SCIP keeps the first if the last is 0 or infinite. To be sure, remove one"
            );
        }
        (variable.Lower, variable.Upper) = Bounded((variable.Lower, variable.Upper), relation, end);
        variable.StatesLower |= relation >= 0;
        variable.StatesUpper |= relation <= 0;
    }

    /// <summary>
    /// CBC writes an upper bound and then "free" for no lower one. GLPK then forgets the upper bound.
    /// </summary>
    private readonly void MakeFree(int index)
    {
        ref var variable = ref model[index];
        variable.Lower = -ModelNumber.Infinity;
        variable.StatesLower = true;
        if (!variable.Upper.IsInfinite)
        {
            model.AssumeOnce(
                "a free variable keeps an upper bound that was stated before",
                model.Variables[index],
                "HiGHS and GLPK forget it. To be sure, write -inf as its lower bound"
            );
        }
    }

    /// <summary>Solvers agree on stated bounds within 0 and 1, whichever section comes first.</summary>
    private readonly void BoundBinary(int index)
    {
        ref var variable = ref model[index];
        bool keepsLower = variable.Lower.Sign >= 0;
        bool keepsUpper = !variable.Upper.IsInfinite && variable.Upper.Value <= 1;
        if (!keepsLower || (variable.StatesUpper && !keepsUpper))
        {
            model.AssumeOnce(
                "a binary variable is 0 or 1 though its stated bounds are wider",
                model.Variables[index],
                "HiGHS and GLPK keep the stated ones. To be sure, remove them, or list it under Generals"
            );
        }
        variable.IsInteger = true;
        variable.Lower = keepsLower ? variable.Lower : default;
        variable.Upper = keepsUpper ? variable.Upper : ModelNumber.One;
    }

    /// <summary>GLPK writes the constant only there, and reads the file back without it.</summary>
    private readonly void ReadConstantInComment()
    {
        var opening = @"\* constant term = "u8;
        var text = source.Bytes.Span;
        int start = text.IndexOf(opening);
        if (start < 0)
            return;
        string number = new LineScanner(text, start + opening.Length).Field();
        var options = source.Options;
        model.Constant += InputException.Within(source.Place(start), () =>
            ModelNumber.Parse(Encoding.UTF8.GetBytes(number), NumberReader.ForPrograms(options)).Finite()
        );
        model.HasDisputedConstant = true;
        model.Assumed.Add($"the objective has the constant {number}, which only a comment states");
    }
}
