using System.Runtime.InteropServices;
using System.Text.Json;
using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;

namespace ImpreciseFlow.Exact.Formats.Json;

/// <summary>Reads a JSON list of numbers, or of lists of them, straight into a column.</summary>
internal sealed class JsonArrays(JsonSource json, NumberReader numbers)
{
    public static bool IsMatrix(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array
        && value.GetArrayLength() > 0
        && value[0].ValueKind == JsonValueKind.Array;

    public static void Set(ColumnBuilder column, int index, JsonElement item, NumberReader numbers)
    {
        var raw = JsonMarshal.GetRawUtf8Value(item);
        var text = raw[0] == '"' ? raw[1..^1] : raw;
        var asInteger = new LineScanner(text);
        var asDecimal = new LineScanner(text);
        if (asInteger.TakeInteger(out long integer) && asInteger.AtEnd)
        {
            column.Set(index, integer, 0);
        }
        else if (
            numbers.TakesPlainDecimals
            && asDecimal.TakeDecimal(out long digits, out int places)
            && asDecimal.AtEnd
        )
        {
            column.Set(index, digits, places);
        }
        else
        {
            column.Set(index, numbers.Rational(JsonSource.Scalar(item)));
        }
    }

    /// <summary>Whether it is a number, a list of them, or a list of such lists, all of one length.</summary>
    public static bool IsRegular(JsonElement value)
    {
        static bool IsNested(JsonElement item) => item.ValueKind is JsonValueKind.Array or JsonValueKind.Object;
        if (value.ValueKind != JsonValueKind.Array)
            return !IsNested(value);
        if (!JsonMarshal.GetRawUtf8Value(value)[1..].ContainsAny("[{"u8))
            return true;
        if (!IsMatrix(value))
            return !value.EnumerateArray().Any(IsNested);
        int length = value[0].GetArrayLength();
        bool IsRow(JsonElement row) =>
            row.ValueKind == JsonValueKind.Array && row.GetArrayLength() == length && !IsMatrix(row);
        return value.EnumerateArray().All(IsRow);
    }

    /// <summary>Whether it is a frame or a series as pandas writes it with orient="split".</summary>
    public static bool IsLabelled(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object
        && value.TryGetProperty("data", out var data)
        && data.ValueKind == JsonValueKind.Array
        && value.TryGetProperty("index", out _);

    public NumberArray Read(JsonElement value, string label)
    {
        if (!IsLabelled(value))
            return ReadBare(value, label) with { TextOf = index => TextAt(value, index), IsSingle = json.IsSingle };
        var array = ReadBare(value.GetProperty("data"), label);
        string[]? Labels(string key, int dimension)
        {
            if (dimension >= array.Shape.Length || !value.TryGetProperty(key, out var list))
                return null;
            string[] labels = json.Read(list, key, items =>
                JsonSource.Items(items).Select(JsonProblemReader.ReadName).ToArray()
            );
            if (labels.Length != array.Shape[dimension])
            {
                throw new InputException(
                    $"{json.Place(list, key)}: the labels are not as many as the lines. Give one for each."
                );
            }
            return labels;
        }
        return array with { RowLabels = Labels("index", 0), ColumnLabels = Labels("columns", 1) };
    }

    /// <summary>A number that stands alone. It is taken as it stands, since it may be a total.</summary>
    public NumberArray ReadNumber(JsonElement value, string label)
    {
        var number = json.Read(value, label, item => Rational.Parse(JsonSource.Scalar(item)));
        return new([], Column.Of([number]), []) { TextOf = _ => JsonSource.Scalar(value), IsSingle = json.IsSingle };
    }

    private static string TextAt(JsonElement array, int index)
    {
        if (!IsMatrix(array))
            return array[index].ToString();
        var (row, column) = Math.DivRem(index, array[0].GetArrayLength());
        return array[row][column].ToString();
    }

    private NumberArray ReadBare(JsonElement value, string label)
    {
        var values = new ColumnBuilder(
            value.ValueKind == JsonValueKind.Array && !IsMatrix(value) ? value.GetArrayLength() : 0
        );
        List<(int, int)> gaps = [];
        int count = 0;
        void Add(JsonElement item)
        {
            // Nearly every item begins with a digit, and needs no string.
            var raw = JsonMarshal.GetRawUtf8Value(item);
            if (char.IsAsciiDigit((char)raw[raw[0] == '"' ? 1 : 0]))
                Set(values, count, item, numbers);
            else
                AddOther(item);
            count++;
        }
        void AddOther(JsonElement item)
        {
            string? text = item.ValueKind == JsonValueKind.String ? JsonSource.Scalar(item) : null;
            if (item.ValueKind == JsonValueKind.Null)
            {
                gaps.Add((count, 0));
            }
            else if (text is not null && NumberReader.MeansUnlimited(text.TrimStart('-')))
            {
                gaps.Add((count, text[0] == '-' ? -1 : 1));
            }
            else if (item.ValueKind is JsonValueKind.True or JsonValueKind.False)
            {
                values.Set(count, item.GetBoolean() ? 1 : 0, 0);
            }
            else
            {
                Set(values, count, item, numbers);
            }
        }

        if (!IsMatrix(value))
        {
            json.ForEach(value, label, (item, _) => Add(item));
            return new([count], values.Build(count), gaps);
        }
        int columns = value[0].GetArrayLength();
        int rows = json.ForEach(value, $"{label} row", (row, index) =>
        {
            foreach (var item in JsonSource.Items(row))
                Add(item);
            if (count != (index + 1L) * columns)
            {
                throw new InputException(
                    $"this row has {row.GetArrayLength()} cells, and the first has {columns}. "
                        + "Write null for a forbidden one."
                );
            }
        });
        return new([rows, columns], values.Build(count), gaps);
    }
}
