// Checks a certificate for a minimum cost flow problem, in exact arithmetic. README.md has the files' grammar.
//
//     dotnet run check.cs -- problem.json answer.json
//
// Exit 0: it holds. 1: it does not. 2: a file is outside the grammar. 3: the bounds on π do not decide.
// Read it from the top: the conditions, the reader, and the numbers. The next line spares a download.
#:property PublishAot=false

using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Plain;

static class Program
{
    static int Main(string[] paths) => Run(paths, Console.Out);

    static int Run(string[] paths, TextWriter output)
    {
        try
        {
            if (paths.Length != 2)
                throw new Stop(2, "Give two files: problem.json and answer.json.");
            var problem = new Problem(Json.Load(paths[0]));
            var answer = new Answer(Json.Load(paths[1]), problem);
            var proved = new Checker(problem, answer).Check();
            output.WriteLine("The certificate holds.");
            proved.ForEach(output.WriteLine);
            if (problem.Comment is not null)
                output.WriteLine($"The problem's comment, which is not checked: {problem.Comment}");
            return 0;
        }
        catch (Stop stop)
        {
            output.WriteLine(stop.Message);
            return stop.ExitCode;
        }
    }
}

sealed class Stop(int exitCode, string message) : Exception(message)
{
    public int ExitCode => exitCode;
}

sealed class Checker(Problem problem, Answer answer)
{
    readonly List<string> proved = [$"The status is {answer.Status}, in the {problem.Order} order."];

    // Stops at the first condition that fails. Otherwise returns what is proved.
    public List<string> Check()
    {
        if (answer.Status == "infeasible")
        {
            OverloadedCut();
            return proved;
        }
        CapacityConstraints();
        FlowConservation();
        Integrality();
        if (problem.ShipsMost)
            MaxFlowMinCut();
        if (answer.Status == "unbounded")
        {
            NegativeCycle();
            return proved;
        }
        ComplementarySlackness();
        Totals();
        return proved;
    }

    void CapacityConstraints()
    {
        Equal("the number of flows", answer.Flows.Length, problem.Arcs.Length);
        foreach (var arc in problem.Arcs)
        {
            if (Flow(arc) < arc.Lower)
                throw Fails($"the lower bound of {arc}", Flow(arc), arc.Lower);
            if (arc.Capacity is { } capacity && Flow(arc) > capacity)
                throw Fails($"the capacity of {arc}", Flow(arc), capacity);
        }
    }

    void FlowConservation()
    {
        var netOutflow = problem.Nodes.ToDictionary(node => node, _ => Rational.Zero);
        foreach (var arc in problem.Arcs)
        {
            netOutflow[arc.Tail] += Flow(arc);
            netOutflow[arc.Head] -= Flow(arc);
        }
        foreach (var node in problem.Nodes)
            Equal($"flow conservation: the net outflow of {node.Id}", netOutflow[node], node.Supply);
    }

    void Integrality()
    {
        foreach (var arc in answer.Integers.Select(ArcNumbered))
        {
            if (!Flow(arc).Denominator.IsOne)
                throw Fails($"integrality: {arc} carries {Flow(arc)}");
        }
        if (answer.Integers.Length > 0)
            proved.Add($"The flows are integers on the listed arcs: {answer.Integers.Distinct().Count()} in all.");
    }

    // Another flow's cost differs by the sum of reduced cost times change, since the potentials cancel.
    // If no change that the bounds allow makes a term negative, no flow is cheaper.
    void ComplementarySlackness()
    {
        Equal("the number of potentials", answer.Potentials.Length, problem.Nodes.Length);
        foreach (var arc in problem.Arcs)
        {
            var reduced = Crisp(arc.Cost) + answer.Potentials[arc.Tail.Index] - answer.Potentials[arc.Head.Index];
            if (Flow(arc) != arc.Lower && reduced.Sign(problem.Order) > 0)
                throw NotAtLowerBound(arc, $"complementary slackness: {arc} has the reduced cost {reduced}");
            if (Flow(arc) != arc.Capacity && reduced.Sign(problem.Order) < 0)
                throw NotFull(arc, $"complementary slackness: {arc} has the reduced cost {reduced}");
        }
    }

