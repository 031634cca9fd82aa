namespace PSCurveFit.Odes;

/// <summary>A method that takes one step of a solution, and interpolates within it.</summary>
internal abstract unsafe class Stepper
{
    /// <summary>The power of the step's length with which its estimated error grows.</summary>
    public abstract int ErrorOrder { get; }

    /// <summary>Forgets the steps before, as is needed at the start and after a switch.</summary>
    public abstract void Restart(double t, double* y);

    /// <summary>Returns the error in tolerances, which is not finite if the step failed outright.</summary>
    public abstract double Attempt(double t, double step, double* y, double* next);

    /// <summary>The first so many entries of the solution, at a share of the step that was last attempted.</summary>
    public abstract void Interpolate(double share, double* result, int size);

    /// <summary>Makes the end of the last attempt the start of the next.</summary>
    public abstract void Accept();
}
