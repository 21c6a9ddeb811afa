package dev.warpline.cli.verify;

import dev.warpline.Backend;
import dev.warpline.cli.output.EnumNames;
import dev.warpline.cli.output.Result;
import dev.warpline.cli.output.ResultTable;
import dev.warpline.cli.output.TextFormats;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects the findings of {@code verify}, and prints them as tables or as JSON. */
final class VerifyReport {
  private static final int MOST_MISMATCHES_SHOWN = 20;

  private final Result header = InfoCommand.describe();
  private final ResultTable checkTable =
      new ResultTable("check", "frames", "backend", "same bits", "same path");
  private final ResultTable speedTable =
      new ResultTable(
          "speed",
          "frames",
          "backend",
          "time",
          "million cells/s",
          "cells computed",
          "auto takes",
          "same as cpu");
  private final List<Object> checks = new ArrayList<>();
  private final List<Object> speeds = new ArrayList<>();
  private final List<String> mismatches = new ArrayList<>();
  private int comparisons;
  private boolean testedGpu;

  VerifyReport() {
    Map<String, String> machine = Machine.describe();
    machine.forEach(header::line);
    header.field("system", machine);
  }

  boolean agrees() {
    return mismatches.isEmpty();
  }

  void addDevice(int index) {
    testedGpu = true;
    header.line("tested", "cuda device " + index).field("device", index);
  }

  void add(Check check, Backend backend, Agreement agreement) {
    checkTable.add(
        check.name(),
        TextFormats.count(check.inputs().rows())
            + " x "
            + TextFormats.count(check.inputs().columns()),
        EnumNames.of(backend),
        agreement.sameCosts + "/" + agreement.costs,
        agreement.samePaths + "/" + agreement.paths);
    Map<String, Object> fields = row(check.name(), backend);
    fields.put("costs", agreement.costs);
    fields.put("sameCosts", agreement.sameCosts);
    fields.put("paths", agreement.paths);
    fields.put("samePaths", agreement.samePaths);
    checks.add(fields);
    count(check.name(), backend, agreement);
  }

  void add(
      Workload work,
      Backend backend,
      Workload.Timing timing,
      @Nullable Agreement withCpu,
      @Nullable Backend chosenByAuto) {
    Map<String, Object> fields = row(work.name(), backend);
    fields.put("frames", timing.frames());
    fields.put("seconds", timing.seconds());
    fields.put("cellsPerSecond", timing.cellsPerSecond());
    fields.put("cellFraction", timing.cellFraction());
    String auto = "";
    if (chosenByAuto != null) {
      auto = EnumNames.of(chosenByAuto);
      fields.put("auto", auto);
    }
    String same = "";
    if (withCpu != null) {
      fields.put("sameAsCpu", withCpu.mismatches.isEmpty());
      same = withCpu.mismatches.isEmpty() ? "yes" : "NO";
      count(timing.frames() + " frames", backend, withCpu);
    }
    speeds.add(fields);
    speedTable.add(
        work.name(),
        TextFormats.count(timing.frames()),
        EnumNames.of(backend),
        TextFormats.seconds(timing.seconds()),
        String.format(Locale.US, "%,.2f", timing.cellsPerSecond() / 1e6),
        String.format(Locale.US, "%.0f%%", 100 * timing.cellFraction()),
        auto,
        same);
  }

  void addMismatch(String name, Backend backend, String what) {
    mismatches.add(EnumNames.of(backend) + ", " + name + ", " + what);
  }

  void printJson(PrintWriter out) throws IOException {
    header
        .field("agrees", agrees())
        .field("checks", checks)
        .field("speeds", speeds)
        .field("mismatches", mismatches)
        .printJson(out);
  }

  void printText(PrintWriter out) {
    header.printText(out);
    checkTable.print(out);
    speedTable.print(out);
    out.println();
    mismatches.stream().limit(MOST_MISMATCHES_SHOWN).forEach(out::println);
    if (!agrees()) {
      out.println("MISMATCHES: " + mismatches.size() + ".");
    } else if (comparisons == 0) {
      out.println("Nothing was compared: only the Java reference ran.");
    } else {
      out.println("All " + comparisons + " comparisons agree.");
    }
    // No real GPU has run the kernels, so agreement on one is news too.
    if (!agrees() || testedGpu) {
      out.println("Please send us this whole output: open an issue in the repository that you got");
      out.println("Warpline from, and choose the template \"Output of warpline verify\".");
    }
  }

  void count(String name, Backend backend, Agreement agreement) {
    comparisons += agreement.costs;
    agreement.mismatches.forEach(what -> addMismatch(name, backend, what));
  }

  private static Map<String, Object> row(String name, Backend backend) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", name);
    fields.put("backend", EnumNames.of(backend));
    return fields;
  }
}
