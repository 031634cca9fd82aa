namespace PSCurveFit.Solving;

/// <summary>
/// One evaluation: the start (iteration 0), an accepted step or a failed one. Best holds the values reached so far.
/// </summary>
internal readonly record struct Trial(
    int Iteration,
    bool Accepted,
    double Objective,
    double Lambda,
    double[] Values,
    double[] Best
);
