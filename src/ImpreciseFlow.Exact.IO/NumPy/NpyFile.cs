using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.IO.NumPy;

/// <summary>
/// NumPy's .npy format, versions 1 to 3: a magic string, a header that is a Python dictionary, and the raw values.
/// </summary>
internal static partial class NpyFile
{
    private static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static bool Is(ReadOnlySpan<byte> bytes) => bytes.StartsWith(Magic);

    public static NumberArray Read(string name, ReadOnlyMemory<byte> bytes) =>
        InputException.Within(name, () => Read(bytes));

    /// <summary>A matrix of doubles, as version 1.</summary>
    public static void Write(Stream output, int rows, int columns, IEnumerable<double[]> values)
    {
        string order = BitConverter.IsLittleEndian ? "<" : ">";
        string dictionary = $"{{'descr': '{order}f8', 'fortran_order': False, 'shape': ({rows}, {columns}), }}";
        string header = dictionary.PadRight(117) + "\n";
        output.Write([.. Magic, 1, 0, (byte)header.Length, 0, .. Encoding.ASCII.GetBytes(header)]);
        foreach (double[] row in values)
            output.Write(MemoryMarshal.AsBytes(row.AsSpan()));
    }

    private static NumberArray Read(ReadOnlyMemory<byte> file)
    {
        var bytes = file.Span;
        if (!Is(bytes) || bytes.Length < 12 || bytes[6] is < 1 or > 3)
            throw Damaged();
        int start = bytes[6] == 1 ? 10 : 12;
        long length =
            bytes[6] == 1
                ? BinaryPrimitives.ReadUInt16LittleEndian(bytes[8..])
                : BinaryPrimitives.ReadUInt32LittleEndian(bytes[8..]);
        if (length > bytes.Length - start)
            throw Damaged();
        string header = Encoding.UTF8.GetString(bytes.Slice(start, (int)length));
        int[] shape = ShapeOf(header);
        var type = TypeOf(header);
        long count = shape.Aggregate(1L, (product, side) => product * side);
        var data = file[(start + (int)length)..];
        if (count > Limits.Arcs)
            throw new InputException($"the array is past the limit of {Limits.Arcs} values. Split the problem.");
        if (count * type.Size != data.Length)
            throw Damaged();

        if (type.IsBigEndian == BitConverter.IsLittleEndian)
            data = Reversed(data.Span, type.Size);
        var inPlace = type is ('f', sizeof(double), _) ? DoubleColumn.Over(data) : null;
        var (values, gaps) = inPlace is null ? Decode(data.Span, type.Kind, type.Size) : (inPlace, []);
        // Only a matrix gains by staying doubles. A list's values are looked at one by one, and often.
        var array = new NumberArray(
            shape,
            shape.Length == 2 || values is not DoubleColumn ? values : values.InFull(),
            gaps
        );
        array = array with { IsPlanOfDoubles = type.Kind == 'f' && !array.IsVector, IsSingle = type is ('f', < 8, _) };
        if (shape is not [var rows, var columns] || !FortranOrder().IsMatch(header))
            return array;
        int[] byRows = [.. Enumerable.Range(0, (int)count).Select(cell => cell % columns * rows + cell / columns)];
        var gapsByRows = gaps.Select(gap => (gap.Index % rows * columns + gap.Index / rows, gap.Sign));
        return array with { Values = values.Pick(byRows), Gaps = [.. gapsByRows.Order()] };
    }

    private static InputException Damaged() => new("this is not a whole NumPy array. Save it again with numpy.save.");

    private static int[] ShapeOf(string header)
    {
        var shape = Shape().Match(header);
        if (!shape.Success)
            throw Damaged();
        var sides = shape.Groups["side"].Captures;
        if (sides.Count > 2)
            throw new InputException($"the array has {sides.Count} dimensions. Give a vector or a matrix.");
        return [.. sides.Select(side => int.Parse(side.Value, CultureInfo.InvariantCulture))];
    }

