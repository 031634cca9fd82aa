using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Scripting;

/// <summary>A datablock is a variable whose name starts with '$', and which holds an array of lines.</summary>
internal static class Datablocks
{
    public static bool IsName(string name) => name is ['$', ..];

    public static string TextOf(Value datablock) => string.Concat(datablock.Items.Select(line => line + "\n"));

    /// <summary>Reads "$name {append}" as a place for output, and returns the name.</summary>
    public static string OpenForOutput(Parser parser, ScriptState state)
    {
        Place place = parser.Advance().Place;
        string name = place.Text;
        bool appends = parser.Accept("append");
        if (appends && state.Scope.Find(name) != null)
        {
            return name;
        }
        if (appends && state.Withdrawn.Contains(name))
        {
            throw place.Error(Fault.UnknownName, $"'{name}' has no value to add to.");
        }
        state.Scope.Variables[name] = Array.Empty<Value>();
        return name;
    }
}
