using System.Globalization;
using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Formats.Forms;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.IO.NumPy;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.IO;

/// <summary>
/// NIST's Matrix Market format: a banner, the sizes, and then either every value, column by column, or a row, a column
/// and a value for each cell that is stored. A symmetric matrix has only its lower triangle.
/// </summary>
internal sealed class MatrixMarket(SourceText source)
{
    private readonly NumberReader numbers = new(source.Options with { DecimalMark = DecimalMark.Point });
    private readonly ColumnBuilder values = new(0);
    private readonly List<(int Row, int Column)> cells = [];
    private readonly List<(int Index, int Sign)> gaps = [];

    /// <summary>What a value is multiplied by across the diagonal; 0 if the file has both triangles.</summary>
    private int mirror;

    public static bool Recognises(SourceText source) =>
        source.Start.TrimStart().StartsWith("%%MatrixMarket", StringComparison.OrdinalIgnoreCase);

    public ProblemForm[] ProblemForms()
    {
        var matrix = Read();
        bool leavesOut = matrix.Values.Count < (long)matrix.Shape[0] * matrix.Shape[1];
        bool hasZeros = matrix.Values.NonZeroIndexes().Count() + matrix.Gaps.Count < matrix.Values.Count;
        bool isOpen = matrix.Stored is not null && (leavesOut || hasZeros);
        string doubt =
            $"the cells that {source.Name} leaves out, or stores as 0, are forbidden, as in SciPy's matchings. "
            + $"To be sure, give {Setting.Empty.Is("forbidden")}; if they cost 0, write the matrix in full";
        return new ProblemArrays(source.Name, [("M", () => matrix)], source.Options)
        {
            Assumed = isOpen && source.Options.Empty != Emptiness.Forbidden ? [doubt] : [],
        }.Forms;
    }

    public NumberArray Read()
    {
        var line = new LineScanner(source.Bytes.Span);
        try
        {
            return Read(ref line);
        }
        catch (InputException error)
        {
            throw error.At(source.Place(Math.Max(0, line.Position - 1)));
        }
    }

    private static List<string> NextFields(ref LineScanner line)
    {
        while (!line.AtEnd && line.Peek() is (byte)'\n' or (byte)'%')
            line.NextLine();
        return line.RestOfLine();
    }

    private static int Integer(string text, int least, int most)
    {
        if (!int.TryParse(text, CultureInfo.InvariantCulture, out int value) || value < least || value > most)
            throw new InputException($"{InputException.Quote(text)} is no integer from {least} to {most}. Correct it.");
        return value;
    }

    private static InputException Malformed(string expected) =>
        new($"this Matrix Market file needs {expected} here. Get the whole file, or write it again.");

    private NumberArray Read(ref LineScanner line)
    {
        while (line.AtLineEnd())
            line.NextLine();
        var (isSparse, hasValues) = ReadBanner(line.RestOfLine().ConvertAll(word => word.ToLowerInvariant()));
        var sizes = NextFields(ref line);
        if (sizes.Count != (isSparse ? 3 : 2))
            throw Malformed(isSparse ? "its numbers of rows, columns and cells" : "its numbers of rows and columns");
        int[] shape = [Integer(sizes[0], 1, Limits.Nodes / 2), Integer(sizes[1], 1, Limits.Nodes / 2)];
        if (mirror != 0 && shape[0] != shape[1])
            throw Malformed("as many rows as columns");

        if (isSparse)
            ReadCells(ref line, shape, Integer(sizes[2], 0, Limits.Arcs), hasValues);
        else
            ReadColumns(ref line, shape);
        if (NextFields(ref line).Count > 0)
            throw Malformed("its end");

        var listed = new NumberArray([cells.Count], values.Build(cells.Count), gaps);
        var matrix = SparseMatrix.InRowOrder(shape, [.. cells], listed);
        return isSparse ? matrix : matrix with { Stored = null };
    }

    private (bool IsSparse, bool HasValues) ReadBanner(List<string> words)
    {
        if (words is not [_, "matrix", "coordinate" or "array", not "complex", var symmetry])
            throw new InputException("only a matrix of real numbers is read from Matrix Market. Write one.");
        mirror = symmetry switch
        {
            "general" => 0,
            "symmetric" => 1,
            "skew-symmetric" => -1,
            _ => throw Malformed("general, symmetric or skew-symmetric"),
        };
        return (words[2] == "coordinate", words[3] != "pattern");
    }

    private void ReadCells(ref LineScanner line, int[] shape, int count, bool hasValues)
    {
        for (int cell = 0; cell < count; cell++)
        {
            var fields = NextFields(ref line);
            if (fields.Count != (hasValues ? 3 : 2))
                throw Malformed(hasValues ? "a row, a column and a value" : "a row and a column");
            Add(Integer(fields[0], 1, shape[0]) - 1, Integer(fields[1], 1, shape[1]) - 1, hasValues ? fields[2] : "1");
        }
    }

    private void ReadColumns(ref LineScanner line, int[] shape)
    {
        for (int column = 0; column < shape[1]; column++)
        {
            for (int row = mirror == 0 ? 0 : column; row < shape[0]; row++)
            {
                // The diagonal of a skew-symmetric matrix goes without saying.
                var fields = mirror < 0 && row == column ? ["0"] : NextFields(ref line);
                Add(row, column, fields is [var value] ? value : throw Malformed("one value"));
            }
        }
    }

    private void Add(int row, int column, string text)
    {
        Store(row, column, text, 1);
        if (mirror != 0 && row != column)
            Store(column, row, text, mirror);
    }

    private void Store(int row, int column, string text, int factor)
    {
        if (NumberReader.MeansUnlimited(text.TrimStart('-')))
            gaps.Add((cells.Count, text[0] == '-' ? -factor : factor));
        else
            values.Set(cells.Count, factor * numbers.Rational(text));
        cells.Add((row, column));
    }
}
