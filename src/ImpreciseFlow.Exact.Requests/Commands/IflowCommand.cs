using System.CommandLine;
using ImpreciseFlow.Exact.Lab.Cases;
using ImpreciseFlow.Exact.Lab.Exporting;
using ImpreciseFlow.Exact.Requests.Options;
using ImpreciseFlow.Exact.Requests.Running;
using ImpreciseFlow.Exact.Requests.Views;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Commands;

/// <summary>A command: typed settings, one call into the library, and one view of the result.</summary>
internal abstract class IflowCommand : Command
{
    /// <summary>The options that name a file for a result, beside <c>-o</c> and the proofs.</summary>
    private static readonly string[] FileOptions = ["--text", "--report", "--smt2"];

    private static readonly string[] MachineOptions = ["--z3", "--solver", "--timeout"];

    /// <param name="name">What the user types.</param>
    /// <param name="description">Its line in the help.</param>
    /// <param name="example">A command line that runs in the checkout.</param>
    /// <param name="arguments">Its arguments, in order.</param>
    /// <param name="groups">Its options, the most used first.</param>
    protected IflowCommand(string name, string description, string example, Argument[] arguments, OptionGroup[] groups)
        : base(name, description)
    {
        Example = example;
        Groups = [.. groups, CommonOptions.Group];
        foreach (var argument in arguments)
            Add(argument);
        foreach (var option in Groups.SelectMany(group => group.Options))
            Add(option);
    }

    public string Example { get; }

    public OptionGroup[] Groups { get; }

    /// <summary>Whether it keeps cases in folders, or runs another program, whatever its options.</summary>
    protected virtual bool NeedsMachine => false;

    /// <summary>Every result of a command that has a report has <see cref="CommandResult.Tables"/>.</summary>
    private bool HasTables => Options.Contains(CommonOptions.Report);

    public abstract CommandResult Run(ParseResult line, RunContext context);

    /// <summary>The command or the option that needs a clock, a folder or another program; or null.</summary>
    public string? WhatNeedsMachine(ParseResult line) =>
        NeedsMachine
            ? Name
            : Options.Where(line.Has).Select(option => option.Name).FirstOrDefault(MachineOptions.Contains);

    /// <summary>Every place where a result may go, with - for standard output.</summary>
    public virtual IEnumerable<string> Outputs(ParseResult line)
    {
        var named = Options.OfType<Option<string?>>().Where(option => FileOptions.Contains(option.Name));
        var proofs = ProofSettings.Of(line);
        string?[] paths =
        [
            CommonOptions.DeliveryOf(line).Path,
            .. named.Select(line.Get),
            proofs.CoqPath,
            proofs.ViprPath,
            .. CertificateFolder.Outputs(line),
        ];
        return paths.OfType<string>();
    }

    /// <summary>The files that the library reads by itself, as it does a case's.</summary>
    public virtual IEnumerable<string> InputsInFolders(ParseResult line) =>
        Arguments.OfType<Argument<string>>().Select(line.GetValue).OfType<string>().SelectMany(CaseFolder.FilesOf);

    /// <summary>Refuses, before any work, a file whose ending promises what this command cannot write.</summary>
    public void RequireWritableFormats(ParseResult line)
    {
        var delivery = CommonOptions.DeliveryOf(line);
        delivery.RequireFittingNames();
        string ending = Endings.Of(delivery.Path);
        bool isFormatGiven = delivery.AsJson || Options.Any(option => option.Name == "--format" && line.Has(option));
        if (isFormatGiven || Writes(ending))
            return;
        string remedy = HasTables
            ? $"Use .csv or .xlsx for a spreadsheet, .json for a program, or {Setting.Report} for a page."
            : "Use .json or .txt.";
        throw new InputException($"{delivery.Path}: {Name} writes no result as {ending}. {remedy}");
    }

    /// <summary>Whether its result may go to a file with this ending.</summary>
    protected virtual bool Writes(string ending) =>
        ending is Endings.Csv or Endings.Workbook ? HasTables : ending == Endings.Json || !Endings.IsFormat(ending);

    /// <summary>What a search writes besides its cases, which replace nothing.</summary>
    protected static string[] FolderAndSummary(ParseResult line)
    {
        string folder = line.Get(CommonOptions.Out)!;
        return [folder, Path.Combine(folder, BugReport.FileName)];
    }
}
