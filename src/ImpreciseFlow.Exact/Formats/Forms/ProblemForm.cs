using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Formats.Forms;

/// <summary>
/// One meaning that a file's data can have as a problem. It says whether they fit, and what they then state.
/// </summary>
/// <param name="name">What <c>--problem-as</c> calls it.</param>
internal abstract class ProblemForm(string name)
{
    public static readonly string[] Names =
    [
        "dimacs",
        "json",
        "networkx",
        "arcs",
        "transport",
        "assignment",
        "edges",
        "lp",
        "mps",
    ];

    public string Name => name;

    /// <summary>What decoding the file took for granted, a clause each.</summary>
    public IReadOnlyList<string> Assumed { get; init; } = [];

    /// <summary>
    /// Whether the data have this form's shape. They may still have a mistake, which reading then names.
    /// </summary>
    public virtual bool Fits => true;

    /// <summary>
    /// Whether it reads data that do not fit, if the user names it, so as to say what is wrong with them.
    /// </summary>
    public virtual bool MayBeForced => false;

    /// <summary>The network as the file has it. Its question is not yet posed.</summary>
    /// <exception cref="InputException">The data have a mistake.</exception>
    public abstract Problem Read(ReadOptions options);

    /// <summary>
    /// Tries every form. Of several that read the data, the first is the one that the manual promises, and is an
    /// assumption. A mistake in that one is an error, and never a reason to take another. Null if none fits.
    /// </summary>
    public static Problem? Choose(IReadOnlyList<ProblemForm> forms, string file, ReadOptions options)
    {
        var fitting = forms.Where(form => form.Fits).ToList();
        if (options.ProblemForm is { } named)
        {
            var form = fitting.Concat(forms.Where(form => form.MayBeForced)).FirstOrDefault(form => form.Name == named);
            if (form is null && fitting.Count > 0)
            {
                throw new InputException(
                    $"{Setting.ProblemAs.Is(named)}: {file} does not have that form. "
                        + $"It fits {fitting[0].Name}: leave the option out."
                );
            }
            return form?.ReadAmong(file, options, rivals: []);
        }
        var rivals = fitting
            .Skip(1)
            .Where(rival => Fit.Reading(() => rival.Read(options with { Note = null })).Misfit is null)
            .ToList();
        return fitting.FirstOrDefault()?.ReadAmong(file, options, rivals);
    }

    private Problem ReadAmong(string file, ReadOptions options, List<ProblemForm> rivals)
    {
        var problem = Read(options);
        var ofRivals = rivals.Select(rival =>
            $"the file {file} has the form {Name}. "
            + $"It fits {rival.Name} too: if that is meant, give {Setting.ProblemAs.Is(rival.Name)}"
        );
        var origin = problem.Network.Question.Origin with { Form = Name };
        foreach (string doubt in Assumed.Concat(ofRivals))
        {
            options.Note?.Invoke(doubt + ".");
            origin = origin.Assuming(doubt);
        }
        return problem.On(problem.Network.With(origin));
    }
}