    void Totals()
    {
        Polynomial[] total = [.. problem.Weights.Select(_ => Polynomial.Zero)];
        foreach (var arc in problem.Arcs)
        {
            for (int part = 0; part < total.Length; part++)
                total[part] += arc.Cost[part] * Flow(arc);
        }
        for (int part = 0; answer.Cost is not null && part < total.Length; part++)
            Equal($"part {part + 1} of the total cost", answer.Cost[part], total[part]);
        var objective = Crisp(total);
        proved.Add($"The objective is {objective}.");

        foreach (var (of, stated, within) in answer.Totals)
        {
            var truth = of == "amount" ? answer.Flows[^1] : objective;
            if ((stated - truth - within).Sign("real") > 0 || (truth - stated - within).Sign("real") > 0)
                throw Fails($"the stated {of}, which may be off by {within}", stated, truth);
            if (!(stated - truth).IsZero)
                proved.Add($"The stated {of} {stated} is NOT exact. It is off by {within} at most.");
        }
    }

    // All that the last arc brings into the cut must leave it by the others, and they can take out no more.
    void MaxFlowMinCut()
    {
        var inside = NodesNamed(answer.MinimumCut);
        var last = problem.Arcs[^1];
        if (inside.Contains(last.Tail) || !inside.Contains(last.Head))
            throw Fails($"max-flow min-cut: {last} must enter the cut");
        foreach (var arc in problem.Arcs[..^1])
        {
            if (inside.Contains(arc.Tail) && !inside.Contains(arc.Head) && Flow(arc) != arc.Capacity)
                throw NotFull(arc, $"max-flow min-cut: {arc} leaves the cut");
            if (inside.Contains(arc.Head) && !inside.Contains(arc.Tail) && Flow(arc) != arc.Lower)
                throw NotAtLowerBound(arc, $"max-flow min-cut: {arc} enters the cut");
        }
        proved.Add($"The last arc carries {Flow(last)}, and could carry no more if it had no capacity.");
    }

    // Gale and Hoffman's condition: in any feasible flow, a cut's net supply is its net outflow.
    void OverloadedCut()
    {
        var inside = NodesNamed(answer.Cut);
        var supply = inside.Aggregate(Rational.Zero, (sum, node) => sum + node.Supply);
        // Null is unlimited. It stays null in a sum, and a comparison with it is false.
        Rational? mostOut = Rational.Zero;
        Rational? leastOut = Rational.Zero;
        foreach (var arc in problem.Arcs)
        {
            bool takesAnyAmount = problem.ShipsMost && arc.Number == problem.Arcs.Length;
            var lower = takesAnyAmount ? Rational.Zero : arc.Lower;
            var capacity = takesAnyAmount ? null : arc.Capacity;
            if (inside.Contains(arc.Tail) && !inside.Contains(arc.Head))
                (leastOut, mostOut) = (leastOut + lower, mostOut + capacity);
            if (inside.Contains(arc.Head) && !inside.Contains(arc.Tail))
                (leastOut, mostOut) = (leastOut - capacity, mostOut - lower);
        }
        string range = $"from {leastOut?.ToString() ?? "-inf"} to {mostOut?.ToString() ?? "inf"}";
        if (!(supply > mostOut || supply < leastOut))
            throw Fails($"the cut condition: the net supply is {supply}, and the net outflow can be {range}");
    }

    // Any amount can go round it, on top of the feasible flow, and each unit saves the same.
    void NegativeCycle()
    {
        Arc[] cycle = [.. answer.Cycle.Select(ArcNumbered)];
        var cost = Polynomial.Zero;
        foreach (var (position, arc) in cycle.Index())
        {
            var next = cycle[(position + 1) % cycle.Length];
            if (arc.Head != next.Tail)
                throw Fails($"the negative cycle: it breaks between {arc} and {next}");
            if (arc.Capacity is not null)
                throw Fails($"the negative cycle: {arc} must be unlimited, and has the capacity {arc.Capacity}");
            cost += Crisp(arc.Cost);
        }
        if (cost.Sign(problem.Order) >= 0)
            throw Fails($"the negative cycle: it costs {cost}, which is not negative");
    }

