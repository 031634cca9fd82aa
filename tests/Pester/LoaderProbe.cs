// Uses the loader on the .NET Framework as PowerShell does. The arguments are the bin folder, then steps: name=value.
using System;
using System.IO;
using System.Linq;
using System.Reflection;

internal static class LoaderProbe
{
    private const BindingFlags Hidden = BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;

    private static void Main(string[] arguments)
    {
        string bin = arguments[0];
        Type loader = Assembly
            .LoadFile(Path.Combine(bin, "netstandard2.0", "PSCurveFit.Loader.dll"))
            .GetType("PSCurveFit.Loader.ModuleAssemblies");
        Assembly[] assemblies = null;
        foreach (string[] step in arguments.Skip(1).Select(argument => argument.Split(new[] { '=' }, 2)))
        {
            switch (step[0])
            {
                case "acquire":
                    assemblies = (Assembly[])CallForRunspace(loader, "Acquire", bin, step[1]);
                    break;
                case "release":
                    CallForRunspace(loader, "Release", bin, step[1]);
                    break;
                case "cmdlets":
                    Console.WriteLine(assemblies.SelectMany(assembly => assembly.GetTypes()).Count(IsCmdlet));
                    break;
                case "rows":
                    Console.WriteLine(CountRows(assemblies[0], step[1]));
                    break;
                case "picture":
                    Console.WriteLine(WritePicture(assemblies[0], step[1]));
                    break;
                case "nobody":
                    Console.WriteLine(Ask(step[1], null));
                    break;
                case "stranger":
                    Console.WriteLine(Ask(step[1], typeof(LoaderProbe).Assembly));
                    break;
                default:
                    throw new ArgumentException(step[0]);
            }
        }
    }

    private static object CallForRunspace(Type loader, string method, string bin, string runspace) =>
        loader.GetMethod(method, Hidden).Invoke(null, new object[] { bin, new Guid(runspace.PadLeft(32, '0')) });

    private static bool IsCmdlet(Type type) =>
        type.GetCustomAttributesData().Any(attribute => attribute.AttributeType.Name == "CmdletAttribute");

    // Reading a table needs System.Memory and csFastFloat.
    private static object CountRows(Assembly engine, string path)
    {
        MethodInfo read = engine.GetTypes().Single(type => type.Name == "TableReader").GetMethod("Read");
        object options = Activator.CreateInstance(read.GetParameters()[1].ParameterType);
        object workers = Activator.CreateInstance(read.GetParameters()[2].ParameterType, 1, null);
        object table = read.Invoke(null, new[] { path, options, workers });
        return table.GetType().GetProperty("RowCount").GetValue(table);
    }

    // Returns the format's name from the signature of a picture with one text.
    private static string WritePicture(Assembly engine, string format)
    {
        Func<string, Type> type = name => engine.GetTypes().Single(one => one.Name == name);
        object anchor = Activator.CreateInstance(type("Spot"), 10.0, 30.0);
        Array marks = Array.CreateInstance(type("Mark"), 1);
        marks.SetValue(Activator.CreateInstance(type("TextMark"), "5 \u00B5m", anchor, 14.0, 0.0), 0);
        object picture = Activator.CreateInstance(type("Picture"), 100, 50, 1.0, "", marks);
        object[] arguments = format == "Png" ? new[] { picture, 96, null } : new[] { picture, null };
        var bytes = (byte[])type(format + "Writer").GetMethod("Write").Invoke(null, arguments);
        return System.Text.Encoding.ASCII.GetString(bytes, 1, 3);
    }

    // Raises the event itself, since Mono would answer from what is loaded, and always names a requester.
    private static string Ask(string name, Assembly requester)
    {
        AppDomain domain = AppDomain.CurrentDomain;
        var handlers = (ResolveEventHandler)typeof(AppDomain).GetField("AssemblyResolve", Hidden).GetValue(domain);
        return handlers?.Invoke(domain, new ResolveEventArgs(name, requester)) == null ? "refused" : "served";
    }
}
