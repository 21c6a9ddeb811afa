package dev.warpline.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.warpline.Backend;
import dev.warpline.BatchStatistics;
import dev.warpline.Distance;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Collects the result of a command in two forms: labelled lines for people, and JSON fields for
 * programs.
 */
public final class Result {
  private final Map<String, String> lines = new LinkedHashMap<>();
  private final Map<String, Object> fields = new LinkedHashMap<>();
  private final List<ResultTable> tables = new ArrayList<>();

  public Result line(String label, String text) {
    lines.put(label, text);
    return this;
  }

  public Map<String, String> lines() {
    return Collections.unmodifiableMap(lines);
  }

  /** The value is a string, a number, a boolean, or a list or map of such values or nulls. */
  public Result field(String key, Object value) {
    fields.put(key, value);
    return this;
  }

  public Result cost(Distance found) {
    line("cost", TextFormats.cost(found.cost()) + (found.exact() ? " (exact)" : " (approximate)"));
    field("cost", found.cost()).field("exact", found.exact());
    found
        .normalizedCost()
        .ifPresent(
            cost -> line("normalized", TextFormats.cost(cost)).field("normalizedCost", cost));
    return this;
  }

  /** Adds a table, which is printed below the lines. */
  public Result table(ResultTable table) {
    tables.add(table);
    return this;
  }

  public Result effort(Distance found, double seconds) {
    return effort(found.backend(), found.cells(), found.cheapCells(), found.workingBytes(), seconds)
        .field("cheapCells", found.cheapCells());
  }

  private Result effort(
      Backend backend, long cells, long cheapCells, long workingBytes, double seconds) {
    String cheap = cheapCells == 0 ? "" : " (" + 100 * cheapCells / cells + "% of them in 8 bits)";
    return line("backend", EnumNames.of(backend))
        .line(
            "work",
            TextFormats.count(cells, "cell") + cheap + " in " + TextFormats.seconds(seconds))
        .line("memory", TextFormats.bytes(workingBytes))
        .field("backend", EnumNames.of(backend))
        .field("cells", cells)
        .field("workingBytes", workingBytes)
        .field("seconds", seconds);
  }

  public Result batch(BatchStatistics batch, double seconds) {
    return batches(List.of(batch), seconds);
  }

  /** Adds the totals of batches that ran one after another, and the backend of the largest. */
  public Result batches(List<BatchStatistics> batches, double seconds) {
    BatchStatistics largest = batches.get(0);
    boolean exact = true;
    long cells = 0;
    long workingBytes = 0;
    for (BatchStatistics batch : batches) {
      largest = batch.cells() > largest.cells() ? batch : largest;
      exact &= batch.exact();
      cells += batch.cells();
      workingBytes = Math.max(workingBytes, batch.workingBytes());
    }
    return line("costs", exact ? "exact" : "approximate")
        .field("exact", exact)
        .effort(largest.backend(), cells, 0, workingBytes, seconds);
  }

  public void printText(PrintWriter out) {
    int width = lines.keySet().stream().mapToInt(String::length).max().orElse(0) + 2;
    lines.forEach((label, text) -> out.println(label + " ".repeat(width - label.length()) + text));
    tables.forEach(table -> table.print(out));
  }

  public void printJson(PrintWriter out) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      write(json, fields);
    }
    out.println();
  }

  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value instanceof Map<?, ?> object) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : object.entrySet()) {
        json.writeFieldName(String.valueOf(field.getKey()));
        write(json, field.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> array) {
      json.writeStartArray();
      for (Object element : array) {
        write(json, element);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
