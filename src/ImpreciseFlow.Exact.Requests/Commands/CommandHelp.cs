using System.CommandLine;
using ImpreciseFlow.Exact.Explaining;

namespace ImpreciseFlow.Exact.Requests.Commands;

/// <summary>A command's help, with its options in groups. System.CommandLine's own has them in one list.</summary>
internal static class CommandHelp
{
    public const string ExitCodes = "Exit codes: 0 yes, 1 a definite no, 2 bad input, 3 undecided.";

    public static string Of(IflowCommand command, bool colour)
    {
        var page = new TextPage();
        var required = command.Options.Where(option => option.Required).Select(Spelling);
        string usage = string.Join(' ', [command.Name, .. command.Arguments.Select(Spelling), .. required]);
        page.Headline(command.Description!);
        page.Say("Usage:", $"  iflow {usage} [options]");
        page.Say("Example:", $"  {command.Example}");
        if (command.Arguments.Count > 0)
        {
            page.Section(
                "Arguments:",
                command.Arguments.Select(argument => (Spelling(argument), argument.Description!))
            );
        }
        foreach (var group in command.Groups)
            page.Section($"{group.Title}:", group.Options.Select(option => (Spelling(option), option.Description!)));
        page.Say(ExitCodes);
        return page.ToString(colour);
    }

    private static string Spelling(Argument argument) =>
        argument.Arity.MinimumNumberOfValues == 0 ? $"[<{argument.Name}>]" : $"<{argument.Name}>";

    private static string Spelling(Option option) =>
        $"{string.Join(", ", option.Aliases.Append(option.Name))} {option.HelpName}".TrimEnd();
}
