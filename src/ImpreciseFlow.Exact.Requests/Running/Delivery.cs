using ImpreciseFlow.Exact.Explaining;
using ImpreciseFlow.Exact.Formats.Json;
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

    /// <summary>
    /// Makes all that takes time, and returns what writes it. The text is printed beside data that goes to a file.
    /// </summary>
    public Action Prepare(CommandResult answer, RunContext context, bool showsColour)
    {
        foreach (string note in answer.Notes)
            context.Note(note);
        var data = answer.Data;
        if (data is null && AsJson)
            data = stream => JsonOutput.Document(stream, answer.Json!);
        bool leavesRoomForText = data is null || (!AsJson && context.Files.IsStandardOutputFree);
        bool showsText = answer.Text is not null && leavesRoomForText;
        var page = new TextPage();
        if (showsText || Report is not null || TextFile is not null)
            answer.Text?.Invoke(page);
        if (TextFile is not null)
            context.Files.Write(TextFile, page.ToString(colour: false));
        if (Report is not null)
            context.Files.Write(Report, HtmlPage.Write(page, answer.Figures?.Invoke() ?? [], context.CommandLine));

        string textPath = data is null ? Path : "-";
        return () =>
        {
            if (data is not null)
                context.Files.Write(Path, data);
            if (showsText)
                context.Files.Write(textPath, page.ToString(colour: showsColour && textPath == "-"));
        };
    }
}
