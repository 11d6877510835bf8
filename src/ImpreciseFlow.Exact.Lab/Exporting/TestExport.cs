using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Lab.Exporting;

/// <summary>
/// Fills a language's template with regression tests. All of its code is in the template, and each language says here
/// only how it spells a number. A <i>socket</i> is a function for the user to fill in. <i>Glue</i> calls one that takes
/// a solver's own form, and hands the usual check a flow.
/// </summary>
/// <param name="template">The name of its file.</param>
/// <param name="nothing">The language's word for a missing value.</param>
internal abstract class TestExport(string template, string nothing)
{
    public string Write(IReadOnlyList<RegressionTest> tests)
    {
        var forms = tests.Select(test => test.Own?.Form).OfType<OwnForm>().Distinct().ToList();
        var readers = forms.Where(form => !form.IsTotalOnly && form.Returned != Returned.Pairs);
        Fields file = new()
        {
            ["socket"] = RegressionTest.Socket,
            ["unplugged"] = RegressionTest.Unplugged,
            ["seconds"] = RegressionTest.Seconds,
            ["hasUsualForm"] = tests is [] || tests.Any(test => test.Own is null),
            ["hasOwnForms"] = forms.Count > 0,
            ["hasFlows"] = forms.Exists(form => !form.IsTotalOnly),
            ["hasTotals"] = forms.Exists(form => form.IsTotalOnly),
            ["forms"] = forms.Select(FieldsOf),
            ["givens"] = forms.DistinctBy(form => form.Given).Select(FieldsOf),
            ["readers"] = readers.DistinctBy(form => form.Returned).Select(FieldsOf),
            ["isAlone"] = tests.Count == 1,
            ["fileName"] = tests is [var only] ? only.PascalName : "MinimumCostFlowSuite",
            ["tests"] = tests.Select(FieldsOf),
        };
        return Template.Named(template).Fill(file);
    }

    /// <summary>What all amounts are multiplied by, so that the language's numbers hold them.</summary>
    protected abstract Rational Factor(Network network);

    /// <summary>An amount of the network by which an answer is judged.</summary>
    protected abstract string Amount(Rational amount, Rational factor);

    /// <summary>A cost as it was rounded, from its shortest digits. They are null if it overflowed.</summary>
    protected abstract string Cost(string? rounded);

    /// <summary>An amount that a solver is given in its own form.</summary>
    protected virtual string OwnAmount(Rational amount, Rational factor, OwnForm form) => Amount(amount, factor);

    /// <summary>A cost or a gain that a solver is given in its own form.</summary>
    protected virtual string OwnValue(Rational value, OwnCase own) => OwnCase.DoubleLiteral(value);

    /// <summary>An end of the range in which a total must lie.</summary>
    protected abstract string Bound(Rational value);

    /// <summary>The type of a socket's answer, in a language that declares it.</summary>
    protected virtual string TypeOf(Returned returned) => "";

    /// <summary>The least total of the integer costs.</summary>
    protected virtual string Optimum(Rational optimum, Rational factor) => "";

    protected virtual IEnumerable<Fields> Arcs(RegressionTest test, Rational factor) =>
        test.Arcs.Select(arc => new Fields
        {
            ["tail"] = arc.Arc.Tail,
            ["head"] = arc.Arc.Head,
            ["lower"] = Amount(arc.Arc.Lower, factor),
            ["capacity"] = Capacity(arc.Arc.Capacity, factor),
            ["cost"] = Cost(arc.Rounded),
            ["exactCost"] = (Rational)arc.Exact,
            ["showsCost"] = arc.LiteralShowsCost(),
            ["trueCost"] = arc.Arc.Cost,
        });

    protected virtual string Capacity(Rational? capacity, Rational factor) =>
        capacity is { } limit ? Amount(limit, factor) : nothing;

    private Fields FieldsOf(OwnForm form) =>
        new()
        {
            ["given"] = form.Given,
            ["returned"] = form.Returned,
            ["reader"] = form.Returned.Name().Replace('-', '_'),
            ["answerType"] = TypeOf(form.Returned),
            ["isTotalOnly"] = form.IsTotalOnly,
            ["Function"] = form.PascalName,
            ["function"] = form.SnakeName,
            ["arguments"] = form.Arguments,
            ["instructions"] = form.Instructions(nothing),
        };

    /// <summary>Lists are spelt only when the template comes to them, so no unused number is refused.</summary>
    private Fields FieldsOf(RegressionTest test)
    {
        var network = test.Truth.Problem.Network;
        bool isTotalOnly = test.Own is { Form.IsTotalOnly: true };
        // Where no flow has to balance, the amounts stay as they were sent.
        var factor = isTotalOnly ? 1 : Factor(network);
        return new()
        {
            ["Name"] = test.PascalName,
            ["name"] = string.Join('_', test.NameParts),
            ["remarks"] = test.Remarks,
            ["factor"] = factor,
            ["isOwn"] = test.Own is not null,
            ["own"] = test.Own is null ? [] : new[] { FieldsOf(test.Own, factor) },
            ["isTotalOnly"] = isTotalOnly,
            ["supplies"] = network.Supplies.Select(supply => Amount(supply, factor)),
            ["arcs"] = Arcs(test, factor),
            ["status"] = test.Truth.Status.Name(),
            ["optimum"] = Optimum(test.Optimum, factor),
        };
    }

    private Fields FieldsOf(OwnCase own, Rational factor)
    {
        var (supplies, arcs, rows) = (own.Problem.Supplies, own.Problem.Arcs, own.Cells.Rows);
        int first = own.Form.Given == Given.Edges ? 1 : 0;
        string Sent(Rational amount) => OwnAmount(amount, factor, own.Form);
        string Value(Arc arc) => OwnValue(arc.Cost.Parts[0], own);
        string Cell(int? arc) => arc is { } index ? Value(arcs[index]) : nothing;
        Fields OfArc(Arc arc) =>
            new()
            {
                ["tail"] = arc.Tail + first,
                ["head"] = arc.Head + first,
                ["lower"] = Sent(arc.Lower),
                ["capacity"] = arc.Capacity is { } capacity ? Sent(capacity) : nothing,
                ["value"] = Value(arc),
            };
        Fields OfRange((Rational Least, Rational Most) range, int index) =>
            new()
            {
                ["isFirst"] = index == 0,
                ["least"] = Bound(range.Least),
                ["most"] = Bound(range.Most),
            };

        var fields = FieldsOf(own.Form);
        fields["nodes"] = supplies.Length;
        fields["layout"] = $"{supplies.Length}, {arcs.Length}, {rows}, {own.Form.First}";
        fields["supplies"] = supplies.Select(Sent);
        fields["arcs"] = arcs.Select(OfArc);
        fields["ranges"] = own.Ranges().Select(OfRange);
        if (own.Form.Given is Given.Assignment or Given.Transport)
        {
            fields["a"] = supplies[..rows].Select(Sent);
            fields["b"] = supplies[rows..].Select(supply => Sent(-supply));
            fields["rows"] = own.Cells.ArcIndexes().Select(row => string.Join(", ", row.Select(Cell)));
        }
        return fields;
    }
}
