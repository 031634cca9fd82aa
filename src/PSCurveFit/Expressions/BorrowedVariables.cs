namespace PSCurveFit.Expressions;

/// <summary>Gives variables their earlier values back, or takes them away if they had none.</summary>
internal sealed class BorrowedVariables(Scope scope, string[] names) : IDisposable
{
    private readonly Value?[] earlier = Array.ConvertAll(names, scope.Find);

    public void Dispose()
    {
        for (int i = 0; i < names.Length; i++)
        {
            scope.Variables.Remove(names[i]);
            if (earlier[i] is { } value)
            {
                scope.Variables[names[i]] = value;
            }
        }
    }
}
