using System.CommandLine;
using ImpreciseFlow.Exact.Cli.Pictures;
using ImpreciseFlow.Exact.Cli.Shell;
using ImpreciseFlow.Exact.Cli.Views;
using ImpreciseFlow.Exact.Lab.Scenarios;
using ImpreciseFlow.Exact.Numbers;
using static ImpreciseFlow.Exact.Cli.Shell.SharedOptions;

namespace ImpreciseFlow.Exact.Cli.Commands;

internal sealed class TablesCommand()
    : IflowCommand(
        "tables",
        "Reproduce the paper's two tables of scenario experiments. The order defaults to real.",
        "iflow tables --format markdown",
        [Format, Networks, Seed, Report, .. GenerateCommand.ShapeOptions, ProblemInput.OrderOption]
    )
{
    private static readonly Option<string> Format = Valued(
        "--format",
        "text|markdown|csv|json",
        "The layout. With -o, the file's ending chooses it."
    );
    private static readonly Option<string> Networks = Valued(
        "--networks",
        "N",
        "Repeat each entry on this many networks, and give its spread. Default: 1."
    );

    private enum Layout
    {
        Text,
        Markdown,
        Csv,
        Json,
    }

    public override Answer Run(Session session)
    {
        var layout = session.Format<Layout>(Format, ending => ending switch
            {
                ".md" => Layout.Markdown,
                ".csv" => Layout.Csv,
                ".json" => Layout.Json,
                _ => Layout.Text,
            });
        var (shape, order, seed) = (
            GenerateCommand.ReadShape(session),
            session.Choice<Order>(ProblemInput.OrderOption) ?? Order.Real,
            session.ReadSeed()
        );
        List<TableEntry> entries = [];
        foreach (var entry in PaperTables.Entries(shape, (int?)session.Whole(Networks, 1, 100_000) ?? 1, seed, order, session.Cancellation))
        {
            entries.Add(entry);
            session.Doing($"{entries.Count} of 49 entries");
        }
        var view = new TablesView(entries, shape, order, seed);
        return new(ExitCode.Yes)
        {
            Text = view.WriteText,
            Figures = () =>
                entries
                    .Where(entry => entry.L == Polynomial.Pi && entry.Scenarios == 5000 && entry.Alpha.IsZero)
                    .Select(entry =>
                        Charts.Of(
                            PaperTables.Study(shape, entry, entry.Runs[0].Seed, order, session.Cancellation),
                            $"One entry: {entry.Costs.Name()} costs, l = π"
                        )
                    ),
            Data = layout switch
            {
                Layout.Markdown => Answer.Bytes(view.ToMarkdown()),
                Layout.Csv => view.WriteCsv,
                Layout.Json => view.WriteJson,
                _ => null,
            },
        };
    }
}
