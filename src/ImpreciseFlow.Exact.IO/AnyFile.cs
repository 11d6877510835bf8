using ImpreciseFlow.Exact.Formats.Forms;
using ImpreciseFlow.Exact.IO.NumPy;
using ImpreciseFlow.Exact.IO.Tables;
using ImpreciseFlow.Exact.IO.Workbooks;
using ImpreciseFlow.Exact.Judging;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.IO;

/// <summary>
/// Opens a problem or an answer in any format that <c>iflow</c> reads. The content decides the format, never the name.
/// </summary>
public static class AnyFile
{
    /// <summary>Reads a problem.</summary>
    /// <exception cref="InputException">The file cannot be read, or is no valid problem.</exception>
    public static Problem ReadProblem(string path, OpenOptions? options = null)
    {
        options ??= new();
        // The fields of an answer are not looked for here.
        var unmet = options.Reading.Columns.Keys.Where(field => field is not ("flow" or "arc")).ToHashSet();
        var reading = options.Reading with { MetColumn = field => unmet.Remove(field) };
        var file = new InputFile(path, options with { Reading = reading });
        var problem = ProblemForm.Choose(ProblemForms(file), file.Name, reading) ?? throw NoProblem(file);
        bool tookGivenSupplies = file.HasTables && problem.Network.Question.Origin.Form == "arcs";
        if (!tookGivenSupplies)
            problem = WithSupplies(problem, file);
        if (options.Reading.Sheet is not null && !Workbook.Is(file.Bytes))
            throw new InputException($"{Setting.Sheet}: {file.Name} is no workbook. Leave the option out.");
        if (unmet.Except(["from", "to", "key"]).FirstOrDefault() is { } missing)
        {
            string header = InputException.Quote(options.Reading.Columns[missing]);
            throw new InputException(
                $"{Setting.Column}: {file.Name} has nothing called {header}. Spell it as the file does."
            );
        }
        return options.Pose(problem, file.Name);
    }

    /// <summary>
    /// Reads any solver's answer to a problem. What had to be assumed is in <see cref="Claim.Assumed"/>.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read, or is no answer to this problem.</exception>
    public static Claim ReadAnswer(string path, Problem problem, OpenOptions? options = null)
    {
        options ??= new();
        var stated = new AnswerFile(path, options).StatedFor(problem);
        return new AnswerCheck(problem, options.Reading.AnswerHints).ChooseReading(stated, options.Cancellation);
    }

    /// <summary>
    /// Decodes the file by the one syntax that it has, and gives the forms that this syntax can hold.
    /// </summary>
    private static ProblemForm[] ProblemForms(InputFile file)
    {
        var reading = file.Options.Reading;
        ForeignFormats.RefuseBinary(file);
        if (NumPyArrays.ProblemForms(file.Name, file.Bytes, reading) is { } ofArrays)
            return ofArrays;
        if (file.Text is not { } text)
            return TableForms.Of(file.Tables, ReadSupplies(file.Options), reading);
        if (MatrixMarket.Recognises(text))
            return new MatrixMarket(text).ProblemForms();
        if (GraphMl.Decode(text) is { } graph)
            return [graph];
        ForeignFormats.RefuseText(file);
        if (TextForms.Of(text) is [_, ..] ofText)
            return ofText;
        if (reading.ProblemForm == "edges")
            return [new EdgesForm(text)];
        return [.. TableForms.Of(file.Tables, ReadSupplies(file.Options), reading), new EdgesForm(text)];
    }

    private static InputException NoProblem(InputFile file) =>
        new(
            $"{file.Tables[0].Name}: this is not a problem file; it begins {file.Tables[0].LikelyHeader}. "
                + "Give DIMACS with a 'p min NODES ARCS' line; JSON with \"arcs\"; "
                + $"a table with the headers from, to and cost, or others with {Setting.Column}; "
                + "or a matrix of costs, which for transport has a last column supply and a last row demand."
        );

    private static GivenSupplies ReadSupplies(OpenOptions options)
    {
        if (options is { NodeTables.Count: > 0, Supplies: not null })
            throw new InputException($"{Setting.Nodes} and {Setting.Supply} both give the supplies. Keep one.");
        return new([.. options.NodeTables.SelectMany(path => new InputFile(path, options).Tables)], options.Supplies);
    }

    /// <summary>Supplies may be given beside any network that has none.</summary>
    private static Problem WithSupplies(Problem problem, InputFile file)
    {
        if (file.Options is { NodeTables.Count: 0, Supplies: null })
            return problem;
        if (problem.Network is not { Supplies.IsZero: true, Question: { IsRestated: false, Origin.Terminals: null } })
        {
            throw new InputException(
                $"{file.Name}: this file has its own supplies. Leave out {Setting.Nodes} and {Setting.Supply}."
            );
        }
        return problem.On(ReadSupplies(file.Options).PutOn(problem.Network, file.Name, file.Options.Reading));
    }
}
