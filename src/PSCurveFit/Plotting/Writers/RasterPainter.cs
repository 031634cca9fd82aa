using PSCurveFit.Plotting.Pictures;

namespace PSCurveFit.Plotting.Writers;

/// <summary>Turns a picture's marks into the strokes and fills of a raster.</summary>
/// <param name="scale">The raster's pixels for each of the marks'.</param>
internal sealed class RasterPainter(Raster raster, FigureFont font, double scale)
{
    public void Draw(IEnumerable<Mark> marks)
    {
        foreach (Mark mark in marks)
        {
            switch (mark)
            {
                case LineMark line:
                    Stroke(line.Lines, line.Pen);
                    break;
                case AreaMark area:
                    raster.Fill([Scaled(area.Outline)], area.Paint);
                    break;
                case PointMark points:
                    DrawPoints(points.Centres, points.Marker);
                    break;
                case TextMark text:
                    DrawText(text);
                    break;
                case ClippedMark clipped:
                    Box whole = raster.Clip;
                    raster.Clip = Box.Around(Scaled(clipped.Box.Corners));
                    Draw(clipped.Marks);
                    raster.Clip = whole;
                    break;
            }
        }
    }

    private static IEnumerable<Spot[]> Dashes(Spot[] line, double[] pattern)
    {
        int stretch = 0;
        double left = pattern[0];
        List<Spot> dash = [line[0]];
        foreach (Spot next in line.Skip(1))
        {
            Spot here = dash[dash.Count - 1];
            while (here.DistanceTo(next) > left)
            {
                here = here.Towards(next, left / here.DistanceTo(next));
                if (stretch % 2 == 0)
                {
                    yield return [.. dash, here];
                }
                dash = [here];
                left = pattern[++stretch % pattern.Length];
            }
            left -= here.DistanceTo(next);
            dash.Add(next);
        }
        if (stretch % 2 == 0)
        {
            yield return [.. dash];
        }
    }

    private Spot Scaled(Spot spot) => new(scale * spot.X, scale * spot.Y);

    private Spot[] Scaled(Spot[] spots) => Array.ConvertAll(spots, Scaled);

    private void Stroke(IEnumerable<Spot[]> lines, Pen pen)
    {
        IEnumerable<Spot[]> pieces = pen.Dashes == null ? lines : lines.SelectMany(line => Dashes(line, pen.Dashes));
        pieces = pieces.Select(Scaled);
        double width = scale * pen.Width;
        if (pen.Snaps)
        {
            width = Math.Max(1, Math.Round(width));
            double Snapped(double middle) => Math.Floor(middle - width / 2 + 0.5) + width / 2;
            pieces = pieces.Select(piece =>
                Array.ConvertAll(piece, spot => new Spot(Snapped(spot.X), Snapped(spot.Y)))
            );
        }
        raster.Stroke(pieces, width, pen.Paint);
    }

    private void DrawPoints(Spot[] centres, Marker marker)
    {
        if (marker.IsHollow)
        {
            Stroke(centres.Select(marker.OutlineAt).Select(outline => (Spot[])[.. outline, outline[0]]), marker.Pen);
        }
        else if (marker.Shape == null)
        {
            Stroke(centres.Select(centre => new[] { centre, centre }), new Pen(marker.Paint, 2 * marker.Radius));
        }
        else
        {
            Array.ForEach(centres, centre => raster.Fill([Scaled(marker.OutlineAt(centre))], marker.Paint));
        }
    }

    private void DrawText(TextMark text)
    {
        // A baseline that lies between two rows of pixels would blur the foot of every letter.
        Spot anchor = Scaled(text.Anchor);
        anchor = text.RunsUp ? anchor with { X = Math.Round(anchor.X) } : anchor with { Y = Math.Round(anchor.Y) };
        foreach ((string characters, double size, Spot start) in font.Set(text))
        {
            Spot origin = start;
            Spot Placed(Spot corner)
            {
                (double along, double down) = Scaled(origin.Moved(size * corner.X, size * corner.Y));
                return text.RunsUp ? anchor.Moved(down, -along) : anchor.Moved(along, down);
            }
            foreach (char character in characters)
            {
                raster.Fill([.. font.Outline(character).Select(one => Array.ConvertAll(one, Placed))], TextMark.Ink);
                origin = origin.Moved(size * font.Advance(character), 0);
            }
        }
    }
}
