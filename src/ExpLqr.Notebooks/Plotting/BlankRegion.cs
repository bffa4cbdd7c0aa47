using Point = (double X, double Y);

namespace ExpLqr.Notebooks;

/// <summary>
/// The part of a map where its function is not finite, by marching squares. The edge is located on each grid line by
/// bisection of the function itself, since there is no value to interpolate.
/// </summary>
/// <param name="Outlines">
/// Closed loops. Those around holes run the other way, so that the non-zero rule fills the region.
/// </param>
/// <param name="Edges">The parts of the outlines that border on finite values, and not on the map's frame.</param>
internal sealed record BlankRegion(IReadOnlyList<Point[]> Outlines, IReadOnlyList<Point[]> Edges)
{
    /// <summary>Enough to place the edge within a 500th of a cell.</summary>
    private const int Bisections = 8;

    /// <summary>Null if nothing is blank, or if the function has values on its grid alone.</summary>
    public static BlankRegion? Trace(Field field, Func<double, double, double> z)
    {
        Dictionary<(Point, Point), Point> crossings = [];
        HashSet<(Point From, Point To)> sides = [];
        try
        {
            for (int row = 0; row + 1 < field.Y.Length; row++)
            {
                for (int column = 0; column + 1 < field.X.Length; column++)
                {
                    Point[] polygon = [.. BlankPart(row, column)];
                    foreach ((int index, Point from) in polygon.Index())
                    {
                        // A side that two cells share lies inside the region.
                        Point to = polygon[(index + 1) % polygon.Length];
                        _ = sides.Remove((to, from)) || sides.Add((from, to));
                    }
                }
            }
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            // The function is the user's, and may be a look-up in a table.
            return null;
        }

        HashSet<Point> onEdge = [.. crossings.Values];
        return sides.Count == 0
            ? null
            : new(Join(sides), Join(sides.Where(side => onEdge.Contains(side.From) && onEdge.Contains(side.To))));

        (Point At, bool IsBlank) Corner(int row, int column) =>
            ((field.X[column], field.Y[row]), double.IsNaN(field.Z[row][column]));

        IEnumerable<Point> BlankPart(int row, int column)
        {
            (Point, bool)[] corners =
            [
                Corner(row, column),
                Corner(row, column + 1),
                Corner(row + 1, column + 1),
                Corner(row + 1, column),
                Corner(row, column),
            ];
            foreach (((Point here, bool isBlank), (Point next, bool nextIsBlank)) in corners.Zip(corners.Skip(1)))
            {
                if (isBlank)
                {
                    yield return here;
                }

                if (isBlank != nextIsBlank)
                {
                    (Point Finite, Point Blank) ends = isBlank ? (next, here) : (here, next);
                    yield return crossings.TryGetValue(ends, out Point known)
                        ? known
                        : crossings[ends] = Bisect(ends.Finite, ends.Blank, z);
                }
            }
        }
    }

    private static Point Bisect(Point finite, Point blank, Func<double, double, double> z)
    {
        for (int halving = 0; halving < Bisections; halving++)
        {
            Point middle = Middle(finite, blank);
            (finite, blank) = double.IsFinite(z(middle.X, middle.Y)) ? (middle, blank) : (finite, middle);
        }

        return Middle(finite, blank);

        static Point Middle(Point a, Point b) => ((a.X + b.X) / 2, (a.Y + b.Y) / 2);
    }

    /// <summary>Strings sides together, head to tail: first the open paths, and then the loops.</summary>
    private static List<Point[]> Join(IEnumerable<(Point From, Point To)> sides)
    {
        var next = sides.DistinctBy(side => side.From).ToDictionary(side => side.From, side => side.To);
        HashSet<Point> reached = [.. next.Values];
        List<Point[]> paths = [];
        foreach (Point start in next.Keys.OrderBy(reached.Contains).ToList().Where(next.ContainsKey))
        {
            List<Point> path = [start];
            while (next.Remove(path[^1], out Point following))
            {
                path.Add(following);
            }

            paths.Add([.. path]);
        }

        return paths;
    }
}
