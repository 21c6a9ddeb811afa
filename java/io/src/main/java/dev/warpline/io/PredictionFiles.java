package dev.warpline.io;

import dev.warpline.Predictions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Writes the predictions of a classifier as CSV. */
public final class PredictionFiles {
  private PredictionFiles() {}

  /**
   * Writes the header {@code index,prediction} and a row per series, counted from 0. A series that
   * got no label has an empty cell. Labels stay text in a spreadsheet, as those of {@link
   * NeighbourFiles} do. The file appears whole or not at all.
   *
   * @param predictions the result to write, whose labels are written by {@code toString}
   * @param labels the true label of each series for the column "label", or none to leave it out
   * @param names the name of each series for the column "name", or none likewise
   * @param file the file to create or replace
   * @throws IndexOutOfBoundsException if there are too few labels or names
   * @throws java.io.InterruptedIOException if the thread is interrupted
   * @throws IOException if the file cannot be written
   */
  public static void write(
      Predictions<?> predictions, List<String> labels, List<String> names, Path file)
      throws IOException {
    OutputFiles.writeText(
        file,
        text -> {
          text.write("index,prediction");
          text.write((labels.isEmpty() ? "" : ",label") + (names.isEmpty() ? "" : ",name") + '\n');
          for (int index = 0; index < predictions.size(); index++) {
            String prediction = predictions.label(index).map(Object::toString).orElse("");
            text.write(index + "," + CsvWriter.label(prediction));
            text.write(CsvWriter.labelCell(labels, index) + CsvWriter.labelCell(names, index));
            text.write('\n');
          }
        });
  }
}
