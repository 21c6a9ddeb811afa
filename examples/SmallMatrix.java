import dev.warpline.Alignment;
import dev.warpline.Dtw;
import dev.warpline.Series;
import dev.warpline.WarpingPath;

/** Aligns two tiny series, and prints their accumulated costs with a star on the path. */
public class SmallMatrix {
  public static void main(String[] arguments) {
    Series a = Series.of(new double[] {1, 3, 4, 1});
    Series b = Series.of(new double[] {1, 1, 3, 5, 2});

    Dtw dtw = Dtw.exact();
    Alignment alignment = dtw.align(a, b);
    System.out.println("cost " + alignment.cost());

    WarpingPath path = alignment.path();
    boolean[][] onPath = new boolean[a.frames()][b.frames()];
    for (int k = 0; k < path.length(); k++) {
      onPath[path.i(k)][path.j(k)] = true;
    }

    // The whole matrix is only for show: align does not need it.
    double[][] accumulated = dtw.accumulatedCosts(a, b);
    for (int i = 0; i < a.frames(); i++) {
      for (int j = 0; j < b.frames(); j++) {
        System.out.printf("%.0f%s  ", accumulated[i][j], onPath[i][j] ? "*" : " ");
      }
      System.out.println();
    }
  }
}
