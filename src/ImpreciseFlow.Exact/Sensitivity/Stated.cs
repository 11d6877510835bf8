using ImpreciseFlow.Exact.Networks;
using ImpreciseFlow.Exact.Numbers;

namespace ImpreciseFlow.Exact.Sensitivity;

/// <summary>An explanation's figures with the user's signs and names.</summary>
internal static class Stated
{
    extension(Explanation explanation)
    {
        public Network Network => explanation.Optimum.Problem.Network;

        /// <summary>The costs or gains of this arc alone at which the flow stays optimal. Null is no limit.</summary>
        public (Polynomial? From, Polynomial? To) RangeOf(ArcFigures arc)
        {
            var from = arc.Cost - arc.MayFall;
            var to = arc.Cost + arc.MayRise;
            return explanation.Network.Question.Maximizes ? (-to, -from) : (from, to);
        }

        /// <summary>The slopes of the total cost, or of the total gain.</summary>
        public Price AsStated(Price price) =>
            explanation.Network.Question.Maximizes ? new(price.Index, -price.More, -price.Less) : price;

        public string NameOf(Price price)
        {
            var question = explanation.Network.Question;
            return question.Model?.Model.Rows[price.Index]
                ?? question.Matrix?.Describe(price.Index)
                ?? explanation.Network.NodeName(price.Index);
        }
    }
}
