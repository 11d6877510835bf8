using System.Runtime.InteropServices;
using System.Text.Json;
using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Verification;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats.Json;

/// <summary>Records a solution document, a bare flow or a dictionary of flows.</summary>
internal static class JsonSolutionReader
{
    public const string Format = "iflow-solution/1";

    private static readonly string[] Keys =
    [
        "status",
        "flows",
        "objective",
        "cost",
        "potentials",
        "cut",
        "cycle",
        "order",
        "weights",
    ];

    /// <summary>Keys that state nothing about the problem.</summary>
    private static readonly string[] Remarks =
    [
        "format",
        "$schema",
        "goal",
        "maximize",
        "z3",
        "z3Version",
        "read",
        "totalOnly",
        "variables",
        "dtype",
    ];
    private static readonly NumberReader Exact = new(new ReadOptions());

    public static StatedAnswer Read(JsonSource json)
    {
        var root = json.Root;
        if (json.Title is { } title && ArrayNames.IsRows(title))
        {
            string doubt = $"the list called {InputException.Quote(title)} is read as if it had no name";
            return WithFlows(json, new Claim().Assuming(doubt), root, isOurs: false);
        }
        if (IsPlanAndLog(root))
            return ReadPlanAndLog(json);
        if (root.ValueKind != JsonValueKind.Object || JsonArrays.IsLabelled(root))
            return IsTotalAndDictionary(root) ? ReadPair(json) : WithFlows(json, new(), root, isOurs: false);
        bool wrapsDictionary =
            root.TryGetProperty("flows", out var inner)
            && inner.ValueKind == JsonValueKind.Object
            && root.GetPropertyCount() == 1
            && (FlowDictionary.Is(inner) || JsonArrays.IsLabelled(inner));
        return FlowDictionary.Is(root) && !wrapsDictionary
            ? WithFlows(json, new(), root, isOurs: false)
            : ReadDocument(json, json.RootMembers());
    }

    private static bool IsTotalAndDictionary(JsonElement root) =>
        root.ValueKind == JsonValueKind.Array && root.GetArrayLength() == 2 && FlowDictionary.Is(root[1]);

    private static bool IsPlanAndLog(JsonElement root) =>
        root.ValueKind == JsonValueKind.Array
        && root.GetArrayLength() == 2
        && JsonArrays.IsMatrix(root[0])
        && root[1].ValueKind == JsonValueKind.Object;

    /// <summary>What POT returns with log=True: the plan, and a dictionary with the cost, u and v.</summary>
    private static StatedAnswer ReadPlanAndLog(JsonSource json)
    {
        var members = json.Read(json.Root[1], "the log", JsonSource.Members);
        members.Remove("result_code");
        if (!members.TryAdd("flows", json.Root[0]))
            throw new InputException($"{json.Text.Name}: there are flows both in the log and before it. Keep one.");
        return ReadDocument(json, members);
    }

    private static StatedAnswer ReadDocument(JsonSource json, OrderedDictionary<string, JsonElement> members)
    {
        bool IsList(string key) =>
            members.TryGetValue(key, out var value)
            && (value.ValueKind == JsonValueKind.Array || JsonArrays.IsLabelled(value))
            && !Vocabulary.IsIgnored(key, json.Text.Options);
        if (!IsList("u") || !IsList("v"))
            return ReadMembers(json, members);

        var arrays = new JsonArrays(json, NumberReader.ForPrograms(json.Text.Options));
        members.Remove("u", out var u);
        members.Remove("v", out var v);
        var duals = new StatedDuals.OfLines(() => arrays.Read(u, "u"), () => arrays.Read(v, "v"));
        return ReadMembers(json, members) with { Duals = duals };
    }

