using System.Text;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks.Models.Extraction;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats.Models;

/// <summary>
/// Reads free and fixed MPS. Where solvers read a file in different ways, the commonest is an assumption.
/// </summary>
internal sealed class MpsReader
{
    private static readonly string[] Linear =
    [
        "NAME",
        "OBJSENSE",
        "OBJNAME",
        "ROWS",
        "LAZYCONS",
        "COLUMNS",
        "RHS",
        "RANGES",
        "BOUNDS",
    ];

    private readonly SourceText source;
    private readonly bool isFixed;
    private readonly NumberReader numbers;
    private readonly ModelBuilder model;
    private readonly MpsBounds bounds;
    private readonly List<Row> rows = [];
    private readonly Dictionary<string, byte[]> setNames = [];
    private string section = "";
    private string? objectiveName;
    private int? objective;
    private bool isAmongIntegers;
    private bool? commentMaximizes;

    private MpsReader(SourceText source, bool isFixed)
    {
        this.source = source;
        this.isFixed = isFixed;
        numbers = NumberReader.ForPrograms(source.Options);
        model = new(source) { StatesOrder = true };
        bounds = new(model, numbers);
    }

    /// <summary>Whether the first lines that are no comments begin sections, and one of them is ROWS.</summary>
    public static bool Recognises(SourceText source)
    {
        var line = new LineScanner(source.Bytes.Span);
        for (int count = 0; count < 8 && !line.AtEnd; line.NextLine())
        {
            if (line.Peek() is (byte)'\n' or (byte)'*')
                continue;
            string word = line.Field().ToUpperInvariant();
            if (word == "ROWS")
                return line.AtLineEnd();
            if (count == 0 && !Linear.Contains(word))
                return false;
            count++;
        }
        return false;
    }

    /// <summary>Only names with blanks need the fixed columns, and they never pass as free MPS.</summary>
    public static ModelBuilder Read(SourceText source)
    {
        try
        {
            return new MpsReader(source, isFixed: false).Read();
        }
        catch (InputException asFree)
        {
            try
            {
                return new MpsReader(source, isFixed: true).Read();
            }
            catch (InputException)
            {
                throw asFree;
            }
        }
    }

    private static InputException Malformed(string shape) => new($"this line is not as MPS has it. Write '{shape}'.");

    private ModelBuilder Read()
    {
        var text = source.Bytes.Span;
        foreach (var range in text.Split((byte)'\n'))
        {
            try
            {
                ReadLine(text[range]);
            }
            catch (InputException error)
            {
                throw error.At(source.Place(range.Start.Value));
            }
        }
        if (section != "ENDATA")
        {
            throw new InputException(
                $"{source.Name}: there is no line ENDATA, so it may be cut short. Get the whole file."
            );
        }
        return InputException.Within(source.Name, Finish);
    }

    private void ReadLine(ReadOnlySpan<byte> text)
    {
        if (text is [(byte)'*', ..])
            ReadComment(Encoding.UTF8.GetString(text).Trim().ToUpperInvariant());
        else if (text.ContainsAnyExcept(" \t\r"u8) && !TryBeginSection(text))
            ReadEntry(new(text, isFixed && section is not ("OBJSENSE" or "OBJNAME")));
    }

    /// <summary>PuLP states the sense only in a comment.</summary>
    private void ReadComment(string comment)
    {
        if (comment.StartsWith("*SENSE:", StringComparison.Ordinal))
            commentMaximizes = comment.StartsWith("*SENSE:MAX", StringComparison.Ordinal);
    }

    /// <summary>
    /// A section's name begins its line. Some free files begin entries so too, and those have more fields.
    /// </summary>
    private bool TryBeginSection(ReadOnlySpan<byte> text)
    {
        if (text[0] is (byte)' ' or (byte)'\t')
            return false;
        var line = new LineScanner(text);
        string word = line.Field().ToUpperInvariant();
        string rest = line.RestAsText();
        bool takesMore =
            rows.Count == 0
                ? word is "NAME" or "OBJSENSE" or "OBJNAME"
                : word is "QSECTION" or "QCMATRIX" or "CSECTION";
        bool isSense = section == "OBJSENSE" && model.Maximizes is null;
        if (section == "ENDATA" || isSense || (rest != "" && !takesMore))
            return false;
        section = word;
        if (rest != "" && word is "OBJSENSE" or "OBJNAME")
            ReadEntry(new(Encoding.UTF8.GetBytes(rest), isFixed: false));
        return true;
    }

    private void ReadEntry(scoped in MpsLine line)
    {
        switch (section)
        {
            case "OBJSENSE":
                model.Maximizes = ReadSense(line.Text(0));
                break;
            case "OBJNAME":
                objectiveName = line.Text(0);
                break;
            case "ROWS" or "LAZYCONS":
                ReadRow(line);
                break;
            case "COLUMNS":
                ReadColumn(line);
                break;
            case "RHS" or "RANGES":
                ReadRightSides(line);
                break;
            case "BOUNDS":
                RequireOneSet(bounds.Read(line) ? line[1] : []);
                break;
            case "" or "NAME" or "ENDATA":
                throw new InputException("this line is in no section of the model. Remove it, or begin it with *.");
            default:
                string names = string.Join(' ', line.Text(0), line.Count > 1 ? line.Text(1) : "").Trim();
                string what = section.StartsWith('Q') ? "quadratic terms" : "what is no linear row";
                throw RowGraph.NoNetwork($"its section {section} has {what}, first {InputException.Quote(names)}");
        }
    }

