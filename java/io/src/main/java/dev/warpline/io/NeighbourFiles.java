package dev.warpline.io;

import dev.warpline.Neighbours;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Writes nearest neighbours as CSV. */
public final class NeighbourFiles {
  private NeighbourFiles() {}

  /**
   * Writes the header {@code query,rank,index,cost} and a row per neighbour. Queries and indices
   * count from 0, ranks from 1. The file appears whole or not at all.
   *
   * @param neighbours the result to write
   * @param file the file to create or replace
   * @throws java.io.InterruptedIOException if the thread is interrupted
   * @throws IOException if the file cannot be written
   */
  public static void write(Neighbours neighbours, Path file) throws IOException {
    write(neighbours, List.of(), List.of(), file);
  }

  /**
   * As {@link #write(Neighbours, Path)}, with the further columns "queryLabel" and "label". A label
   * that a spreadsheet would take for a formula or a date, or strip of its zeros, gets an
   * apostrophe in front. Plain numbers, such as -1, are written as they are.
   *
   * @param neighbours the result to write
   * @param queryLabels one for each query, or none to leave out the column
   * @param labels one for each series of the set that was searched, or none likewise
   * @param file the file to create or replace
   * @throws IndexOutOfBoundsException if there are too few labels
   * @throws IOException if the file cannot be written
   */
  public static void write(
      Neighbours neighbours, List<String> queryLabels, List<String> labels, Path file)
      throws IOException {
    writeWith(neighbours, List.of(new Tags("queryLabel", "label", queryLabels, labels)), file);
  }

  /**
   * As {@link #write(Neighbours, List, List, Path)}, with the labels of two sets, and then their
   * names in the columns "queryName" and "name".
   *
   * @param neighbours the result to write
   * @param queries the set whose neighbours were sought
   * @param set the set that was searched, which may be the same
   * @param file the file to create or replace
   * @throws IOException if the file cannot be written
   */
  public static void write(Neighbours neighbours, SeriesSet queries, SeriesSet set, Path file)
      throws IOException {
    writeWith(
        neighbours,
        List.of(
            new Tags("queryLabel", "label", queries.labels(), set.labels()),
            new Tags("queryName", "name", queries.names(), set.names())),
        file);
  }

  /** Two further columns. One whose list is empty is left out. */
  private record Tags(
      String queryHeading, String heading, List<String> ofQueries, List<String> ofSet) {}

  private static void writeWith(Neighbours neighbours, List<Tags> all, Path file)
      throws IOException {
    OutputFiles.writeText(
        file,
        text -> {
          text.write("query,rank,index,cost");
          for (Tags tags : all) {
            text.write(tags.ofQueries().isEmpty() ? "" : "," + tags.queryHeading());
            text.write(tags.ofSet().isEmpty() ? "" : "," + tags.heading());
          }
          text.write('\n');
          for (int query = 0; query < neighbours.queries(); query++) {
            for (int rank = 0; rank < neighbours.count(query); rank++) {
              int index = neighbours.index(query, rank);
              text.write(query + "," + (rank + 1) + "," + index + ",");
              text.write(CsvWriter.number(neighbours.cost(query, rank)));
              for (Tags tags : all) {
                text.write(CsvWriter.labelCell(tags.ofQueries(), query));
                text.write(CsvWriter.labelCell(tags.ofSet(), index));
              }
              text.write('\n');
            }
          }
        });
  }
}
