using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Equations;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Fitting;
using PSCurveFit.Models;
using PSCurveFit.Solving;
using PSCurveFit.Statistics;

namespace PSCurveFit.Files;

/// <summary>
/// The part of a <see cref="ResultArchive"/> that a log entry lacks: the model, the covariance and the data. Each
/// reader follows its writer field for field, and that order is the format.
/// </summary>
internal static class StateArchive
{
    // Each result of a joint fit would carry every set, so a large one travels with its own set only.
    private const long MostJointPoints = 200_000;

    public static void Write(BinaryWriter writer, FitState state)
    {
        FitSystem system = state.System;
        WriteCurves(writer, system.Model.Formula.Scope.Curves);
        WriteModel(writer, system.Bound);
        WriteArrays(writer, state.Covariance.Axes);
        WriteArrays(writer, state.Covariance.FreeDirections);
        writer.Write(state.Dispersion);

        long jointPoints = system.Sets.Count * system.Sets.Sum(set => (long)set.Count);
        bool travelsAlone = system.Sets.Count > 1 && jointPoints > MostJointPoints;
        IReadOnlyList<DataSet> sets = travelsAlone ? [system.Sets[state.SetNumber]] : system.Sets;
        writer.Write(travelsAlone || state.LacksOtherSets);
        writer.Write(travelsAlone ? 0 : state.SetNumber);
        WriteArrays(writer, [travelsAlone ? state.Values : state.AllValues]);
        writer.Write(sets.Count);
        foreach (DataSet data in sets)
        {
            WriteSet(writer, data);
            WriteAdditions(writer, data);
            WriteOutputColumns(writer, data);
            WriteArrays(writer, [data.Excluded?.Trials], data.Excluded?.Count ?? 0);
        }
        writer.Write(state.Column?.Output ?? -1);
    }

    public static FitState Read(BinaryReader reader, FitLogEntry entry, int version)
    {
        BoundModel bound = ReadModel(reader, entry, version < 3 ? [] : ReadCurves(reader));
        double[][] axes = ReadArrays(reader);
        double[][] freeDirections = ReadArrays(reader);
        double dispersion = reader.ReadDouble();

        bool lacksOtherSets = reader.ReadBoolean();
        int setNumber = reader.ReadInt32();
        double[] values = ReadArrays(reader)[0];
        List<DataSet> sets = [];
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            DataSet set = version == 1 ? ReadSet(reader) : ReadAdditions(reader, ReadSet(reader));
            sets.Add(
                version < 3 ? set : ReadExcludedTrials(reader, set with { OutputColumns = ReadOutputColumns(reader) })
            );
        }
        int output = version < 3 ? -1 : reader.ReadInt32();