    private static StatedAnswer ReadMembers(JsonSource json, OrderedDictionary<string, JsonElement> members)
    {
        bool isOurs = json.RequireFormat(members, Format);
        string[] flowKeys = ArrayNames.OfFlow(members.Keys);
        bool isGuessed = flowKeys.Length == 0 && json.IsPrinted && members.Count == 2 && members.Count(IsTotal) == 1;
        if (isGuessed)
        {
            var lists = members.Where(member => !IsTotal(member) && member.Value.ValueKind == JsonValueKind.Array);
            flowKeys = [.. lists.Select(member => member.Key).Except(Keys)];
        }
        var claim = ReadTermsAndCertificate(json, members);
        foreach (var (key, value) in members)
        {
            if (flowKeys.Contains(key) || Vocabulary.IsIgnored(key, json.Text.Options))
                continue;
            claim = json.Read(value, key, _ =>
                IsTotal(new(key, value)) ? WithTotal(claim, key, value, isOurs) : WithOtherKey(claim, key, value)
            );
        }
        if (json.IsSingle)
        {
            claim = claim with
            {
                PrintedTotals = [.. claim.PrintedTotals.Select(total => total with { IsSingle = true })],
            };
        }
        if (isGuessed && flowKeys is [var guessed])
        {
            claim = claim.Assuming(
                $"the array {InputException.Quote(guessed)} is the answer. To be sure, call it result"
            );
        }
        if (claim.Status == Status.Optimal && flowKeys.Length == 0 && !claim.StatesTotal)
        {
            string remedy = members.ContainsKey("arcs")
                ? "This looks like a problem: give the solution second."
                : "Add one of them.";
            throw new InputException(
                $"{json.Text.Name}: a solution needs \"flows\", or the \"status\" infeasible or unbounded. {remedy}"
            );
        }
        if (flowKeys.Length == 0)
            return new(json.Text.Name, claim);
        if (flowKeys.Length == 1)
            return WithFlows(json, claim, members[flowKeys[0]], isOurs);
        var sides = flowKeys.Select(key => new JsonArrays(json, Exact).Read(members[key], key));
        return new(json.Text.Name, claim) { Arrays = new([.. sides], Grouping.NamedRowsAndColumns) };
    }

    private static bool IsTotal(KeyValuePair<string, JsonElement> member) =>
        member.Value.ValueKind == JsonValueKind.Number ? Totals.MayBeName(member.Key) : Totals.IsName(member.Key);

    private static Claim ReadTermsAndCertificate(JsonSource json, OrderedDictionary<string, JsonElement> members) =>
        new()
        {
            IsTotalOnly = members.TryGetValue("totalOnly", out var alone) && alone.ValueKind == JsonValueKind.True,
            Status = json.Optional(members, "status", value => Words.Parse<Status>(JsonSource.Scalar(value), "status")),
            Order = json.Optional(members, "order", JsonProblemReader.ReadOrder),
            Weights = json.Optional(members, "weights", JsonProblemReader.ReadWeights) is { Values.Count: > 0 } weights
                ? weights
                : null,
            Maximizes = members.TryGetValue("maximize", out var sense) && sense.ValueKind == JsonValueKind.True,
            Potentials = members.TryGetValue("potentials", out var potentials)
                ? ReadPotentials(json, potentials)
                : null,
            Cut = json.Optional(members, "cut", value =>
                JsonSource.Items(value).Select(JsonProblemReader.ReadName).ToList()
            ),
            Cycle = json.Optional(members, "cycle", value => JsonSource.Items(value).Select(ReadStep).ToList()),
        };

    /// <summary>What networkx's network_simplex returns: the cost, and the dictionary of flows.</summary>
    private static StatedAnswer ReadPair(JsonSource json)
    {
        var total = json.Read(json.Root[0], "cost", value => Totals.Read(JsonSource.Scalar(value), new(), "total"));
        return WithFlows(json, new() { PrintedTotals = [total] }, json.Root[1], isOurs: false);
    }

    private static StatedAnswer WithFlows(JsonSource json, Claim claim, JsonElement flows, bool isOurs)
    {
        if (FlowDictionary.Is(flows))
            return new(json.Text.Name, claim) { Entries = new FlowDictionary(json).Read(flows) };
        if (NamedTuples.Are(flows))
            return new(json.Text.Name, claim) { Entries = NamedTuples.Read(json, flows) };
        var arrays = new JsonArrays(json, isOurs ? Exact : NumberReader.ForPrograms(json.Text.Options));
        NumberArray Item(JsonElement item) =>
            item.ValueKind is JsonValueKind.Number or JsonValueKind.String
                ? arrays.ReadNumber(item, "number")
                : arrays.Read(item, "flow");

        // A tuple's lists stay apart, even if they have one length.
        bool isOne =
            flows.ValueKind != JsonValueKind.Array
            || (JsonArrays.IsRegular(flows) && !(json.Grouping == Grouping.TupleOfLists && JsonArrays.IsMatrix(flows)));
        NumberArray[] items = isOne ? [Item(flows)] : [.. flows.EnumerateArray().Select(Item)];
        var stated = new StatedArrays(items, json.Grouping) { MayWellCountFromOne = json.CountsFromOne };
        return new(json.Text.Name, claim) { Arrays = stated, IsOurs = isOurs };
    }

