package dev.warpline.benchmarks;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A figure that a timed table may show. */
enum Column {
  TIME("Time"),
  RATE("M·N per second"),
  BASELINE("Baseline"),
  SPEED_UP("Over the baseline"),
  IN_BASELINE_CELLS("Time, in millions of the baseline's cells"),
  PER_SAMPLE("Time per sample, in the baseline's cells"),
  CELLS("Cells, in millions"),
  RELATIVE_TIME("Relative time"),
  EXACT_CELLS("Exact cells over M·N"),
  CHEAP_CELLS("8-bit cells over M·N"),
  MEMORY("Working memory"),
  COST("Cost");

  final String heading;

  Column(String heading) {
    this.heading = heading;
  }

  String of(Workload row, List<Round> rounds) {
    double cells = row.inputs().cells();
    Outcome outcome = rounds.get(0).of(row).outcome();
    return switch (this) {
      case TIME -> Markdown.time(median(rounds, round -> round.of(row).seconds()));
      case RATE -> Markdown.rate(median(rounds, round -> cells / round.of(row).seconds()));
      case BASELINE -> Markdown.rate(median(rounds, round -> round.of(row).baselineRate()));
      case SPEED_UP ->
          ratio(rounds, round -> cells / round.of(row).seconds() / round.of(row).baselineRate());
      case IN_BASELINE_CELLS -> inBaselineCells(row, rounds, 1e6);
      case PER_SAMPLE ->
          inBaselineCells(row, rounds, cells / row.inputs().frames() / row.inputs().frames());
      case CELLS -> Markdown.decimals(0, outcome.cells() / 1e6);
      case RELATIVE_TIME ->
          row.references().stream()
              .map(
                  other ->
                      ratio(rounds, round -> round.of(row).seconds() / round.of(other).seconds())
                          + " of "
                          + other.label())
              .collect(joining("; "));
      case EXACT_CELLS -> Markdown.decimals(3, outcome.exactCells() / cells);
      case CHEAP_CELLS -> Markdown.decimals(3, outcome.cheapCells() / cells);
      case MEMORY -> Markdown.megabytes(outcome.workingBytes());
      case COST -> Markdown.decimals(3, outcome.cost());
    };
  }

  private static String inBaselineCells(Workload row, List<Round> rounds, double unit) {
    return spread(
        rounds, "", round -> round.of(row).seconds() * round.of(row).baselineRate() / unit);
  }

  private static String ratio(List<Round> rounds, ToDoubleFunction<Round> ratio) {
    return spread(rounds, "×", ratio);
  }

  /** Each ratio comes from one round, so a slow spell of the machine touches both of its sides. */
  private static String spread(List<Round> rounds, String sign, ToDoubleFunction<Round> ratio) {
    var range = rounds.stream().mapToDouble(ratio).summaryStatistics();
    return "%s%s (%s–%s)"
        .formatted(
            Markdown.rounded(median(rounds, ratio)),
            sign,
            Markdown.rounded(range.getMin()),
            Markdown.rounded(range.getMax()));
  }

  private static double median(List<Round> rounds, ToDoubleFunction<Round> figure) {
    double[] figures = rounds.stream().mapToDouble(figure).toArray();
    Arrays.sort(figures);
    return figures[figures.length / 2];
  }
}
