package dev.warpline.io;

import dev.warpline.Clustering;
import dev.warpline.Series;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/** Writes a clustering: each series' cluster, and the centres. */
public final class ClusterFiles {
  private ClusterFiles() {}

  /**
   * Writes CSV with the header {@code index,cluster,cost} and a row per series. Series and clusters
   * count from 0. The file appears whole or not at all.
   *
   * <p>Labels and names add the columns "label" and "name". One that a spreadsheet would take for a
   * formula or a date, or strip of its zeros, gets an apostrophe in front.
   *
   * @param clustering the result to write
   * @param labels one for each series, or none to leave out the column
   * @param names likewise
   * @param file the file to create or replace
   * @throws IllegalArgumentException if there are too few or too many labels or names
   * @throws IOException if the file cannot be written
   */
  public static void write(
      Clustering clustering, List<String> labels, List<String> names, Path file)
      throws IOException {
    int[] clusters = clustering.clusters();
    double[] costs = clustering.costs();
    for (List<String> column : List.of(labels, names)) {
      if (!column.isEmpty() && column.size() != clusters.length) {
        throw new IllegalArgumentException(
            "there are " + clusters.length + " series, but " + column.size() + " labels or names");
      }
    }
    OutputFiles.writeText(
        file,
        text -> {
          text.write("index,cluster,cost");
          text.write((labels.isEmpty() ? "" : ",label") + (names.isEmpty() ? "" : ",name") + "\n");
          for (int series = 0; series < clusters.length; series++) {
            text.write(series + "," + clusters[series] + "," + CsvWriter.number(costs[series]));
            text.write(CsvWriter.labelCell(labels, series) + CsvWriter.labelCell(names, series));
            text.write('\n');
          }
        });
  }

  /**
   * Writes the centres as a set that {@link SetFiles} reads back without losing a digit. Their
   * times are left out. The file appears whole or not at all.
   *
   * <ul>
   *   <li>If the name ends in {@code .npy}: an array of float64 and shape (clusters, frames,
   *       dimensions), in which shorter centres are padded with NaN.
   *   <li>Otherwise, in one dimension: CSV with a row per centre.
   *   <li>In several: a long table with the header {@code cluster,value1,value2,...} and a row per
   *       frame, to be read {@linkplain ReadOptions#withIdColumn with the id column} "cluster".
   * </ul>
   *
   * @param centres at least one, all with the same number of dimensions
   * @param file the file to create or replace
   * @throws IllegalArgumentException if there is no centre, or the dimensions differ
   * @throws IOException if the file cannot be written
   */
  public static void writeCentres(List<Series> centres, Path file) throws IOException {
    if (centres.stream().mapToInt(Series::dimensions).distinct().count() != 1) {
      throw new IllegalArgumentException(
          "there must be at least one centre, and all must have the same number of dimensions");
    }
    if (NpyWriter.suits(file)) {
      OutputFiles.write(file, out -> NpyWriter.write(centres, out));
    } else if (centres.get(0).dimensions() == 1) {
      OutputFiles.writeText(file, text -> writeRows(centres, text));
    } else {
      OutputFiles.writeText(file, text -> writeLongTable(centres, text));
    }
  }

  private static void writeRows(List<Series> centres, Writer text) throws IOException {
    for (Series centre : centres) {
      CsvWriter.write(Series.of(centre.toArray(), centre.frames()), text);
    }
  }

  private static void writeLongTable(List<Series> centres, Writer text) throws IOException {
    text.write("cluster");
    for (int dimension = 1; dimension <= centres.get(0).dimensions(); dimension++) {
      text.write(",value" + dimension);
    }
    text.write('\n');
    for (int cluster = 0; cluster < centres.size(); cluster++) {
      Series centre = centres.get(cluster);
      for (int frame = 0; frame < centre.frames(); frame++) {
        text.write(cluster + ",");
        CsvWriter.write(centre.slice(frame, frame + 1), text);
      }
    }
  }
}
