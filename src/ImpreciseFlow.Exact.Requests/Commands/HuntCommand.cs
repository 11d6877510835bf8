using System.CommandLine;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Exporting;
using ImpreciseFlow.Exact.Lab.Hunting;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Requests.Options;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Requests.Views;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Commands;

internal sealed class HuntCommand()
    : IflowCommand(
        "hunt",
        "Search for small problems on which an arithmetic or a solver fails.",
        "iflow hunt --arithmetic binary32 --costs fuzzy --count 3 --out cases",
        [],
        [
            new(
                "Options",
                CommonOptions.Out,
                SolverOptions.Command,
                SuspectSettings.ArithmeticOption,
                Count,
                Seconds,
                CommonOptions.Seed,
                SolverOptions.Maximize
            ),
            SolverOptions.Group,
            LimitOptions.Group,
            new("Steering the search", Strategies, ShrinkSeconds, Shard),
            new("For an arithmetic", [Costs, Admit, Near, Below, .. TermsSettings.Group.Options]),
            ReadingOptions.Group with
            {
                Title = "Reading the problem of --near",
            },
        ]
    )
{
    private static readonly Option<int?> Count = Typed.Count(
        "--count",
        "Stop after this many new cases. Default: 10, or 1 with --near.",
        1,
        1_000_000
    );
    private static readonly Option<TimeSpan?> Seconds = Typed.Seconds(
        "--seconds",
        "Stop after this long. Default: 60."
    );
    private static readonly Option<TimeSpan?> ShrinkSeconds = Typed.Seconds(
        "--shrink-seconds",
        "Shrink each of a solver's failures for this long, even past --seconds. Default: up to 10, within them."
    );
    private static readonly Option<string?> Strategies = Typed.Text(
        "--strategy",
        "LIST",
        "Use only these strategies, such as z3, paper or penalties."
    );
    private static readonly Option<(int, int)?> Shard = Typed.Parsed<(int, int)?>(
        "--shard",
        "I/N",
        "Do the Ith of N parts of the hunt. The parts' folders merge by copying.",
        text => ParseShard(text)
    );
    private static readonly Option<CostKind?> Costs = Typed.Choice<CostKind>(
        "--costs",
        "crisp|interval|fuzzy|trapezoid",
        "The kind of costs. Default: interval."
    );
    private static readonly Option<AlsoKept[]?> Admit = Typed.Choices<AlsoKept>(
        "--admit",
        "Also keep: ties, order (a failure in one order only). Default: diverge in both."
    );
    private static readonly Option<string?> Near = Typed.Text(
        "--near",
        "PROBLEM",
        "Find the least change to this problem's costs that makes it fail."
    );
    private static readonly Option<long?> Below = Typed.Long(
        "--below",
        "Have Z3 search all integer parts below N, and prove that none fails if it can.",
        2,
        1L << 60
    );

    private enum AlsoKept
    {
        Ties,
        Order,
    }

    protected override bool NeedsMachine => true;

    public static void WriteSummary(string folder, RunContext context)
    {
        if (!BugReport.TryWrite(folder))
            context.Note($"{Path.Combine(folder, BugReport.FileName)} is not a hunt's summary, and is left as it is.");
    }

    public override IEnumerable<string> Outputs(ParseResult line) => [.. base.Outputs(line), .. FolderAndSummary(line)];

    public override IEnumerable<string> InputsInFolders(ParseResult line) =>
        line.Get(Near) is { } path ? CaseFolder.FilesOf(path) : [];

    public override CommandResult Run(ParseResult line, RunContext context)
    {
        var suspect = SuspectSettings.Of(line).Suspect;
        var options = OptionsOf(line, context);
        string folder = line.Get(CommonOptions.Out)!;
        context.Files.MakeFolder(folder);
        options = options with
        {
            Known = [.. Directory.EnumerateDirectories(folder).Select(path => Path.GetFileName(path))],
        };
        int saved = 0;
        // Each case is saved as it is found, so that nothing is lost however the hunt ends.
        void SaveNew(HuntResult sofar)
        {
            for (; saved < sofar.Cases.Count; saved++)
            {
                string path = CaseFolder.Save(sofar.Cases[saved], folder, context.CommandLine);
                context.Announce(
                    $"Saved {path}: {sofar.Cases[saved].Summary}",
                    onOutput: CommonOptions.DeliveryOf(line) is { AsJson: false, Path: "-" }
                );
            }
            context.Doing($"hunting: {Words.Count(sofar.Attempts, "attempt")}, {saved} of {options.Count} cases");
        }

        var result = Hunt.Run(suspect, options, SaveNew, context.Cancellation);

        if (result.Cases.Count > 0)
            WriteSummary(folder, context);
        var view = new HuntView(
            result,
            suspect,
            options,
            folder,
            context.Cancellation.IsCancellationRequested ? context.WhyStopped : null
        );
        if (view.WhyUndecided is { } why)
            context.Say(why);
        return view.ToResult();
    }

    private static HuntOptions OptionsOf(ParseResult line, RunContext context)
    {
        var terms = TermsSettings.Of(line);
        var admitted = line.Get(Admit) ?? [];
        var costs = line.Get(Costs);
        if (
            line.Has(SolverOptions.Command)
            && (
                costs is not (null or CostKind.Crisp)
                || terms.Weights is not null
                || terms.Ranking is not null
                || admitted.Length > 0
            )
        )
        {
            context.Note("a solver is sent crisp costs, so --costs, --weights, --rank and --admit do not apply.");
        }
        var near = line.Get(Near) is { } path ? ProblemSettings.Of(line, context, path).Open(context) : null;
        var usual = new HuntOptions();
        var kind = costs ?? KindFor(terms) ?? usual.Costs;
        var options = new HuntOptions
        {
            Seed = CommonOptions.SeedOf(line),
            Count = line.Get(Count) ?? (near is null ? usual.Count : 1),
            Duration = line.Get(Seconds) ?? usual.Duration,
            Shard = line.Get(Shard) ?? usual.Shard,
            Strategies = line.Get(Strategies)?.Split(',') ?? [],
            Costs = kind,
            Weights = terms.Ranking is { } ranking ? Weights.Of(ranking, kind) : terms.Weights,
            Order = terms.Ranking is null ? terms.Order : Order.Real,
            AdmitTies = admitted.Contains(AlsoKept.Ties),
            AdmitOneOrder = admitted.Contains(AlsoKept.Order),
            Near = near,
            Below = line.Get(Below),
        };
        return line.Get(ShrinkSeconds) is { } shrinking ? options with { ShrinkDuration = shrinking } : options;
    }

    /// <summary>The kind that has so many weights. Most rankings are of triangles.</summary>
    private static CostKind? KindFor(TermsSettings terms) =>
        terms.Ranking is null
            ? CostKinds.Imprecise.Cast<CostKind?>().FirstOrDefault(kind => terms.Weights?.Fit(kind!.Value) == true)
            : CostKind.Fuzzy;

    /// <summary>GNU parallel counts from 1 and a Slurm array often from 0, so 0/N and N/N are the same part.</summary>
    private static (int, int) ParseShard(string text)
    {
        string[] parts = text.Split('/');
        if (parts.Length == 2 && int.TryParse(parts[0], out int index) && int.TryParse(parts[1], out int count))
        {
            if (count is >= 1 and <= 1_000_000 && index >= 0 && index <= count)
                return (index, count);
        }
        throw new InputException(
            $"{InputException.Quote(text)} is no part of a whole. Write I/N, such as 3/8, with I from 1 to N."
        );
    }
}
