using ImpreciseFlow.Exact.Binding.Forms;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Binding;

/// <summary>
/// Tries every form on an answer's arrays: with each way of counting, and with a total before or after.
/// </summary>
internal sealed class ArrayReadings(Problem problem, AnswerHints hints)
{
    private InputException? nearestMisfit;

    private Network Network => problem.Network;

    /// <exception cref="InputException">No form fits.</exception>
    public List<Reading> Of(Claim claim, StatedArrays data)
    {
        var splits = claim.StatesTotal ? [new([], data)] : TotalsBeside.Splits(data, Network);
        var readings = splits.SelectMany(split => Of(claim, split)).ToList();

        if (readings.Count == 0)
            throw nearestMisfit ?? NothingFits(data);

        // Two numbers in brackets are an amount and a total only if they can be nothing else.
        bool IsCoincidence(Reading reading) => reading.Claim.IsTotalOnly && data.Grouping != Grouping.Lines;
        return readings.ConvertAll(reading => IsCoincidence(reading) ? reading with { IsCoincidence = true } : reading);
    }

    private IEnumerable<Reading> Of(Claim claim, TotalsBeside split)
    {
        claim = split.Into(claim, Network);
        if (split.Rest.Items.Count == 0)
            return WithoutFlows(claim, split);

        var readings = WithAndWithoutHeaders(claim, split.Rest);

        // A number that was cut off a list is a total only if it is that of the rest. Else the list is just too long.
        bool HasItsTotal(Reading reading) =>
            !reading.IsCoincidence && TotalMeanings.Settled(reading.Claim, problem).FitsItsTotals(problem);
        if (split.CutsAList && hints.Form is null && !readings.Exists(HasItsTotal))
            return [];
        if (split.Numbers.Count == 0)
            return readings;
        return readings.Select(reading =>
            reading with
            {
                Meaning = $"{reading.Meaning}, with a total",
                IsPromised = reading.IsPromised && !split.CutsAList,
            }
        );
    }

    private List<Reading> WithoutFlows(Claim claim, TotalsBeside split)
    {
        bool hasAmount = split.Numbers.Count == 2;
        string form = hasAmount ? AnswerForm.AmountAndTotal : AnswerForm.Total;
        if (hints.Form is not null && hints.Form != form)
            return [];
        var totals = claim with { Form = form, IsTotalOnly = true };
        return [new(totals, hasAmount ? "an amount and a total" : "a total", Setting.AnswerAs.Is(form))];
    }

    private List<Reading> WithAndWithoutHeaders(Claim claim, StatedArrays data)
    {
        var splits = HeadersBeside.Splits(data);
        if (hints.Headers is { } named)
        {
            var rest = named == Headers.None ? data : splits.FirstOrDefault(split => split.Headers == named)?.Rest;
            return rest is not null ? InEachForm(claim, rest) : [];
        }

        var whole = InEachForm(claim, data);
        // Headers that count from 1 are seldom written, so they are looked for only where nothing else fits.
        var headed = splits
            .Where(split => whole.Count == 0 || split.Numbers[0].IsZero)
            .SelectMany(split => InEachForm(claim, split.Rest).Select(reading => Headed(reading, split, whole)))
            .Where(reading => !whole.Exists(other => other.Claim.StatesTheSameAs(reading.Claim)));
        return [.. whole, .. headed];
    }

    /// <summary>The reading of what is left beside a header, as a reading of all the data.</summary>
    private Reading Headed(Reading reading, HeadersBeside split, List<Reading> rivals)
    {
        string option = Setting.AnswerHeaders.Is(split.Headers.Name());
        bool hasRivals = rivals.Exists(rival => !rival.IsRemote);
        bool mayBeData = reading.Claim.Form != "plan" || MayBeAmounts(split);
        string doubt =
            $"{split.Headers.InWords()} of the answer only counts, and is no data. To be sure, give {option}";
        bool isAsPandasWritesIt = split is { Headers: Headers.Top, Rest.Matrix.IsTable: true };
        return reading with
        {
            Claim = mayBeData ? reading.Claim.Assuming(doubt) : reading.Claim,
            Meaning = hasRivals ? $"{reading.Meaning}, without {split.Headers.InWords()}" : reading.Meaning,
            Option = Setting.Together(reading.Option, option),
            IsDistinctive = true,
            IsRemote = reading.IsRemote || (hasRivals && !isAsPandasWritesIt),
        };
    }

    /// <summary>No cell of a plan has more than its row or its column.</summary>
    private bool MayBeAmounts(HeadersBeside split)
    {
        if (Network.Question.Matrix is not { } matrix)
            return true;
        var side = split.Headers == Headers.Top ? matrix.Columns : matrix.Rows;
        return split.Numbers.Zip(side.Nodes).All(cell => cell.First <= Network.Supply(cell.Second).Abs());
    }

    private List<Reading> InEachForm(Claim claim, StatedArrays data)
    {
        var forms = AnswerForm.All.Where(form => hints.Form is null || form.Name == hints.Form);
        return [.. forms.SelectMany(form => InForm(claim, data, form))];
    }