    // The crisp cost, by which costs are compared: the sum of the parts, each times its weight.
    Polynomial Crisp(Polynomial[] parts) =>
        parts.Zip(problem.Weights, (part, weight) => part * weight).Aggregate((sum, term) => sum + term);

    Rational Flow(Arc arc) => answer.Flows[arc.Number - 1];

    Arc ArcNumbered(int number) =>
        number >= 1 && number <= problem.Arcs.Length ? problem.Arcs[number - 1] : throw Fails($"no arc is {number}");

    HashSet<Node> NodesNamed(string[] ids) =>
        [.. ids.Select(id => problem.NodesById.GetValueOrDefault(id) ?? throw Fails($"no node is {id}"))];

    Stop NotAtLowerBound(Arc arc, string why) =>
        Fails($"{why}, so it must be at its lower bound", Flow(arc), arc.Lower);

    Stop NotFull(Arc arc, string why) =>
        arc.Capacity is { } capacity
            ? Fails($"{why}, so it must be full", Flow(arc), capacity)
            : Fails($"{why}, so it must be full, but it is unlimited");

    static void Equal(string condition, Polynomial claim, Polynomial truth)
    {
        if (!(claim - truth).IsZero)
            throw Fails(condition, claim, truth);
    }

    static Stop Fails(string condition, Polynomial claim, Polynomial truth) =>
        Fails($"{condition}\n  claim       {claim}\n  truth       {truth}\n  difference  {claim - truth}");

    static Stop Fails(string condition) => new(1, $"The certificate does NOT hold: {condition}");
}

sealed record Node(int Index, string Id, Rational Supply);

// A null capacity is unlimited. The cost is a list of parts, and a crisp cost has one.
sealed record Arc(int Number, Node Tail, Node Head, Rational Lower, Rational? Capacity, Polynomial[] Cost)
{
    public override string ToString() => $"arc {Number} ({Tail.Id} -> {Head.Id})";
}

sealed class Problem
{
    public readonly string Order;
    public readonly Polynomial[] Weights = [1];
    public readonly Node[] Nodes;
    public readonly Dictionary<string, Node> NodesById = [];
    public readonly Arc[] Arcs;
    public readonly bool ShipsMost;
    public readonly string? Comment;

    public Problem(Json file)
    {
        file.Only("format", "order", "weights", "nodes", "arcs", "shipsMost", "comment");
        file["format"].OneOf("iflow-problem/1");
        Order = file["order"].OneOf("lex", "real");
        if (file.Optional("weights") is { } weights)
        {
            Weights = weights.List(weight => weight.Polynomial());
            weights.Require(Weights.Length is 2 or 3 or 4, "two, three or four weights");
            weights.Require(Weights.All(weight => weight.Terms.Length <= 1), "one term in each weight");
            weights.Require(Weights[0].Sign("lex") > 0, "a positive first weight");
        }
        Nodes = [.. file["nodes"].Items().Select(ReadNode)];
        Arcs = [.. file["arcs"].Items().Select(ReadArc)];
        ShipsMost = file.Optional("shipsMost")?.True() ?? false;
        file.Require(!ShipsMost || Arcs is [.., { Lower.Sign: >= 0 }], "for shipsMost, a last arc with lower >= 0");
        Comment = file.Optional("comment")?.Quoted();
    }

    Node ReadNode(Json json, int index)
    {
        json.Only("id", "supply");
        var node = new Node(index, json["id"].Text(), json["supply"].Number());
        json.Require(NodesById.TryAdd(node.Id, node), "an id that no other node has");
        return node;
    }

