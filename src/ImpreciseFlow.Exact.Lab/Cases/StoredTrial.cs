using System.Text;
using System.Text.Json;
using ImpreciseFlow.Exact.Binding;
using ImpreciseFlow.Exact.Formats.Json;
using ImpreciseFlow.Exact.Lab.Solvers;
using ImpreciseFlow.Exact.Lab.Solvers.Running;
using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Networks.Questions;
using ImpreciseFlow.Exact.Wording;

namespace ImpreciseFlow.Exact.Lab.Cases;

/// <summary>A solver's run in a case's record: what it printed, how it ended, and what it was sent first.</summary>
internal static class StoredTrial
{
    public static void Write(Utf8JsonWriter json, SolverTrial trial)
    {
        json.WriteBoolean("integers", trial.Input.IntegerCosts);
        json.WriteString("reason", trial.Reason);
        if (!trial.Input.Protocol.IsUsual)
            WriteProtocol(json, trial.Input);
        if (trial.Tolerance is { } tolerance)
            json.WriteRational("tolerance", tolerance);
        if (trial.Input.RoundsAmounts)
            json.WriteBoolean("decimalAmounts", true);
        if (trial.Answer is { } answer)
        {
            string[] lines = answer.Split('\n', StringSplitOptions.TrimEntries);
            json.WriteStrings("answer", lines.Where(line => line is not ("" or ['c', ' ', ..])));
        }
        if (trial.Signal is { } signal)
            json.WriteString("signal", signal);
        if (trial.Errors.Count > 0)
            json.WriteStrings("stderr", trial.Errors);
        if (trial.Prelude.Count > 0)
            json.WriteStrings("earlier", trial.Prelude.Select(file => Encoding.UTF8.GetString(file)));
    }

    /// <summary>A stored answer is judged again. Of a crash or a hang there is only the record's word.</summary>
    public static SolverTrial Read(CaseRecord record, Problem problem, CancellationToken cancellation)
    {
        if (record.Choice<SolverFailure>("failure") is not { } failure)
            throw new InputException($"{record.Path}: a case has \"arithmetic\" or \"failure\". Restore the file.");
        var input = ReadInput(record, problem, cancellation);
        input.RoundsAmounts = record.Flag("decimalAmounts");
        var tolerance = record.Number("tolerance");
        byte[][] prelude = Array.ConvertAll(record.Lines("earlier"), Encoding.UTF8.GetBytes);
        var output = new SolverOutput(string.Join('\n', record.Lines("answer")))
        {
            Signal = record.Text("signal"),
            Errors = record.Lines("stderr"),
        };
        if (failure is not (SolverFailure.Timeout or SolverFailure.Crash))
        {
            var referee = new Referee(failure == SolverFailure.WrongTotal, tolerance)
            {
                ChecksDuals = failure == SolverFailure.WrongDuals,
            };
            return referee.Judge(input, output, default, cancellation).After(prelude);
        }
        string reason = record.Text("reason") ?? record.Text("summary") ?? failure.Name();
        return new(input, input.Truth(cancellation), failure, reason)
        {
            Output = output,
            Tolerance = tolerance,
            Prelude = prelude,
        };
    }

    private static void WriteProtocol(Utf8JsonWriter json, SolverInput input)
    {
        var protocol = input.Protocol;
        json.WriteString("send", protocol.Form.Name());
        json.WriteString("shape", protocol.OwnShape.Name());
        json.WriteBoolean("maximize", protocol.Maximizes);
        if (protocol.Hints.Form is { } form)
            json.WriteString("answerAs", form);
        if (protocol.Hints.CountFrom is { } first)
            json.WriteNumber("countFrom", first);
        if (input.Seen.Network is { Question.IsRestated: true } network)
        {
            json.WriteNumber("ownNodes", network.OwnNodes);
            json.WriteNumber("ownArcs", network.OwnArcs);
        }
    }

    private static SolverInput ReadInput(CaseRecord record, Problem posed, CancellationToken cancellation)
    {
        var hints = new AnswerHints { Form = record.Text("answerAs"), CountFrom = record.Count("countFrom", most: 1) };
        var form = record.Choice<SentForm>("send") ?? SentForm.Dimacs;
        var shape = record.Choice<ProblemShape>("shape") ?? ProblemShape.Any;
        var protocol = new Protocol(form, shape, record.Flag("maximize"), hints);
        var network = posed.Network;
        if (record.Count("ownArcs", network.ArcCount - 1) is { } arcs)
        {
            int nodes = record.Count("ownNodes", network.NodeCount) ?? network.NodeCount;
            var question = new Question { AddedNodes = network.NodeCount - nodes, AddedArcs = network.ArcCount - arcs };
            network = network.With(form == SentForm.Edges ? new MaximumFlow(question) : question);
        }
        if (protocol.Unpose(posed.On(network)) is not { } own)
            throw new InputException($"{record.Path}: its problem has not the form {form.Name()}. Restore the files.");
        return SolverInput.Of(own, record.Flag("integers"), protocol, cancellation);
    }
}
