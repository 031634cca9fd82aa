using PSCurveFit.Models;

namespace PSCurveFit.Cmdlets.Completion;

/// <summary>Completes the names of library models, also the last one of a sum or a product.</summary>
internal sealed class ModelCompleter : Completer
{
    private protected override IEnumerable<(string Text, string Hint)> Candidates(string parameter, string typed)
    {
        string last = typed.Substring(typed.LastIndexOfAny(['+', '*']) + 1).TrimStart(), before = typed.Substring(0, typed.Length - last.Length);
        bool onlyLibrary = before.Split('+', '*').All(part => part.Trim().Length == 0 || ModelLibrary.Find(part.Trim()) != null);
        return onlyLibrary ? ModelLibrary.All.Select(model => (before + model.Name, $"{model.Formula}\n{model.Description}")) : [];
    }
}
