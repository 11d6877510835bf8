using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.IO.Workbooks;
using ImpreciseFlow.Exact.Requests.Pictures;
using ImpreciseFlow.Exact.Requests.Views;

namespace ImpreciseFlow.Exact.Requests.Running;

/// <summary>Where an answer goes, and in which form.</summary>
/// <param name="Path">The output file, or - for standard output.</param>
/// <param name="AsJson">Whether one JSON document is wanted, and nothing else.</param>
/// <param name="Report">The file for a page with pictures, if one is wanted.</param>
/// <param name="TextFile">The file for a copy in words, if one is wanted.</param>
internal sealed record Delivery(string Path, bool AsJson, string? Report, string? TextFile)
{
    /// <summary>Whether any words may be wanted, so that what only they say is worth finding out.</summary>
    public bool MayWantText(bool hasData) =>
        Report is not null || TextFile is not null || !(AsJson || (hasData && Path == "-"));

    /// <summary>Refuses a report or a copy in words whose name promises another format.</summary>
    public void RequireFittingNames()
    {
        string ofReport = Endings.Of(Report);
        if (Endings.IsFormat(ofReport) && !Endings.IsPage(ofReport))
            throw new InputException($"{Report}: a report is a page, and no {ofReport} file. Name it FILE.html.");
        string ofText = Endings.Of(TextFile);
        if (Endings.IsFormat(ofText))
            throw new InputException($"{TextFile}: the result in words is no {ofText} file. Name it FILE.txt.");
    }

    /// <summary>
    /// Makes all that takes time, and returns what writes it. The text is printed beside data that goes to a file.
    /// </summary>
    public Action Prepare(CommandResult answer, RunContext context, bool showsColour)
    {
        foreach (string note in answer.Notes)
            context.Note(note);
        var data = answer.Data ?? InFormat(answer, AsJson ? Endings.Json : Endings.Of(Path));
        bool leavesRoomForText = data is null || (!AsJson && context.Files.IsStandardOutputFree);
        bool showsText = answer.Text is not null && leavesRoomForText;
        var page = new TextPage();
        if (showsText || Report is not null || TextFile is not null)
            answer.Text?.Invoke(page);
        if (TextFile is not null)
            context.Files.Write(TextFile, page.ToString(colour: false));
        if (Report is not null)
        {
            var figures = answer.Figures?.Invoke() ?? [];
            var tables = answer.Tables?.Invoke() ?? [];
            context.Files.Write(Report, HtmlPage.Write(page, figures, tables, context.CommandLine));
        }

        string textPath = data is null ? Path : "-";
        return () =>
        {
            if (data is not null)
                context.Files.Write(Path, data);
            if (showsText)
                context.Files.Write(textPath, page.ToString(colour: showsColour && textPath == "-"));
        };
    }

    /// <summary>Null if the ending leaves the result in words.</summary>
    private static Action<Stream>? InFormat(CommandResult answer, string ending) =>
        ending switch
        {
            Endings.Json => stream => JsonOutput.Document(stream, answer.Json!),
            Endings.Csv => Made(answer.Tables!().First().WriteCsv),
            Endings.Workbook => Made(stream => WorkbookWriter.Write(answer.Tables!(), stream)),
            _ => null,
        };

    /// <summary>Made at once, so that a table that does not fit is refused before any file is written.</summary>
    private static Action<Stream> Made(Action<Stream> write)
    {
        var memory = new MemoryStream();
        write(memory);
        return memory.WriteTo;
    }
}
