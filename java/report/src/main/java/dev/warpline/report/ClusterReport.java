package dev.warpline.report;

import dev.warpline.Series;
import dev.warpline.io.OutputFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A clustering as one web page, or as one picture: each cluster's members around its centre.
 *
 * <pre>{@code
 * ClusterReport.of(series, clusters, centres).withTitle("Gaits").write(Path.of("gaits.html"));
 * }</pre>
 *
 * <p>A report is immutable: each {@code with} method returns a changed copy. What it draws, and the
 * markup that it writes, may change from one release to the next.
 */
public final class ClusterReport {
  private final List<Cluster> clusters;
  private final List<String> names;
  private final String title;
  private final Map<String, String> details;

  private ClusterReport(
      List<Cluster> clusters, List<String> names, String title, Map<String, String> details) {
    this.clusters = clusters;
    this.names = names;
    this.title = title;
    this.details = details;
  }

  /**
   * Reports on a clustering.
   *
   * @param series the series that were clustered, whose lengths may differ
   * @param clusters for each series, the index of its centre
   * @param centres the centre of each cluster
   * @return the report
   * @throws IllegalArgumentException if there is no centre, a series has no valid cluster, the
   *     dimensions differ, or a series or centre is empty or has a value that is not finite
   */
  public static ClusterReport of(List<Series> series, int[] clusters, List<Series> centres) {
    if (centres.isEmpty()) {
      throw new IllegalArgumentException("there must be at least one centre");
    }
    requireOneEach(series.size(), clusters.length, "cluster numbers");
    int dimensions = centres.get(0).dimensions();
    List<Cluster> groups = new ArrayList<>();
    for (Series centre : centres) {
      requireDrawable("centre " + groups.size(), centre, dimensions);
      groups.add(new Cluster(groups.size(), centre, new ArrayList<>()));
    }
    int index = 0;
    for (Series member : series) {
      requireDrawable("series " + index, member, dimensions);
      if (clusters[index] < 0 || clusters[index] >= groups.size()) {
        throw new IllegalArgumentException(
            ("series " + index + " is in cluster " + clusters[index])
                + (", but the clusters are numbered from 0 to " + (groups.size() - 1)));
      }
      groups.get(clusters[index]).members().add(new Cluster.Member(index++, member));
    }
    return new ClusterReport(groups, List.of(), "Clusters", Map.of());
  }

  /**
   * Names the series, which are otherwise numbered from 0.
   *
   * @param names plain text, in the order of the series
   * @return the changed copy
   * @throws IllegalArgumentException unless there is one name for each series
   */
  public ClusterReport withNames(List<String> names) {
    requireOneEach(clusters.stream().mapToInt(Cluster::size).sum(), names.size(), "names");
    return new ClusterReport(clusters, List.copyOf(names), title, details);
  }

  /**
   * Sets the heading.
   *
   * @param text plain text
   * @return the changed copy
   */
  public ClusterReport withTitle(String text) {
    return new ClusterReport(clusters, names, Objects.requireNonNull(text, "text"), details);
  }

  /**
   * Adds a line to the page's table about the run, or replaces that label's line. The picture gives
   * as many of them as fit in one line.
   *
   * @param label plain text, such as "cost" or "silhouette"
   * @param text plain text
   * @return the changed copy
   */
  public ClusterReport withDetail(String label, String text) {
    Map<String, String> more = new LinkedHashMap<>(details);
    more.put(Objects.requireNonNull(label, "label"), Objects.requireNonNull(text, "text"));
    return new ClusterReport(clusters, names, title, more);
  }

  /**
   * Writes the page or, if the name ends in {@code .svg}, the picture. The file appears whole or
   * not at all.
   *
   * @param file where to write
   * @throws IOException if the file cannot be written
   */
  public void write(Path file) throws IOException {
    OutputFiles.checkWritable(file);
    String text =
        SvgFigure.isNamedBy(file)
            ? ClusterLayout.picture(clusters, title, details)
            : ClusterLayout.page(clusters, names, title, details);
    OutputFiles.write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  private static void requireOneEach(int series, int count, String what) {
    if (count != series) {
      throw new IllegalArgumentException(
          "there are " + series + " series, but " + count + " " + what);
    }
  }

  private static void requireDrawable(String name, Series series, int dimensions) {
    if (series.frames() == 0) {
      throw new IllegalArgumentException(name + " is empty");
    }
    if (series.dimensions() != dimensions) {
      throw new IllegalArgumentException(
          name + " has " + series.dimensions() + " dimensions, but centre 0 has " + dimensions);
    }
    for (int frame = 0; frame < series.frames(); frame++) {
      for (int d = 0; d < dimensions; d++) {
        if (!Double.isFinite(series.get(frame, d))) {
          throw new IllegalArgumentException(
              name + ": frame " + frame + " is " + series.get(frame, d));
        }
      }
    }
  }
}
