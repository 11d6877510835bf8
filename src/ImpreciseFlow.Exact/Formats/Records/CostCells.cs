using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats.Records;

/// <summary>Reads a cost from a record's fields, or from a single cell.</summary>
internal static class CostCells
{
    /// <summary>Before a list, it says that these are points, whatever other lists are.</summary>
    public const string Points = "points";

    private static readonly Field[][] Forms =
    [
        [Field.Cost],
        [Field.Center, Field.Width],
        [Field.Min, Field.Max],
        [Field.Mean, Field.Left, Field.Right],
    ];

    /// <summary>Null if the record has no field of a cost.</summary>
    public static Cost? Read(Record record, ListMeaning? lists, bool costMayBeMiddle)
    {
        var given = Array.FindAll(Forms, form => Array.Exists(form, field => record[field] is not null));
        if (given is [[Field.Center, _], [Field.Mean, ..]] && record[Field.Mean] is null)
            return OfTopAndSpreads(record);
        // Beside a width or spreads, "cost" is the middle.
        if (
            costMayBeMiddle
            && given is [[Field.Cost], [Field.Center or Field.Mean, ..] form]
            && record[form[0]] is null
        )
        {
            record.Copy(Field.Cost, form[0]);
            given = [form];
        }
        return given switch
        {
            [] => null,
            [[Field.Cost]] => record.Read(Field.Cost, text => Read(text, record.NumbersOf(Field.Cost), lists)),
            [[Field.Center, _]] => Interval.FromCenter(record.Number(Field.Center), record.Number(Field.Width)),
            [[Field.Min, _]] => Interval.FromEnds(record.Number(Field.Min), record.Number(Field.Max)),
            [_] => new FuzzyNumber(record.Number(Field.Mean), record.Number(Field.Left), record.Number(Field.Right)),
            _ => throw new InputException(
                $"the cost is given twice: as {Describe(given)}. "
                    + $"Keep one, or leave one out with {Setting.Ignore}. "
                    + "Bounds on the flow are called lower and capacity."
            ),
        };
    }

    private static Cost OfTopAndSpreads(Record record) =>
        new(
            CostKind.Trapezoid,
            new(
                record.Number(Field.Center),
                record.Number(Field.Width),
                record.Number(Field.Left),
                record.Number(Field.Right)
            )
        );

    private static string Describe(Field[][] forms) =>
        string.Join(", and as ", forms.Select(form => string.Join("/", form.Select(field => field.Name()))));

    /// <summary>
    /// A number or polynomial; <c>3.5 ± 1</c>, <c>⟨3.5, 1⟩</c> or <c>2..5</c>; or a list in brackets, if its meaning is
    /// given. Four numbers are a trapezoid's points.
    /// </summary>
    public static Cost Read(string text, NumberReader numbers, ListMeaning? lists)
    {
        if (text.StartsWith(Points + "[", StringComparison.Ordinal))
            return Read(text[Points.Length..], numbers, ListMeaning.Ends);
        // In a polynomial, +- is a negative term.
        if (
            !text.AsSpan().ContainsAny("pπ")
            && text.Split(["±", "+/-", "+-"], StringSplitOptions.None) is [var center, var width]
        )
        {
            return Interval.FromCenter(numbers.Rational(center), numbers.Rational(width));
        }
        if (text.Split(["..", "–"], StringSplitOptions.None) is [not "" and var min, var max])
            return Interval.FromEnds(numbers.Rational(min), numbers.Rational(max));
        if (text is not ['[' or '(' or '⟨', .. var inside, ']' or ')' or '⟩'])
            return numbers.Polynomial(text);

        if (inside.Split(';') is [var corners, _] && corners.Split(',').Length == 4)
        {
            throw new InputException(
                $"{InputException.Quote(text)} has a height, and sums of such numbers are not linear. "
                    + "If all heights are the same, leave them out."
            );
        }
        string[] items = inside.Split(Separator(inside));
        return (Array.ConvertAll(items, numbers.Rational), text[0] == '⟨' ? ListMeaning.Center : lists) switch
        {
            ([var a, var b], ListMeaning.Center) => Interval.FromCenter(a, b),
            ([var a, var b], ListMeaning.Ends) => Interval.FromEnds(a, b),
            ([var a, var b, var c], ListMeaning.Center) => new FuzzyNumber(a, b, c),
            ([var a, var b, var c], ListMeaning.Ends) => new FuzzyNumber(b, b - a, c - b),
            ([_, _] or [_, _, _], _) => throw new InputException(
                $"{InputException.Quote(text)} may give the ends, or the "
                    + $"{(items.Length == 2 ? "center and the width" : "mean and the spreads")}. "
                    + $"Say which: {Setting.Lists.Is("ends")}, or {Setting.Lists.Is("center")}."
            ),
            ([_, _, _, _], ListMeaning.Center) => throw new InputException(
                $"{InputException.Quote(text)} may give a trapezoid's top and spreads in several ways. "
                    + $"Give its four points, and leave out {Setting.Lists.Is("center")}."
            ),
            ([_, _, _, _], _) when Separator(inside) == "," && numbers.HasDecimalCommas => throw new InputException(
                $"{InputException.Quote(text)} may be two numbers with decimal commas. "
                    + "Put semicolons between the numbers."
            ),
            ([var a, var b, var c, var d], _) => Trapezoid.FromPoints(a, b, c, d),
            _ => throw new InputException(
                $"{InputException.Quote(text)} is not a cost. "
                    + "A list has two numbers for an interval, three for a triangle, or four for a trapezoid."
            ),
        };
    }

    private static string Separator(string list)
    {
        if (list.Contains(';'))
            return ";";
        return list.Contains(", ", StringComparison.Ordinal) ? ", " : ",";
    }
}
