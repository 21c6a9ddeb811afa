package dev.warpline.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Workloads that JMH times in rounds, in their order, so a row belongs near its references.
 *
 * @param roundCount odd, so that the median is one of the rounds
 */
record TimedTable(String name, int roundCount, List<Column> columns, List<Workload> rows)
    implements Table {
  @Override
  public String measure() throws IOException, InterruptedException {
    List<Round> rounds = new ArrayList<>();
    while (rounds.size() < Trial.atMost(1, roundCount)) {
      rounds.add(Round.measure(this));
    }
    return Markdown.table(
        2,
        line("Work", "Inputs", columns.stream().map(column -> column.heading)),
        rows.stream()
            .map(
                row ->
                    line(
                        row.label(),
                        row.inputs().toString(),
                        columns.stream().map(column -> column.of(row, rounds))))
            .toList());
  }

  private static List<String> line(String work, String inputs, Stream<String> figures) {
    return Stream.concat(Stream.of(work, inputs), figures).toList();
  }
}