    Arc ReadArc(Json json, int index)
    {
        json.Only("from", "to", "lower", "capacity", "cost");
        Node End(Json id) => NodesById.GetValueOrDefault(id.Text()) ?? throw id.Expected("a node's id");
        var lower = json.Optional("lower")?.Number() ?? Rational.Zero;
        var capacity = json.Optional("capacity")?.Number();
        json.Require(!(lower > capacity), "a lower bound that is not above the capacity");
        var cost = Weights.Length == 1 ? [json["cost"].Polynomial()] : json["cost"].Parts(Weights.Length);
        json.Require(cost[1..].All(part => part.Sign("lex") >= 0), "no negative width or spread");
        // A negative multiple of an interval is mirrored, so its total would not be linear in the flow.
        json.Require(lower.Sign >= 0 || cost[1..].All(part => part.IsZero), "lower >= 0, as the cost is imprecise");
        return new(index + 1, End(json["from"]), End(json["to"]), lower, capacity, cost);
    }
}

sealed class Answer
{
    public readonly string Status;
    public readonly Rational[] Flows = [];
    public readonly int[] Integers = [];
    public readonly string[] MinimumCut = [];
    public readonly string[] Cut = [];
    public readonly int[] Cycle = [];
    public readonly Polynomial[] Potentials = [];
    public readonly Polynomial[]? Cost;
    public readonly List<(string Of, Polynomial Stated, Rational Within)> Totals = [];

    public Answer(Json file, Problem problem)
    {
        file["format"].OneOf("iflow-solution/1");
        Status = file["status"].OneOf("optimal", "infeasible", "unbounded");
        if (Status == "infeasible")
        {
            file.Only("format", "status", "cut");
            Cut = file["cut"].List(id => id.Text());
            return;
        }

        string[] keys = ["format", "status", "flows", "integers"];
        Flows = file["flows"].List(flow => flow.Number());
        Integers = file.Optional("integers")?.List(arc => arc.Integer()) ?? [];
        if (problem.ShipsMost)
        {
            keys = [.. keys, "minimumCut"];
            MinimumCut = file["minimumCut"].List(id => id.Text());
        }
        if (Status == "unbounded")
        {
            file.Only([.. keys, "cycle"]);
            Cycle = file["cycle"].List(arc => arc.Integer());
            return;
        }

        string[] totals = problem.ShipsMost ? ["objective", "amount"] : ["objective"];
        file.Only([.. keys, .. totals, "potentials", "cost", "printed"]);
        Potentials = file["potentials"].List(potential => potential.PolynomialOrList());
        if (file.Optional("cost") is { } cost)
            Cost = problem.Weights.Length == 1 ? [cost.PolynomialOrList()] : cost.Parts(problem.Weights.Length);
        if (file.Optional("objective") is { } objective)
            Totals.Add(("objective", objective.PolynomialOrList(), Rational.Zero));
        if (file.Optional("amount") is { } amount)
            Totals.Add(("amount", amount.Number(), Rational.Zero));
        foreach (var printed in file.Optional("printed")?.Items() ?? [])
        {
            printed.Only("of", "value", "within");
            Totals.Add((printed["of"].OneOf(totals), printed["value"].Polynomial(), printed["within"].Number()));
        }
    }
}

// A value, with its place in its file. Each method takes one shape, and stops at any other.
sealed record Json(JsonElement Value, string Place)
{
    const string Unsigned = @"[0-9]+(\.[0-9]+|/[1-9][0-9]*)?";
    const string Term = $@"({Unsigned}|({Unsigned}\*)?pi(\^[1-9][0-9]{{0,3}})?)";
    static readonly JsonDocumentOptions NoRepeatedKeys = new() { AllowDuplicateProperties = false };

    public Json this[string key] => Optional(key) ?? throw Expected($"the key \"{key}\"");

    public static Json Load(string path) =>
        new(Reading(path, () => JsonElement.Parse(File.ReadAllBytes(path), NoRepeatedKeys)), $"{path}: $");

    public Json? Optional(string key) =>
        Reading(Place, () => Value.TryGetProperty(key, out var member) ? new Json(member, $"{Place}.{key}") : null);

    public void Only(params string[] keys)
    {
        foreach (string key in Reading(Place, () => Value.EnumerateObject().Select(member => member.Name).ToList()))
            Require(keys.Contains(key), $"no key \"{key}\", but only {string.Join(", ", keys)}");
    }

    public IEnumerable<Json> Items() =>
        Reading(Place, Value.EnumerateArray).Select((item, index) => new Json(item, $"{Place}[{index}]"));