        sets[setNumber] = sets[setNumber] with { Labels = entry.Facts.Labels };
        var system = new FitSystem(bound, sets, entry.Loss, entry.Facts.LossScale)
        {
            Weights = entry.Facts.Weight.Length > 0 ? new WeightRule(entry.Facts.Weight) : null,
        };
        var covariance = new Covariance(axes, freeDirections);
        OutputColumn? column = sets[setNumber].OutputColumns?.FirstOrDefault(one => one.Output == output);
        return new FitState(system, setNumber, values, covariance, dispersion)
        {
            LacksOtherSets = lacksOtherSets,
            Column = column == null ? null : (output, sets[setNumber].Column(column)),
        };
    }

    private static void WriteCurves(BinaryWriter writer, IReadOnlyList<MeasuredCurve> curves)
    {
        writer.Write(curves.Count);
        foreach (MeasuredCurve curve in curves)
        {
            writer.Write(curve.Name);
            WriteArrays(writer, [curve.X, curve.Y]);
        }
    }

    private static List<MeasuredCurve> ReadCurves(BinaryReader reader)
    {
        List<MeasuredCurve> curves = [];
        for (int left = ReadLength(reader); left > 0; left--)
        {
            string name = reader.ReadString();
            double[][] points = ReadArrays(reader);
            curves.Add(new MeasuredCurve(name, points[0], points[1]));
        }
        return curves;
    }

    private static void WriteModel(BinaryWriter writer, BoundModel bound)
    {
        Formula formula = bound.Model.Formula;
        writer.Write(TextOf(bound));
        writer.Write((int)formula.Scope.Dialect);
        writer.Write(string.Join(" ", formula.Inputs));
        writer.Write(string.Join(" ", formula.Parameters));
        WriteArrays(writer, [bound.Bounds.Lower, bound.Bounds.Upper, Array.ConvertAll(bound.Shared, j => (double)j)]);
    }

    private static BoundModel ReadModel(BinaryReader reader, FitLogEntry entry, List<MeasuredCurve> curves)
    {
        string text = reader.ReadString();
        var dialect = (Dialect)reader.ReadInt32();
        ModelSource source = new DefinitionReader(dialect, [], curves).Read(text, []);
        string[] inputs = reader.ReadString().Split(' ');
        string[] parameters = reader.ReadString().Split(' ');
        double[][] arrays = ReadArrays(reader);
        var bounds = new Bounds(arrays[0], arrays[1]);
        int[] shared = Array.ConvertAll(arrays[2], j => (int)j);

        ParameterSlot SlotOf(FitParameter parameter) =>
            new(parameter.Name, Array.IndexOf(parameters, parameter.Name), parameter.Value);
        var model = new Model(new Formula(source.Body, source.BodyText, source.Scope, inputs, parameters));
        return new BoundModel(model, entry.Model, [.. entry.Parameters.Select(SlotOf)], [], bounds, shared);
    }

    /// <summary>
    /// The model as text that stands alone. Numbers and functions that it does not use go too, as an expression may ask
    /// for them.
    /// </summary>
    private static string TextOf(BoundModel bound)
    {
        Formula formula = bound.Model.Formula;
        Scope scope = formula.Scope;
        IEnumerable<Definition> functions = scope.Functions.Values.Concat(scope.Derived.Values);
        IEnumerable<string> definitions = DefinitionsOfNumbers(formula)
            .Union(bound.Definitions)
            .Union(Formula.StatementsOf(functions));
        return string.Join(";\n", [scope.Degrees ? "set angles degrees" : "", .. definitions, $"({formula.Text})"]);
    }

    /// <summary>These are the definitions of a formula that uses every number in the scope.</summary>
    private static IEnumerable<string> DefinitionsOfNumbers(Formula formula)
    {
        Place place = formula.Body.Place;
        IEnumerable<string> names = formula
            .Scope.Variables.Where(variable => variable.Value.Kind is ValueKind.Number or ValueKind.Integer)
            .Select(variable => variable.Key);
        Expression[] numbers = [.. names.Where(Lexer.IsName).Select(name => new Variable(place, name))];
        Formula usingAll = formula with { Body = new Operation(place, Operator.Comma, numbers), Inputs = [] };
        return usingAll.Definitions();
    }

    private static void WriteSet(BinaryWriter writer, DataSet data)
    {
        writer.Write(data.Inputs.Length);
        WriteArrays(writer, [.. data.Inputs, data.Y, data.YError, .. data.InputErrors ?? []], data.Count);
        WriteLineNumbers(writer, data);
        writer.Write(data.Source);
        writer.Write(data.Group);
        writer.Write(data.YTitle);
        for (int input = 0; input < data.Inputs.Length; input++)
        {
            writer.Write(data.InputTitles.ElementAtOrDefault(input) ?? "");
        }
    }

    private static DataSet ReadSet(BinaryReader reader)
    {
        static double[]? NullIfEmpty(double[] column) => column.Length == 0 ? null : column;
        int inputs = reader.ReadInt32();
        double[][] columns = ReadArrays(reader);
        int firstInputError = inputs + 2;
        return new DataSet
        {
            Count = columns[inputs].Length,
            Inputs = [.. columns.Take(inputs)],
            Y = columns[inputs],
            YError = NullIfEmpty(columns[inputs + 1]),
            InputErrors =
                columns.Length > firstInputError ? [.. columns.Skip(firstInputError).Select(NullIfEmpty)] : null,
            Lines = ReadLineNumbers(reader),
            Source = reader.ReadString(),
            Group = reader.ReadString(),
            YTitle = reader.ReadString(),
            InputTitles = [.. Enumerable.Range(0, inputs).Select(_ => reader.ReadString())],
        };
    }

    /// <summary>What version 2 has after each set: its trials, its origin of dates, and the points left out.</summary>
    private static void WriteAdditions(BinaryWriter writer, DataSet data)
    {
        WriteArrays(writer, [data.Trials], data.Count);
        writer.Write(data.DateOrigin ?? double.NaN);
        foreach (DataSet? points in new[] { data.Excluded, data.Outliers })
        {
            writer.Write(points != null);
            if (points != null)
            {
                WriteSet(writer, points);
            }
        }
    }

    private static DataSet ReadAdditions(BinaryReader reader, DataSet data)
    {
        double[] trials = ReadArrays(reader)[0];
        double origin = reader.ReadDouble();
        return data with
        {
            Trials = trials.Length > 0 ? trials : null,
            HoldsProportions = trials.Length > 0,
            DateOrigin = double.IsNaN(origin) ? null : origin,
            Excluded = reader.ReadBoolean() ? ReadSet(reader) : null,
            Outliers = reader.ReadBoolean() ? ReadSet(reader) : null,
        };
    }

    private static DataSet ReadExcludedTrials(BinaryReader reader, DataSet data) =>
        ReadArrays(reader)[0] is [_, ..] trials && data.Excluded is { } excluded
            ? data with
            {
                Excluded = excluded with { Trials = trials },
            }
            : data;

    private static void WriteOutputColumns(BinaryWriter writer, DataSet data)
    {
        writer.Write(data.OutputColumns?.Count ?? 0);
        foreach (OutputColumn column in data.OutputColumns ?? [])
        {
            writer.Write(column.Output);
            writer.Write(column.Title);
            writer.Write(column.Group);
        }
    }

    private static List<OutputColumn>? ReadOutputColumns(BinaryReader reader)
    {
        List<OutputColumn> columns = [];
        for (int left = ReadLength(reader); left > 0; left--)
        {
            columns.Add(new OutputColumn(reader.ReadInt32(), reader.ReadString(), reader.ReadString()));
        }
        return columns.Count > 0 ? columns : null;
    }

    /// <summary>Only the points whose line does not follow that of the point before, and those lines.</summary>
    private static void WriteLineNumbers(BinaryWriter writer, DataSet data)
    {
        bool Jumps(int point) => point == 0 || data.Lines[point] != data.Lines[point - 1] + 1;
        int[] jumps = [.. Enumerable.Range(0, data.Count).Where(Jumps)];
        double[] points = Array.ConvertAll(jumps, point => (double)point);
        double[] lines = Array.ConvertAll(jumps, point => (double)data.Lines[point]);
        WriteArrays(writer, [points, lines]);
    }

    private static LineMap ReadLineNumbers(BinaryReader reader)
    {
        double[][] arrays = ReadArrays(reader);
        double[] points = arrays[0];
        double[] lines = arrays[1];
        var map = new LineMap();
        for (int i = 0; i < points.Length; i++)
        {
            map.Add((int)points[i], (int)lines[i]);
        }
        return map;
    }

    /// <summary>A null array is written as an empty one.</summary>
    private static void WriteArrays(BinaryWriter writer, double[]?[] arrays, int mostItems = int.MaxValue)
    {
        writer.Write(arrays.Length);
        foreach (double[]? array in arrays)
        {
            var bytes = new byte[Math.Min(mostItems, array?.Length ?? 0) * sizeof(double)];
            Buffer.BlockCopy(array ?? [], 0, bytes, 0, bytes.Length);
            writer.Write(bytes.Length);
            writer.Write(bytes);
        }
    }

    private static double[][] ReadArrays(BinaryReader reader)
    {
        var arrays = new double[ReadLength(reader)][];
        for (int i = 0; i < arrays.Length; i++)
        {
            byte[] bytes = reader.ReadBytes(ReadLength(reader));
            arrays[i] = new double[bytes.Length / sizeof(double)];
            Buffer.BlockCopy(bytes, 0, arrays[i], 0, bytes.Length);
        }
        return arrays;
    }

    /// <summary>Checked against what is left, so that a damaged length allocates nothing large.</summary>
    private static int ReadLength(BinaryReader reader)
    {
        int length = reader.ReadInt32();
        long left = reader.BaseStream.Length - reader.BaseStream.Position;
        return length <= left ? length : throw new EndOfStreamException();
    }
}
