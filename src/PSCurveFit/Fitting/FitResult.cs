using PSCurveFit.Data;
using PSCurveFit.Fitting;
using PSCurveFit.Results;
using PSCurveFit.Statistics;

namespace PSCurveFit
{
    /// <summary>
    /// The result of one fit. It refers to its model and data, which the commands that take it work from.
    /// </summary>
    public sealed class FitResult : FitSummary
    {
        internal FitResult(FitFacts facts, FitState state)
            : base(facts) => State = state;

        internal FitState State { get; }
    }
}

namespace PSCurveFit.Fitting
{
    /// <summary>
    /// One set's part in a solved system. The dispersion is the variance of a weighted residual, as the errors assume
    /// it.
    /// </summary>
    internal sealed record FitState(
        FitSystem System,
        int SetNumber,
        double[] AllValues,
        Covariance Covariance,
        double Dispersion
    )
    {
        /// <summary>Set for a result that is of one column in the set's stack of outputs.</summary>
        public (int Output, DataSet Data)? Column { get; init; }

        /// <summary>Set for a view of some of those points, by a model that has the same parameters.</summary>
        public (Compilation.Model Model, DataSet Data)? View { get; init; }

        public DataSet Data => View?.Data ?? Column?.Data ?? System.Sets[SetNumber];

        public Compilation.Model Model =>
            View?.Model ?? (Column is { } column ? System.Bound.ModelOf(column.Output) : System.Model);

        public double[] Values => System.Layout.Split(AllValues, SetNumber);

        /// <summary>Set when the result of a large joint fit has travelled without the other sets.</summary>
        public bool LacksOtherSets { get; init; }
    }
}
