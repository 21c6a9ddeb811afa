package dev.warpline.benchmarks;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One measurement of each row of a table, each in a fresh JMH fork. */
record Round(Map<Workload, Figures> figures) {
  private static final TimeValue ITERATION = TimeValue.milliseconds(Trial.atMost(1, 1500));

  /** Of one call. The baseline's cells per second are NaN in a table that does not show it. */
  record Figures(double seconds, Outcome outcome, double baselineRate) {}

  static Round measure(TimedTable table) throws IOException, InterruptedException {
    Map<Workload, Figures> figures = new HashMap<>();
    for (Workload row : table.rows()) {
      double baselineRate =
          table.columns().contains(Column.SPEED_UP) || table.columns().contains(Column.BASELINE)
              ? Baseline.cellsPerSecond(row.inputs())
              : Double.NaN;
      RunResult result = fork(table.name(), table.rows().indexOf(row));
      Outcome outcome =
          new Outcome(
              counter(result, "cost"),
              counter(result, "cells"),
              counter(result, "cheapCells"),
              counter(result, "workingBytes"));
      figures.put(
          row, new Figures(1 / result.getPrimaryResult().getScore(), outcome, baselineRate));
    }
    return new Round(figures);
  }

  Figures of(Workload row) {
    return Objects.requireNonNull(figures.get(row), row.label());
  }

  private static double counter(RunResult result, String name) {
    return Objects.requireNonNull(result.getSecondaryResults().get(name), name).getScore();
  }

  private static RunResult fork(String table, int row) throws IOException {
    try {
      return new Runner(
              new OptionsBuilder()
                  .include(WorkloadBenchmark.class.getName())
                  .param("table", table)
                  .param("row", Integer.toString(row))
                  .forks(Trial.atMost(0, 1))
                  .warmupIterations(1)
                  .warmupTime(ITERATION)
                  .measurementIterations(1)
                  .measurementTime(ITERATION)
                  .shouldFailOnError(true)
                  .verbosity(VerboseMode.SILENT)
                  .build())
          .runSingle();
    } catch (RunnerException e) {
      throw new IOException("row " + (row + 1) + " of " + table + " failed", e);
    }
  }
}
