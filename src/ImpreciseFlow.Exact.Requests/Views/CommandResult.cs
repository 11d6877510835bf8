using System.Text.Json;
using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.IO.Tables;
using ImpreciseFlow.Exact.Requests.Pictures;

namespace ImpreciseFlow.Exact.Requests.Views;

/// <summary>A command's result, in each form that it has. Only those that are asked for are made.</summary>
internal sealed record CommandResult(ExitCode ExitCode)
{
    /// <summary>Remarks for standard error, in whichever form the answer goes.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>For people.</summary>
    public Action<TextPage>? Text { get; init; }

    /// <summary>The members of the <c>--json</c> document.</summary>
    public Action<Utf8JsonWriter>? Json { get; init; }

    /// <summary>A file format that was asked for, which takes the place of both.</summary>
    public Action<Stream>? Data { get; init; }

    /// <summary>What a workbook holds as sheets, and a report below its pictures. A CSV file holds the first.</summary>
    public Func<IEnumerable<ResultTable>>? Tables { get; init; }

    /// <summary>What <c>--report</c> shows beside the text.</summary>
    public Func<IEnumerable<Figure>>? Figures { get; init; }

    public static ExitCode Code(bool yes) => yes ? ExitCode.Yes : ExitCode.No;

    public static Action<Stream> Bytes(string text) => stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text));
}