    public T[] List<T>(Func<Json, T> read) => [.. Items().Select(read)];

    public string Text() => Reading(Place, Value.GetString) ?? throw Expected("a string");

    // Control characters are masked, so that a comment cannot pass for a line of the checker's.
    public string Quoted() => $"\"{Regex.Replace(Text(), @"\p{C}", "?")}\"";

    public string OneOf(params string[] words) =>
        words.Contains(Text()) ? Text() : throw Expected(string.Join(" or ", words));

    public bool True() => Value.ValueKind == JsonValueKind.True ? true : throw Expected("true");

    public int Integer() => Reading(Place, Value.GetInt32);

    public Rational Number()
    {
        Require(Regex.IsMatch(Text(), $@"^-?{Unsigned}\z"), "a number such as 7, -0.5 or 22/7");
        return Rational.Parse(Text());
    }

    public Polynomial Polynomial()
    {
        Require(Regex.IsMatch(Text(), $@"^-?{Term}([-+]{Term})*\z"), "a polynomial such as 1/2-3*pi^2");
        return new(Regex.Matches(Text(), "-?[^-+]+").Select(term => ParseTerm(term.Value)));
    }

    static (int Degree, Rational Coefficient) ParseTerm(string term)
    {
        if (term.Split("pi") is not [var factor, var power])
            return (0, Rational.Parse(term));
        int degree = power == "" ? 1 : int.Parse(power.TrimStart('^'), CultureInfo.InvariantCulture);
        return (degree, Rational.Parse(factor is "" or "-" ? factor + "1" : factor.TrimEnd('*')));
    }

    // A list has the coefficients, lowest degree first.
    public Polynomial PolynomialOrList() =>
        Value.ValueKind == JsonValueKind.Array ? new(List(item => item.Number()).Index()) : Polynomial();

    // An interval has two parts, and a triangle three. A trapezoid has its top's center and width, and two spreads.
    public Polynomial[] Parts(int count)
    {
        if (count < 4)
        {
            string[] names = count == 2 ? ["center", "width"] : ["mean", "left", "right"];
            Only(names);
            return [.. names.Select(name => this[name].Number())];
        }
        Only("points");
        if (this["points"].List(point => point.Number()) is not [var a, var b, var c, var d])
            throw Expected("four points");
        var half = new Rational(1, 2);
        return [(b + c) * half, (c - b) * half, b - a, d - c];
    }

    public void Require(bool holds, string what)
    {
        if (!holds)
            throw Expected(what);
    }

    public Stop Expected(string what) => new(2, $"Outside the grammar: {Place}: expected {what}.");

    // The library throws for a missing file, broken JSON, a repeated key, or a value of another type.
    static T Reading<T>(string place, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
        {
            throw new Stop(2, $"Outside the grammar: {place}: {error.Message}");
        }
    }
}

// A polynomial in π. Its terms ascend by degree, and none is zero.
sealed class Polynomial(IEnumerable<(int Degree, Rational Coefficient)> terms)
{
    public static readonly Polynomial Zero = new([]);

    public readonly (int Degree, Rational Coefficient)[] Terms =
    [
        .. terms
            .GroupBy(term => term.Degree, term => term.Coefficient)
            .Select(like => (Degree: like.Key, Coefficient: like.Aggregate((sum, next) => sum + next)))
            .Where(term => term.Coefficient.Sign != 0)
            .OrderBy(term => term.Degree),
    ];

    public bool IsZero => Terms.Length == 0;

    public static implicit operator Polynomial(Rational constant) => new([(0, constant)]);

    public static implicit operator Polynomial(int constant) => new Rational(constant, 1);

    public static Polynomial operator +(Polynomial p, Polynomial q) => new([.. p.Terms, .. q.Terms]);

    public static Polynomial operator -(Polynomial p, Polynomial q) => p + q * -1;

    public static Polynomial operator *(Polynomial p, Polynomial q) =>
        new(p.Terms.SelectMany(_ => q.Terms, (s, t) => (s.Degree + t.Degree, s.Coefficient * t.Coefficient)));