    private static (char Kind, int Size, bool IsBigEndian) TypeOf(string header)
    {
        string type = Type().Match(header).Groups[1].Value;
        string code = type.TrimStart('<', '>', '|', '=');
        bool isBigEndian = type.StartsWith('>') || (!type.StartsWith('<') && !BitConverter.IsLittleEndian);
        return code switch
        {
            "b1" or ['i' or 'u', '1' or '2' or '4' or '8'] or "f2" or "f4" or "f8" => (
                code[0],
                code[1] - '0',
                isBigEndian
            ),
            ['O', ..] => throw new InputException(
                "the array holds pickled objects, which are never opened. Save it with .astype(float)."
            ),
            "f12" or "f16" => throw new InputException(
                "a long double means something else on each platform. Save the array with .astype(float)."
            ),
            _ => throw new InputException(
                $"the type {InputException.Quote(type)} is no plain real number. Save the array with .astype(float)."
            ),
        };
    }

    private static byte[] Reversed(ReadOnlySpan<byte> data, int size)
    {
        byte[] copy = [.. data];
        for (int at = 0; at < copy.Length; at += size)
            Array.Reverse(copy, at, size);
        return copy;
    }

    private static (Column Values, List<(int Index, int Sign)> Gaps) Decode(
        ReadOnlySpan<byte> data,
        char kind,
        int size
    ) =>
        (kind, size) switch
        {
            ('f', 8) => Floats<double>(data),
            ('f', 4) => Floats<float>(data),
            ('f', _) => Floats<Half>(data),
            ('i', 8) => Integers<long>(data),
            ('i', 4) => Integers<int>(data),
            ('i', 2) => Integers<short>(data),
            ('i', _) => Integers<sbyte>(data),
            (_, 8) => Integers<ulong>(data),
            (_, 4) => Integers<uint>(data),
            (_, 2) => Integers<ushort>(data),
            _ => Integers<byte>(data),
        };

    private static (Column, List<(int, int)>) Integers<T>(ReadOnlySpan<byte> data)
        where T : unmanaged, IBinaryInteger<T>
    {
        var values = MemoryMarshal.Cast<byte, T>(data);
        var column = new ColumnBuilder(values.Length);
        for (int index = 0; index < values.Length; index++)
        {
            long value = long.CreateSaturating(values[index]);
            if (value is > -(1L << 61) and < 1L << 61)
                column.Set(index, value, 0);
            else
                column.Set(index, BigInteger.CreateChecked(values[index]));
        }
        return (column.Build(values.Length), []);
    }

    /// <summary>Every narrower float is a double, exactly.</summary>
    private static (Column, List<(int, int)>) Floats<T>(ReadOnlySpan<byte> data)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var values = MemoryMarshal.Cast<byte, T>(data);
        byte[] widened = new byte[values.Length * sizeof(double)];
        var finite = MemoryMarshal.Cast<byte, double>(widened.AsSpan());
        List<(int, int)> gaps = [];
        for (int index = 0; index < values.Length; index++)
        {
            double value = double.CreateChecked(values[index]);
            if (double.IsNaN(value))
            {
                throw new InputException(
                    $"entry {index}, counted from 0 in the file's order, is NaN. "
                        + "Give a number, or inf for a forbidden cell."
                );
            }
            if (double.IsFinite(value))
                finite[index] = value;
            else
                gaps.Add((index, Math.Sign(value)));
        }
        return (DoubleColumn.Over(widened)!, gaps);
    }

    [GeneratedRegex(@"'descr':\s*'([^']*)'")]
    private static partial Regex Type();

    [GeneratedRegex(@"'fortran_order':\s*True")]
    private static partial Regex FortranOrder();

    [GeneratedRegex(@"'shape':\s*\((?:\s*(?<side>[0-9]{1,9})L?\s*(?:,|(?=\))))*\s*\)")]
    private static partial Regex Shape();
}
