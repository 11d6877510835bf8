using System.Runtime.InteropServices;
using System.Text.Json;
using ImpreciseFlow.Exact.Checking;
using ImpreciseFlow.Exact.Formats.Records;
using ImpreciseFlow.Exact.Formats.Text;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Numbers.Columns;
using ImpreciseFlow.Exact.Verification;

namespace ImpreciseFlow.Exact.Formats.Json;

/// <summary>Reads a solution document or a bare flow.</summary>
internal static class JsonSolutionReader
{
    public const string Format = "iflow-solution/1";

    private static readonly string[] Keys = ["status", "flows", "objective", "cost", "potentials", "cut", "cycle", "order", "weights"];
    private static readonly NumberReader Exact = new(new ReadOptions());

    /// <summary>Does all the reading that needs no problem, and returns the rest.</summary>
    public static Func<Problem, Claim> Start(JsonSource json)
    {
        var root = json.Root;
        if (
            root.ValueKind == JsonValueKind.Object
            && root.EnumerateObject().Any()
            && root.EnumerateObject().All(member => member.Value.ValueKind == JsonValueKind.Object)
        )
        {
            return problem => ReadFlowDictionary(json, problem);
        }

        var claim =
            root.ValueKind == JsonValueKind.Array
                ? new() { Flows = ReadFlows(json, root, NumberReader.ForPrograms(json.Text.Options)) }
                : ReadDocument(json);
        return _ => claim;
    }

    /// <summary>What networkx returns: flows by tail, then by head, and in a multigraph then by key.</summary>
    private static Claim ReadFlowDictionary(JsonSource json, Problem problem)
    {
        var (listing, numbers) = (new FlowListing(problem.Network, _ => json.Text.Name), NumberReader.ForPrograms(json.Text.Options));
        var entries =
            from tail in json.Root.EnumerateObject()
            from head in tail.Value.EnumerateObject()
            from amount in head.Value.ValueKind == JsonValueKind.Object ? head.Value.EnumerateObject().Select(key => key.Value) : [head.Value]
            select (Tail: tail, Head: head, Amount: amount);
        foreach (var (tail, head, amount) in entries)
        {
            var ends = json.Read(amount, "flow", _ =>
            {
                Set(listing.Amounts, listing.Count, amount, numbers);
                return (Tail: listing.NodeNamed(JsonSource.Key(tail)), Head: listing.NodeNamed(JsonSource.Key(head)));
            });
            listing.Add(ends.Tail, ends.Head, 0);
        }
        return new() { Flows = listing.ToFlows(problem, json.Text.Note) };
    }

    private static Claim ReadDocument(JsonSource json)
    {
        var members = json.RootMembers();
        bool isOurs = json.RequireFormat(members, Format);
        // A misspelt key must not let a false statement go unchecked.
        foreach (var (key, value) in members)
        {
            if (
                !Keys.Contains(key, StringComparer.OrdinalIgnoreCase)
                && !Vocabulary.IsIgnored(key, json.Text.Options)
                && Vocabulary.Resembled(key.ToLowerInvariant(), Keys) is { } meant
            )
            {
                throw new InputException(
                    $"{json.Place(value, key)}: this key is not known. If it means {meant}, call it that; or pass over it with --ignore '{key}'."
                );
            }
        }

        if (members.ContainsKey("unique"))
            json.Text.Note("whether the optimum is unique is not judged. solve --unique tells.");

        var claim = new Claim
        {
            Status = json.Optional(members, "status", value => Words.Parse<Status>(JsonSource.Scalar(value), "status")),
            Order = json.Optional(members, "order", JsonProblemReader.ReadOrder),
            Weights = json.Optional(members, "weights", JsonProblemReader.ReadWeights) is { Values.Count: > 0 } weights ? weights : null,
            Flows = members.TryGetValue("flows", out var flows)
                ? ReadFlows(json, flows, isOurs ? Exact : NumberReader.ForPrograms(json.Text.Options))
                : null,
            Potentials = members.TryGetValue("potentials", out var potentials) ? ReadPotentials(json, potentials) : null,
            Objective = json.Optional<Polynomial?>(members, "objective", value => ReadPolynomial(value)),
            Total = json.Optional<Cost?>(members, "cost", value => ReadTotal(value)),
            Cut = json.Optional(members, "cut", value => JsonSource.Items(value).Select(JsonProblemReader.ReadName).ToList()),
            Cycle = json.Optional(members, "cycle", value => JsonSource.Items(value).Select(ReadStep).ToList()),
        };
        return claim is { Status: Status.Optimal, Flows: null }
            ? throw new InputException(
                $"{json.Text.Name}: a solution needs \"flows\", or the \"status\" infeasible or unbounded. "
                    + (members.ContainsKey("arcs") ? "This looks like a problem: give the solution second." : "Add one of them.")
            )
            : claim;
    }

    public static Polynomial ReadPolynomial(JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Array)
            return Exact.Polynomial(JsonSource.Scalar(value));
        RequireDegree(value);
        return new(JsonSource.Items(value).Select(item => Exact.Rational(JsonSource.Scalar(item))));
    }

    private static Column ReadFlows(JsonSource json, JsonElement list, NumberReader numbers)
    {
        var flows = new ColumnBuilder(Length(list));
        return flows.Build(json.ForEach(list, "flow", (item, index) => Set(flows, index, item, numbers)));
    }

    private static PolynomialColumn ReadPotentials(JsonSource json, JsonElement list)
    {
        var potentials = new PolynomialColumnBuilder(Length(list));
        return potentials.Build(json.ForEach(list, "potential", (item, index) =>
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
                        Set(potentials.Coefficients(degree), index, coefficient, Exact);
                    degree++;
                }
            }));
    }

    private static int Length(JsonElement list) => list.ValueKind == JsonValueKind.Array ? list.GetArrayLength() : 0;

    private static void Set(ColumnBuilder column, int index, JsonElement item, NumberReader numbers)
    {
        var raw = JsonMarshal.GetRawUtf8Value(item);
        var scanner = new LineScanner(raw[0] == '"' ? raw[1..^1] : raw);
        if (scanner.TakeWhole(out long whole) && scanner.AtEnd)
            column.Set(index, whole, 0);
        else
            column.Set(index, numbers.Rational(JsonSource.Scalar(item)));
    }

    private static void RequireDegree(JsonElement coefficients)
    {
        if (coefficients.GetArrayLength() > Limits.Degree + 1)
        {
            throw new InputException(
                $"the polynomial is past the limit of {Limits.Degree} on its degree. List its coefficients, lowest degree first."
            );
        }
    }

    private static Cost ReadTotal(JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Object)
            return ReadPolynomial(value);
        var members = JsonSource.Members(value);
        Cost? Parts(CostKind kind) =>
            members.Count == kind.PartNames().Length && kind.PartNames().All(members.ContainsKey)
                ? new Cost(kind, new(kind.PartNames().Select(name => Exact.Rational(JsonSource.Scalar(members[name])))))
                : null;
        return Parts(CostKind.Interval)
            ?? Parts(CostKind.Fuzzy)
            ?? throw new InputException("this is not a total. Give center and width, or mean, left and right.");
    }

    private static Step ReadStep(JsonElement value) =>
        Exact.Rational(JsonSource.Scalar(value)) is { IsWhole: true, IsZero: false } number && number.Abs() <= Limits.Arcs
            ? new((int)number.Abs().Numerator - 1, number.Sign > 0)
            : throw new InputException($"{InputException.Quote(value.GetRawText())} is not an arc's number. Arcs are numbered from 1.");
}