    // In the lex order, the sign of the highest coefficient. In the real order, that of the value at π.
    public int Sign(string order)
    {
        if (IsZero)
            return 0;
        if (order == "lex")
            return Terms[^1].Coefficient.Sign;
        foreach (var (below, above) in Pi.Bounds.Select(bounds => bounds.Value))
        {
            var least = Rational.Zero;
            var most = Rational.Zero;
            foreach (var (degree, coefficient) in Terms)
            {
                least += coefficient * (coefficient.Sign > 0 ? below : above).Power(degree);
                most += coefficient * (coefficient.Sign > 0 ? above : below).Power(degree);
            }
            if (least.Sign == most.Sign)
                return least.Sign;
        }
        throw new Stop(3, $"Undecided: 10,000 digits of pi do not settle the sign of {this}");
    }

    public override string ToString()
    {
        static string Power(int degree) => degree == 0 ? "" : $"*pi^{degree}";
        var terms = Terms.Select(term => term.Coefficient + Power(term.Degree));
        return IsZero ? "0" : string.Join(" + ", terms).Replace("+ -", "- ");
    }
}

static class Pi
{
    // Each pair is computed only if the one before it did not decide.
    public static readonly Lazy<(Rational Below, Rational Above)>[] Bounds =
    [
        .. new[] { 10, 100, 1_000, 10_000 }.Select(digits => new Lazy<(Rational, Rational)>(() => Machin(digits))),
    ];

    // π = 16 arctan(1/5) - 4 arctan(1/239).
    static (Rational, Rational) Machin(int digits)
    {
        var scale = BigInteger.Pow(10, digits);
        var (first, firstError) = ArctanOfInverse(5, scale);
        var (second, secondError) = ArctanOfInverse(239, scale);
        var estimate = 16 * first - 4 * second;
        var error = 16 * firstError + 4 * secondError;
        return (new(estimate - error, scale), new(estimate + error, scale));
    }

    // scale × (1/x - 1/3x³ + 1/5x⁵ - …). Rounding a term down loses less than 1. The terms that are left out
    // alternate and shrink, so their sum is less than the first of them, which is less than 1.
    static (BigInteger Sum, BigInteger Error) ArctanOfInverse(int x, BigInteger scale)
    {
        BigInteger sum = 0;
        int count = 0;
        for (var power = scale / x; power > 0; power /= x * x)
        {
            sum += (count % 2 == 0 ? power : -power) / (2 * count + 1);
            count++;
        }
        return (sum, count + 1);
    }
}

// A fraction in lowest terms, so that == compares values. Its denominator is positive.
readonly record struct Rational
{
    public static readonly Rational Zero = new(0, 1);

    public readonly BigInteger Numerator;
    public readonly BigInteger Denominator;

    public Rational(BigInteger numerator, BigInteger denominator)
    {
        var common = BigInteger.GreatestCommonDivisor(numerator, denominator);
        (Numerator, Denominator) = (numerator / common, denominator / common);
    }

    public int Sign => Numerator.Sign;

    public static Rational Parse(string text)
    {
        static BigInteger Integer(string digits) => BigInteger.Parse(digits, CultureInfo.InvariantCulture);
        if (text.Split('/') is [var numerator, var denominator])
            return new(Integer(numerator), Integer(denominator));
        if (text.Split('.') is [var whole, var decimals])
            return new(Integer(whole + decimals), BigInteger.Pow(10, decimals.Length));
        return new(Integer(text), 1);
    }

    public static Rational operator +(Rational a, Rational b) =>
        new(a.Numerator * b.Denominator + b.Numerator * a.Denominator, a.Denominator * b.Denominator);

    public static Rational operator -(Rational a, Rational b) => a + new Rational(-b.Numerator, b.Denominator);

    public static Rational operator *(Rational a, Rational b) =>
        new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static bool operator <(Rational a, Rational b) => (a - b).Sign < 0;

    public static bool operator >(Rational a, Rational b) => (a - b).Sign > 0;

    public Rational Power(int degree) => new(BigInteger.Pow(Numerator, degree), BigInteger.Pow(Denominator, degree));

    public override string ToString() => Denominator.IsOne ? $"{Numerator}" : $"{Numerator}/{Denominator}";
}
