import dev.warpline.Alignment;
import dev.warpline.Dtw;
import dev.warpline.Series;
import dev.warpline.io.ReadOptions;
import dev.warpline.io.SeriesFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Aligns the series in two files, and prints where some frames of the first lie in the second. */
public class AlignFiles {
  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 2) {
      System.err.println("usage: AlignFiles A.csv B.csv");
      System.exit(2);
    }
    // The notes say what was left out of a file or assumed about it, such as a column of times.
    ReadOptions options = ReadOptions.defaults().withNotes(System.err::println);
    Series a = SeriesFiles.read(Path.of(arguments[0]), options);
    Series b = SeriesFiles.read(Path.of(arguments[1]), options);

    Alignment alignment = Dtw.exact().align(a, b);
    System.out.printf(Locale.ROOT, "cost %.2f%n", alignment.cost());
    for (int quarter = 1; quarter < 4; quarter++) {
      int i = quarter * (a.frames() / 4);
      double j = alignment.path().toY(i);
      System.out.printf(Locale.ROOT, "frame %d of A is frame %.0f of B%n", i, j);
    }
  }
}
