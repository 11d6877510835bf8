using System.CommandLine;
using ImpreciseFlow.Exact.Lab.Scenarios;
using ImpreciseFlow.Exact.Numbers;
using ImpreciseFlow.Exact.Requests.Options;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Requests.Views;

namespace ImpreciseFlow.Exact.Requests.Commands;

internal sealed class TablesCommand()
    : IflowCommand(
        "tables",
        "Reproduce the paper's two tables of scenario experiments. The order defaults to real.",
        "iflow tables --format markdown",
        [],
        [
            new("Options", Format, Networks, CommonOptions.Seed, TermsSettings.OrderOption, CommonOptions.Report),
            PaperNetworkOptions.Group,
        ]
    )
{
    private static readonly Option<TablesLayout?> Format = Typed.Choice<TablesLayout>(
        "--format",
        "text|markdown|csv|json",
        "The layout. With -o, the file's ending chooses it."
    );
    private static readonly Option<int?> Networks = Typed.Count(
        "--networks",
        "Repeat each entry on this many networks, and give its spread. Default: 1.",
        1,
        100_000
    );

    public override CommandResult Run(ParseResult line, RunContext context)
    {
        var layout = CommonOptions.FormatOf(line, Format, LayoutByEnding);
        var shape = PaperNetworkOptions.Of(line);
        var order = line.Get(TermsSettings.OrderOption) ?? Order.Real;
        long seed = CommonOptions.SeedOf(line);
        List<TableEntry> entries = [];
        foreach (var entry in PaperTables.Entries(shape, line.Get(Networks) ?? 1, seed, order, context.Cancellation))
        {
            entries.Add(entry);
            context.Doing($"{entries.Count} of 49 entries");
        }
        return new TablesView(entries, shape, order, seed).As(layout, context.Cancellation);
    }

    private static TablesLayout LayoutByEnding(string ending) =>
        ending switch
        {
            ".md" => TablesLayout.Markdown,
            ".csv" => TablesLayout.Csv,
            ".json" => TablesLayout.Json,
            _ => TablesLayout.Text,
        };
}
