package dev.warpline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Checks that the compiled classes depend only on their own package and on lower layers.
 *
 * <p>The public package is two layers, told apart by class. The value types, which the internals
 * need, are at the bottom. Every other class in it is the facade, at the top. All names here are
 * relative to {@code dev.warpline}.
 */
class LayersTest {
  /** From the top down. The packages of one layer may not use each other. */
  private static final List<Set<String>> LAYERS =
      List.of(
          Set.of("facade"),
          Set.of("internal.sliding", "internal.cluster", "internal.classify"),
          Set.of("internal.approximate", "internal.search", "internal.batch"),
          Set.of("internal.engine"),
          Set.of("internal.reference", "internal.jni"),
          Set.of("internal.problem"),
          Set.of("internal.measure"),
          Set.of("internal.model"),
          Set.of("values"));

  private static final Set<String> VALUE_TYPES =
      Set.of(
          "Backend",
          "Boundary",
          "Precision",
          "ProgressListener",
          "BackendFailedException",
          "BackendUnavailableException",
          "NoPathException");

  /** The public {@link Backend#status()} makes this one value type act as a facade too. */
  private static final Set<Use> BACKEND_STATUS =
      Set.of(
          new Use("Backend", "BackendStatus"),
          new Use("Backend", "internal.engine.BackendProbe"),
          new Use("Backend", "internal.model.Availability"));

  /** Any layer may use the constants of warpline.h. The compiler inlines them, so nothing loads. */
  private static final String HEADER_CONSTANTS = "internal.jni.Abi";

  private static final Pattern JDEPS_LINE = Pattern.compile("dev\\.warpline\\.(\\S+) +-> +(\\S+)");

  /** The class {@code to} is named in full if it lies outside {@code dev.warpline}. */
  private record Use(String from, String to) {}

  @Test
  void classesDependOnlyOnLowerLayers() throws URISyntaxException {
    List<Use> uses = compiledUses();
    assertTrue(uses.containsAll(BACKEND_STATUS), "jdeps missed a use, or an exemption is stale");
    assertEquals(List.of(), uses.stream().flatMap(use -> fault(use).stream()).distinct().toList());
  }

  @ParameterizedTest
  @CsvSource({
    "internal.model.Frames, internal.problem.Problem, not below",
    "internal.reference.RowSweep, internal.jni.NativeCall, not below",
    "internal.measure.TwedSpec, internal.jni.Abi$warpline_options, not below",
    "internal.batch.Batch, Dtw$Builder, not below",
    "Precision, internal.engine.BackendProbe, not below",
    "internal.reference.RowSweep, org.bytedeco.javacpp.Pointer, only internal.jni",
    "internal.extra.Thing, java.lang.Object, no layer",
    "internal.Thing, java.lang.Object, no layer"
  })
  void aWrongUseIsReported(String from, String to, String words) {
    String fault = fault(new Use(from, to)).orElseThrow();
    assertTrue(fault.contains(words), fault);
  }

  private static Optional<String> fault(Use use) {
    String from = partOf(use.from());
    if (depthOf(from) < 0) {
      return Optional.of("the package " + from + " is in no layer");
    }
    if (use.to().startsWith("org.bytedeco.")) {
      return from.equals("internal.jni")
          ? Optional.empty()
          : Optional.of(use.from() + " uses JavaCPP, which only internal.jni may");
    }
    String to = partOf(use.to());
    boolean allowed =
        to.startsWith("java.")
            || to.startsWith("org.jspecify.")
            || to.equals(from)
            || depthOf(to) > depthOf(from)
            || use.to().equals(HEADER_CONSTANTS)
            || BACKEND_STATUS.contains(use);
    return allowed
        ? Optional.empty()
        : Optional.of(use.from() + " uses " + use.to() + ", which is not below it");
  }

  private static String partOf(String className) {
    int dot = className.lastIndexOf('.');
    if (dot >= 0) {
      return className.substring(0, dot);
    }
    return VALUE_TYPES.contains(className.replaceAll("\\$.*", "")) ? "values" : "facade";
  }

  private static int depthOf(String part) {
    return IntStream.range(0, LAYERS.size())
        .filter(depth -> LAYERS.get(depth).contains(part))
        .findFirst()
        .orElse(-1);
  }

  private static List<Use> compiledUses() throws URISyntaxException {
    Path classes = Path.of(Dtw.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    StringWriter report = new StringWriter();
    PrintWriter out = new PrintWriter(report);
    // Starting below module-info.class spares jdeps from resolving the module's dependencies.
    String root = classes.resolve("dev").toString();
    int status =
        ToolProvider.findFirst("jdeps")
            .orElseThrow()
            .run(out, out, "-verbose:class", "-filter:none", root);
    assertEquals(0, status, report::toString);
    return JDEPS_LINE
        .matcher(report.toString())
        .results()
        .map(line -> new Use(line.group(1), line.group(2).replaceFirst("^dev\\.warpline\\.", "")))
        .toList();
  }
}