    /// <summary>A JSON number is what a solver printed. Our own totals, and any in our spelling, are exact.</summary>
    private static Claim WithTotal(Claim claim, string key, JsonElement value, bool isOurs)
    {
        bool isOurKey = Keys.Contains(key, StringComparer.OrdinalIgnoreCase);
        bool isPrinted = value.ValueKind switch
        {
            JsonValueKind.Number => !(isOurs && isOurKey),
            JsonValueKind.String => !isOurKey,
            _ => false,
        };
        if (isPrinted)
        {
            var total = Totals.Read(JsonSource.Scalar(value), new(), key);
            return claim with { PrintedTotals = [.. claim.PrintedTotals, total] };
        }
        if (!isOurKey)
            return claim.NotChecking($"the key {InputException.Quote(key)}");
        if (key.Equals("cost", StringComparison.OrdinalIgnoreCase))
            return claim with { Total = ReadTotal(value) };
        return claim with { Objective = ReadPolynomial(value) };
    }

    /// <summary>A misspelt key must not let a false statement go unchecked.</summary>
    private static Claim WithOtherKey(Claim claim, string key, JsonElement value)
    {
        if (Totals.IsAmountName(key) && value.ValueKind is JsonValueKind.Number or JsonValueKind.String)
        {
            return claim with
            {
                PrintedAmounts = [.. claim.PrintedAmounts, Totals.Read(JsonSource.Scalar(value), new())],
            };
        }
        if (Keys.Concat(Remarks).Contains(key, StringComparer.OrdinalIgnoreCase))
            return claim;
        if (Vocabulary.Resembled(key.ToLowerInvariant(), Keys) is { } meant)
        {
            throw new InputException(
                $"this key is not known. If it means {meant}, call it that; "
                    + $"or leave it out with {Setting.Ignore.Is($"'{key}'")}."
            );
        }
        return claim.NotChecking($"the key {InputException.Quote(key)}");
    }

    public static Polynomial ReadPolynomial(JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Array)
            return Exact.Polynomial(JsonSource.Scalar(value));
        RequireDegree(value);
        return new(JsonSource.Items(value).Select(item => Exact.Rational(JsonSource.Scalar(item))));
    }

    private static PolynomialColumn ReadPotentials(JsonSource json, JsonElement list)
    {
        var potentials = new PolynomialColumnBuilder(Length(list));
        int count = json.ForEach(list, "potential", (item, index) =>
        {
            if (item.ValueKind != JsonValueKind.Array)
            {
                potentials.Set(index, ReadPolynomial(item));
                return;
            }
            RequireDegree(item);
            int degree = 0;
            foreach (var coefficient in item.EnumerateArray())
            {
                if (!JsonMarshal.GetRawUtf8Value(coefficient).SequenceEqual("\"0\""u8))
                    JsonArrays.Set(potentials.Coefficients(degree), index, coefficient, Exact);
                degree++;
            }
        });
        return potentials.Build(count);
    }

    private static int Length(JsonElement list) => list.ValueKind == JsonValueKind.Array ? list.GetArrayLength() : 0;

    private static void RequireDegree(JsonElement coefficients)
    {
        if (coefficients.GetArrayLength() > Limits.Degree + 1)
        {
            throw new InputException(
                $"the polynomial is past the limit of {Limits.Degree} on its degree. "
                    + "List its coefficients, lowest degree first."
            );
        }
    }

    private static Cost ReadTotal(JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Object)
            return ReadPolynomial(value);
        var members = JsonSource.Members(value);
        if (members.Count == 1 && members.TryGetValue("points", out var points) && Length(points) == 4)
        {
            Rational Point(int index) => Exact.Rational(JsonSource.Scalar(points[index]));
            return Trapezoid.FromPoints(Point(0), Point(1), Point(2), Point(3));
        }
        foreach (var kind in CostKinds.Imprecise)
        {
            string[] names = kind.PartNames();
            if (members.Count == names.Length && names.All(members.ContainsKey))
                return new(kind, new(names.Select(name => Exact.Rational(JsonSource.Scalar(members[name])))));
        }
        throw new InputException("this is not a total. Give center and width; mean, left and right; or four points.");
    }

    private static Step ReadStep(JsonElement value)
    {
        var number = Exact.Rational(JsonSource.Scalar(value));
        if (!number.IsInteger || number.IsZero || number.Abs() > Limits.Arcs)
        {
            throw new InputException(
                $"{InputException.Quote(value.GetRawText())} is not an arc's number. Arcs are numbered from 1."
            );
        }
        return new((int)number.Abs().Numerator - 1, number.Sign > 0);
    }
}
