using System.Text;
using ImpreciseFlow.Exact.Binding;

namespace ImpreciseFlow.Exact.IO.NumPy;

/// <summary>What <c>scipy.sparse.save_npz</c> writes, in the formats CSR, CSC and COO.</summary>
internal static class SparseMatrix
{
    /// <param name="format">
    /// The file of the array that names the format, which is a string of bytes or of 32-bit letters.
    /// </param>
    /// <param name="arrays">The others.</param>
    public static NumberArray Read(byte[] format, List<(string Name, Func<NumberArray> Read)> arrays)
    {
        NumberArray Named(string name)
        {
            var read = arrays.Find(array => array.Name == name).Read ?? throw Damaged();
            return read();
        }
        int[] shape = Indexes(Named("shape"), Limits.Nodes / 2 + 1);
        if (shape.Length != 2)
            throw Damaged();
        var data = Named("data");
        int count = data.Values.Count;

        string formatName = Encoding.ASCII.GetString([.. format.Where(letter => letter != 0).TakeLast(3)]);
        var (rows, columns) = formatName switch
        {
            "csr" => (Lines(Named("indptr"), shape[0], count), Indexes(Named("indices"), shape[1])),
            "csc" => (Indexes(Named("indices"), shape[0]), Lines(Named("indptr"), shape[1], count)),
            "coo" => (Indexes(Named("row"), shape[0]), Indexes(Named("col"), shape[1])),
            _ => throw new InputException("this sparse format is not read. Save the matrix with .tocsr()."),
        };
        if (rows.Length != count || columns.Length != count)
            throw Damaged();
        return InRowOrder(shape, [.. rows.Zip(columns)], data);
    }

    private static InputException Damaged() =>
        new("this is not a whole sparse matrix. Save it again with scipy.sparse.save_npz.");

    private static int[] Indexes(NumberArray array, int bound)
    {
        if (array.Gaps.Count > 0 || array.Values.Any(index => !index.IsInteger || index < 0 || index >= bound))
            throw Damaged();
        return [.. array.Values.Select(index => (int)index.Numerator)];
    }

    /// <summary>Each value's line, from where each line starts.</summary>
    private static int[] Lines(NumberArray pointers, int lines, int count)
    {
        int[] starts = Indexes(pointers, count + 1);
        if (starts.Length != lines + 1 || starts[0] != 0 || !starts.SequenceEqual(starts.Order()))
            throw Damaged();
        return
        [
            .. Enumerable.Range(0, lines).SelectMany(line => Enumerable.Repeat(line, starts[line + 1] - starts[line])),
        ];
    }

    public static NumberArray InRowOrder(int[] shape, (int Row, int Column)[] cells, NumberArray data)
    {
        int[] order = [.. Enumerable.Range(0, cells.Length).OrderBy(index => cells[index])];
        var stored = Array.ConvertAll(order, index => cells[index]);

        // SciPy would add them up in floating point, which is not ours to imitate.
        if (stored.Zip(stored.Skip(1)).Any(pair => pair.First == pair.Second))
        {
            throw new InputException(
                "the sparse matrix stores a cell twice. Call its sum_duplicates(), and save it again."
            );
        }
        return data.Picked(shape, order) with { Stored = stored };
    }
}
