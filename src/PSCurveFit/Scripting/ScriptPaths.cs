using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Files;
using PSCurveFit.Scripting.Shell;

namespace PSCurveFit.Scripting;

/// <summary>Turns the names in a script into paths, by its current folder and its load path.</summary>
internal sealed class ScriptPaths(ScriptState state)
{
    public string Folder { get; private set; } = state.Options.Folder;

    public List<string> LoadPath { get; } = [];

    /// <summary>Whether output to this name is shown. Scripts use the names of Unix on any system.</summary>
    public static bool NamesHost(string name) => name is "-" or "/dev/stdout" or "/dev/stderr";

    public static bool NamesNothing(string name) => name is "/dev/null" or "NUL" or "nul";

    /// <summary>Reads a file's name, and resolves it for writing.</summary>
    public string Read(Parser parser)
    {
        (string name, Place place) = state.ReadPlacedText(parser);
        return Resolve(name, place);
    }

    /// <summary>The full path, from the current folder or from the home folder.</summary>
    public string Resolve(string name, Place place)
    {
        if (name.TrimStart() is ['<' or '|', ..] piped)
        {
            throw SkippedShell.Refusal(place, $"A name that starts with '{piped[0]}'");
        }
        try
        {
            string path = StartsAtHome(name)
                ? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + name.Substring(1)
                : Path.Combine(Folder, name);
            return Path.GetFullPath(path);
        }
        catch (Exception failure) when (AtomicFile.IsFileFailure(failure))
        {
            throw place.Error(
                Fault.InvalidArgument,
                $"'{Words.Printable(name)}' is not a path. Check its characters.",
                failure
            );
        }
    }

    /// <summary>Resolves a file for reading, by its name or by a pipe that only passes it on.</summary>
    public InputFile Locate(string name, Place place)
    {
        InputFile file = name.TrimStart() is ['<', .. var command]
            ? PipedFile.Resolve(command, place, piped => Resolve(piped, place))
            : new InputFile(Search(name, place));
        state.Shell.CheckReading(file.Path, place);
        state.Files.CheckReading(file.Path, place);
        state.Drawing?.Files.CheckReading(file.Path, place);
        state.Files.NoteRead(file.Path);
        return file;
    }

    /// <summary>As <see cref="Locate"/>, for a reader that takes no packed file.</summary>
    public string LocateUnpacked(string name, Place place)
    {
        InputFile file = Locate(name, place);
        if (file.Packing != null)
        {
            throw place.Error(Fault.UnsupportedCommand, "Only data and scripts can be packed. Unpack this file first.");
        }
        return file.Path;
    }

    public void ChangeFolder(string path)
    {
        if (!Directory.Exists(path))
        {
            throw new FitException(Fault.FileNotFound, $"There is no folder {path}. Check the path.");
        }
        Folder = path;
        state.Scope.Variables["GPVAL_PWD"] = path;
    }

    // Only on Windows is a backslash a separator.
    private static bool StartsAtHome(string name) =>
        name is ['~', char next, ..] && (next == '/' || next == Path.DirectorySeparatorChar);

    /// <summary>In the current folder, or else on the load path.</summary>
    public string Search(string name, Place place)
    {
        string path = Resolve(name, place);
        if (File.Exists(path))
        {
            return path;
        }
        string[] libraries = (state.Options.Environment("GNUPLOT_LIB") ?? "").Split(Path.PathSeparator);
        IEnumerable<string> folders = LoadPath.Concat(libraries).Where(folder => folder.Length > 0);
        return folders.Select(folder => Resolve(Path.Combine(folder, name), place)).FirstOrDefault(File.Exists) ?? path;
    }
}