    private static bool ReadSense(string word) =>
        word.ToUpperInvariant() switch
        {
            "MAX" or "MAXIMIZE" or "MAXIMISE" => true,
            "MIN" or "MINIMIZE" or "MINIMISE" => false,
            _ => throw new InputException($"{InputException.Quote(word)} is no sense. Write MIN or MAX."),
        };

    private void ReadRow(scoped in MpsLine line)
    {
        char kind = line[0].Length == 1 ? char.ToUpperInvariant((char)line[0][0]) : '?';
        if (line.Count != 2 || kind is not ('N' or 'E' or 'L' or 'G'))
            throw Malformed("N|E|L|G ROW");
        int row = model.AddRow(line[1]);
        rows.Add(new(kind));
        if (kind == 'N' && objective is null && (objectiveName is null || objectiveName == line.Text(1)))
            objective = row;
    }

    private void ReadColumn(scoped in MpsLine line)
    {
        if (line.Is(1, "'MARKER'") || line.Is(2, "'MARKER'"))
        {
            isAmongIntegers = line.Is(2, "'INTORG'");
            if (!isAmongIntegers && !line.Is(2, "'INTEND'"))
                throw RowGraph.NoNetwork($"the marker {line.Text(0)} is not for integers, but for an SOS or the like");
            return;
        }
        if (line.Count is not (3 or 5))
            throw Malformed("VARIABLE ROW NUMBER");
        int variable = model.Mention(line[0]);
        model[variable].IsInteger |= isAmongIntegers;
        for (int field = 1; field < line.Count; field += 2)
        {
            int row = RowOf(line, field);
            var coefficient = ModelNumber.Parse(line[field + 1], numbers).Finite();
            if (row != objective)
                model.AddTerm(row, variable, coefficient);
            else if (model[variable].Cost.Sign == 0)
                model[variable].Cost = coefficient;
            else
                throw model.Repeated(variable, line.Text(field));
        }
    }

    private int RowOf(scoped in MpsLine line, int field) =>
        model.Rows.Find(line[field])
        ?? throw new InputException($"there is no row {InputException.Quote(line.Text(field))}. List it under ROWS.");

    /// <summary>The set's name may be left out, and the count of the fields then is even.</summary>
    private void ReadRightSides(scoped in MpsLine line)
    {
        if (line.Count is < 2 or > 5)
            throw Malformed("SET ROW NUMBER");
        RequireOneSet(line.Count % 2 == 1 ? line[0] : []);
        for (int field = line.Count % 2; field < line.Count; field += 2)
        {
            int index = RowOf(line, field);
            var row = rows[index];
            var number = ModelNumber.Parse(line[field + 1], numbers).OrInfinite();
            if ((section == "RHS" ? row.RightSide : row.Range) is not null)
                throw new InputException($"row {line.Text(field)} is twice under {section}. Keep one.");
            rows[index] = section == "RHS" ? row with { RightSide = number } : row with { Range = number };
        }
    }

    private void RequireOneSet(scoped ReadOnlySpan<byte> name)
    {
        if (name.IsEmpty)
            return;
        if (setNames.TryAdd(section, name.ToArray()) || name.SequenceEqual(setNames[section]))
            return;
        throw new InputException($"this begins a second set under {section}, and solvers differ on those. Keep one.");
    }

    private ModelBuilder Finish()
    {
        if (objectiveName is not null && objective is null)
            throw new InputException($"there is no free row {InputException.Quote(objectiveName)}. Correct OBJNAME.");
        foreach (var (index, row) in rows.Index())
            model.BoundsOfRow(index) = row.Bounds();
        bounds.Finish();
        if (objective is { } costs && rows[costs].RightSide is { Sign: not 0 } negated)
        {
            model.Constant = -negated.Finite();
            model.HasDisputedConstant = true;
            model.Assumed.Add("the objective's constant is the negative of its RHS, as for most solvers but not GLPK");
        }
        if (model.Maximizes is null && commentMaximizes == true && !source.Options.Maximizes)
        {
            model.Maximizes = true;
            model.Assumed.Add(
                $"the objective is maximised, which only a comment says. To be sure, give {Setting.Maximize}"
            );
        }
        if (rows.Count(row => row.Kind == 'N') > 1 && objectiveName is null)
        {
            model.Assumed.Add(
                $"of the free rows, {model.Rows[objective!.Value]} is the objective, and the others say nothing"
            );
        }
        return model;
    }

    private readonly record struct Row(char Kind, ModelNumber? RightSide = null, ModelNumber? Range = null)
    {
        /// <summary>A range reaches away from an inequality's bound, and from an equation's by its own sign.</summary>
        public (ModelNumber Lower, ModelNumber Upper) Bounds()
        {
            var end = RightSide ?? default;
            var range = Range ?? (Kind == 'E' ? default : ModelNumber.Infinity);
            var reach = range.Sign < 0 ? -range : range;
            if (Kind == 'N')
                return (-ModelNumber.Infinity, ModelNumber.Infinity);
            bool reachesDown = Kind == 'L' || (Kind == 'E' && range.Sign < 0);
            return reachesDown ? (-reach + end, end) : (end, reach + end);
        }
    }
}
