package dev.warpline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.warpline.Backend;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Other libraries' answers on synthetic inputs. Each line of a file is a case: a command, its
 * options and inputs, the library that answered, and the cost, which is null if there is no path.
 */
class ConformanceTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "exact, CPU", "variants, CPU", "twed, CPU", "measures, CPU", "sliding, CPU", "average, CPU",
    "exact, JAVA", "variants, JAVA", "twed, JAVA", "measures, JAVA", "sliding, JAVA",
        "average, JAVA"
  })
  void everyCaseAgrees(String name, Backend backend) throws IOException, URISyntaxException {
    assumeTrue(backend.status().available(), "the backend " + backend + " was not built");
    List<String> lines =
        Files.readAllLines(
            Path.of(getClass().getResource("/conformance/" + name + ".jsonl").toURI()));
    assertThat(lines).isNotEmpty();
    for (String line : lines) {
      check(new Run(0, line, "").json(), backend);
    }
  }

  private void check(Map<String, String> expected, Backend backend) throws IOException {
    List<Object> args =
        new ArrayList<>(List.of(expected.get("command"), "--backend", backend, "--json"));
    args.addAll(inputs(expected));
    args.addAll(list(expected, "options"));
    List<String> path = rows(expected, "path");
    List<String> average = rows(expected, "barycenter");
    Path out = folder.resolve("out.csv");
    if (!path.isEmpty() || !average.isEmpty()) {
      args.addAll(List.of("--out", out));
    }
    Run run = Run.of(args.toArray());
    String id = expected.get("id") + " from " + expected.get("source");
    boolean hasPath = !expected.get("cost").equals("null");
    assertThat(run.status()).as("%s: %s", id, run.err()).isEqualTo(hasPath ? 0 : 3);
    Map<String, String> answer = run.json();
    for (String key : List.of("cost", "normalizedCost", "start", "end")) {
      if (hasPath && expected.containsKey(key)) {
        double value = Double.parseDouble(expected.get(key));
        assertThat(Double.parseDouble(answer.getOrDefault("matches/0/" + key, answer.get(key))))
            .as("%s of %s", key, id)
            .isCloseTo(value, within(1e-12 + 1e-9 * value));
      }
    }
    if (hasPath && !path.isEmpty()) {
      assertThat(Files.readAllLines(out).stream().skip(1)).as(id).isEqualTo(path);
    }
    if (!average.isEmpty()) {
      assertThat(numbers(Files.readAllLines(out)))
          .as(id)
          .containsExactly(numbers(average), within(1e-9));
    }
  }

  /** Writes two series, or else a set and the start of its average. */
  private List<Object> inputs(Map<String, String> expected) throws IOException {
    if (expected.containsKey("x/0/0")) {
      return List.of(write(expected, "x"), write(expected, "y"));
    }
    Path set = Files.createTempDirectory(folder, "set");
    for (int n = 0; expected.containsKey("set/" + n + "/0/0"); n++) {
      Files.write(set.resolve((100 + n) + ".csv"), rows(expected, "set/" + n));
    }
    return List.of(set, "--init", write(expected, "init"));
  }

  private Path write(Map<String, String> expected, String key) throws IOException {
    return Files.write(folder.resolve(key + ".csv"), rows(expected, key));
  }

  private static double[] numbers(List<String> rows) {
    return Arrays.stream(String.join(",", rows).split(","))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static List<String> rows(Map<String, String> values, String key) {
    List<String> rows = new ArrayList<>();
    while (values.containsKey(key + "/" + rows.size() + "/0")) {
      rows.add(String.join(",", list(values, key + "/" + rows.size())));
    }
    return rows;
  }

  private static List<String> list(Map<String, String> values, String key) {
    List<String> items = new ArrayList<>();
    while (values.containsKey(key + "/" + items.size())) {
      items.add(values.get(key + "/" + items.size()));
    }
    return items;
  }
}
