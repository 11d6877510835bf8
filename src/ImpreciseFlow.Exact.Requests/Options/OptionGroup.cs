using System.CommandLine;

namespace ImpreciseFlow.Exact.Requests.Options;

/// <summary>Options that stand together in the help, under a heading.</summary>
internal sealed record OptionGroup(string Title, params Option[] Options);
