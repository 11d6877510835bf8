using System.CommandLine;
using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Binding.Forms;
using ImpreciseFlow.Exact.Formats;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Requests.Options;

/// <summary>The options that say what an answer's data mean.</summary>
internal static class AnswerOptions
{
    public static readonly Option<string?> Form = Typed.OneOf(
        "--answer-as",
        AnswerForm.Names,
        "The answer's form, where several fit."
    );

    public static readonly Option<int?> CountFrom = Typed.Count(
        "--count-from",
        "Whether the answer counts rows and columns from 0 or from 1.",
        0,
        1
    );

    private static readonly Option<bool> TotalOnly = Typed.Flag(
        "--total-only",
        "Judge the stated total alone: is it the optimum?"
    );

    private static readonly Option<NodeIds?> NodeIds = Typed.Choice<NodeIds>(
        "--node-ids",
        "names|positions",
        "What the answer's numerals are."
    );

    private static readonly Option<Headers?> Headers = Typed.Choice<Headers>(
        "--answer-headers",
        "none|top|left",
        "Which edge of the answer's numbers only counts its lines, as pandas writes 0, 1, …."
    );

    public static OptionGroup Group => new("Reading the answer", Form, CountFrom, TotalOnly, NodeIds, Headers);

    public static ReadOptions AddTo(ReadOptions reading, ParseResult line)
    {
        string? form = line.Get(Form);
        bool isTotalOnly = line.Get(TotalOnly);
        if (isTotalOnly && form is not (null or AnswerForm.Total or AnswerForm.AmountAndTotal))
            throw new InputException($"{Setting.TotalOnly} and {Setting.AnswerAs} name different forms. Give one.");
        return reading with
        {
            AnswerForm = form ?? (isTotalOnly ? AnswerForm.Total : null),
            CountFrom = line.Get(CountFrom),
            NodeIds = line.Get(NodeIds),
            AnswerHeaders = line.Get(Headers),
        };
    }
}