    private IEnumerable<Reading> InForm(Claim claim, StatedArrays data, AnswerForm form)
    {
        List<(FormContext Context, Placement Placement)> fits = [];
        bool hasMisfit = false;
        foreach (var context in Numberings(data, form))
        {
            var (placement, misfit) = form.Read(data, context);
            if (placement is not null)
                fits.Add((context, placement));
            hasMisfit |= misfit is not null;
            if (misfit is not null && (context.IsNamed || !form.IsUnusual))
                nearestMisfit ??= new($"as {form.Meaning}: {misfit.Message}");
        }

        bool hasWhole = fits.Exists(fit => !fit.Placement.LeavesLinesOut);
        bool leansToOne = data.MayWellCountFromOne && hints.CountFrom is null && !form.IsUnusual;
        foreach (var (context, placement) in fits)
        {
            // Every list that counts from 0 would also fit as one from 1 that leaves a line out.
            bool isCoincidence = hasWhole && placement.LeavesLinesOut && !(leansToOne && context.First == 1);
            var reading = ReadingOf(claim, form, context, placement) with { IsCoincidence = isCoincidence };
            if (leansToOne && reading.Claim.CountsFrom is { } first)
                reading = reading with { IsPromised = first == 1 };
            // An index that names nothing was not meant. A flow where there is no arc may be the solver's mistake.
            bool rivalMayBeMistake = hasMisfit && form is not AssignmentForm;
            string doubt =
                $"the answer is {reading.Meaning}, as it fits no other way. To be sure, give {reading.Option}";
            yield return rivalMayBeMistake ? reading with { Claim = reading.Claim.Assuming(doubt) } : reading;
        }
    }

    /// <summary>The ways of calling the problem's lines that the user has left open.</summary>
    private IEnumerable<FormContext> Numberings(StatedArrays data, AnswerForm form)
    {
        int[] firsts = form.HasIndexes ? hints.Firsts : [0];
        var usual = new FormContext(Network, IsNamed: hints.Form is not null, First: 0);
        NodeIds?[] meanings = [null];
        if (form.MayMeanLabels(data, usual))
        {
            var asked = hints.NodeIds ?? (form.HasIndexes && hints.CountFrom is not null ? NodeIds.Positions : null);
            meanings = asked is null ? [NodeIds.Positions, NodeIds.Names] : [asked];
        }
        return meanings.SelectMany(ids => firsts.Select(first => usual with { First = first, Ids = ids }));
    }

    private Reading ReadingOf(Claim claim, AnswerForm form, FormContext context, Placement placement)
    {
        bool counts = form.HasIndexes && context.Ids != NodeIds.Names;
        var bound = placement.Into(claim, Network) with
        {
            Form = form.Name,
            CountsFrom = counts ? context.First : null,
        };
        var (how, option) = context.Ids switch
        {
            _ when counts => ($", counted from {context.First}", Setting.CountFrom.Is(context.First)),
            NodeIds.Names => (", by the problem's own labels", Setting.NodeIds.Is("names")),
            NodeIds.Positions => (", in the problem's order", Setting.NodeIds.Is("positions")),
            _ => ("", null),
        };
        return new(bound, form.Meaning + how, Setting.Together(Setting.AnswerAs.Is(form.Name), option))
        {
            IsPromised = placement.IsPromised,
            IsDistinctive = form.IsUnusual,
            IsRemote = form.IsUnusual,
        };
    }

    private InputException NothingFits(StatedArrays data)
    {
        var lines = new FormContext(Network, IsNamed: false, First: 0).Lines;
        if (hints.Headers is { } headers and not Headers.None && !HeadersBeside.Splits(data).Any())
            return new($"{Setting.AnswerHeaders}: {headers.InWords()} does not count 0, 1, …. Leave the option out.");
        string asked = hints.Form is null ? "" : $"as {Setting.AnswerAs.Is(hints.Form)}, ";
        if (data.Vector is { } list)
        {
            int count = list.Values.Count;
            string remedy = lines switch
            {
                { IsAssignment: true } when count == lines.Columns.Count =>
                    $"If this is the row of each column, give {Setting.AnswerAs.Is("rows")}.",
                { IsAssignment: true } =>
                    $"Give one for each arc, or the column of each of the {lines.Rows.Count} rows.",
                _ => "Give one flow for each arc, in the problem's order.",
            };
            return new($"{asked}there are {count} flows for {Network.OwnArcs} arcs. {remedy}");
        }

        int nodes = Network.OwnNodes;
        string shape = lines is null
            ? $"{nodes} × {nodes}, from each node to each"
            : $"{lines.Rows.Count} × {lines.Columns.Count}";
        bool isTransposed =
            data.Matrix?.Shape is [var rows, var columns]
            && rows == lines?.Columns.Count
            && columns == lines.Rows.Count;
        string advice = isTransposed
            ? "Transpose it."
            : "If it lists flows by their ends, give it the headers from, to and flow, "
                + $"or give {Setting.Column.Is("from=1,to=2,flow=3")}.";
        return new($"{asked}this is {data.Size}, and a plan for this problem is {shape}. {advice}");
    }
}
