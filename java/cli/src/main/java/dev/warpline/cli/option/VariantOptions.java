package dev.warpline.cli.option;

import dev.warpline.Boundary;
import dev.warpline.Dtw;
import dev.warpline.Window;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Declares the variants of DTW: step pattern, boundary condition and approximation. The window is
 * nested here to keep its place in the help. The library refuses most bad combinations itself.
 */
@InGroup(OptionGroup.DTW_VARIANT)
public final class VariantOptions {
  public record Relax(int startOfA, int endOfA, int startOfB, int endOfB) {
    public static Relax parse(String text) {
      int[] frames = NumberParser.list(text).stream().mapToInt(NumberParser::frames).toArray();
      return switch (frames.length) {
        case 1 -> new Relax(frames[0], frames[0], frames[0], frames[0]);
        case 4 -> new Relax(frames[0], frames[1], frames[2], frames[3]);
        default -> throw NumberParser.refusal(text, "one number or four, such as 5,5,0,0");
      };
    }
  }

  public record Gaps(double perFrame, double opening, boolean auto) {
    /** Stands in until the recordings are read, so that bad combinations are refused at once. */
    private static final Gaps AUTO = new Gaps(1, 0, true);

    public static Gaps parse(String text) {
      if (text.equalsIgnoreCase("auto")) {
        return AUTO;
      }
      double[] costs =
          NumberParser.list(text).stream().mapToDouble(NumberParser::decimal).toArray();
      if (costs.length != 2) {
        throw NumberParser.refusal(
            text, "auto, or a cost per frame and one per gap, such as 0.5,20");
      }
      return new Gaps(costs[0], costs[1], false);
    }
  }

  @Mixin private final StepOptions steps = new StepOptions();

  @Mixin private final WindowOption window = new WindowOption();

  @Option(
      names = "--boundary",
      paramLabel = "NAME",
      description =
          "full (default), subsequence (A within B), open-end (A at the start of B) or flex.")
  private Boundary boundary = Boundary.FULL;

  @Option(
      names = "--buffer",
      paramLabel = "N",
      description = "For flex: end at least N frames into both series. Default: from the lengths.")
  private @Nullable Integer buffer;

  @Option(
      names = "--relax",
      paramLabel = "N",
      description =
          "Leave out up to N frames at each end for nothing. Or four numbers: A's start, A's end,"
              + " B's start, B's end.")
  private @Nullable Relax relax;

  @Option(
      names = "--gaps",
      paramLabel = "FRAME,GAP|auto",
      description =
          "Leave out stretches that only one series has, at these costs per frame and gap. For recordings, auto measures the costs.")
  private @Nullable Gaps gaps;

  @Mixin private final MethodOptions method = new MethodOptions();

  public boolean hasFreeBoundary() {
    return boundary != Boundary.FULL || relax != null;
  }

  public boolean hasGaps() {
    return gaps != null;
  }

  boolean calibratesGaps() {
    return gaps != null && gaps.auto();
  }

  boolean namesPattern() {
    return steps.namesPattern();
  }

  boolean namesWeights() {
    return steps.namesWeights();
  }

  public boolean isFlex() {
    return boundary == Boundary.FLEX;
  }

  public boolean learnsBand() {
    return window.isAuto();
  }

  Optional<Window> window() {
    return window.chosen();
  }

  /**
   * Applies every option except the window, which {@link MeasureOptions} applies for all measures.
   */
  public void applyTo(Dtw.Builder dtw) {
    if (boundary == Boundary.FLEX && steps.namesPattern()) {
      throw new IllegalArgumentException(
          "--steps does not apply to --boundary flex, which has steps of its own");
    }
    steps.applyTo(dtw);
    dtw.boundary(boundary);
    if (buffer != null) {
      if (boundary != Boundary.FLEX) {
        throw new IllegalArgumentException("--buffer needs --boundary flex");
      }
      dtw.buffer(buffer);
    }
    if (relax != null) {
      dtw.relax(relax.startOfA(), relax.endOfA(), relax.startOfB(), relax.endOfB());
    }
    if (gaps != null) {
      dtw.gaps(gaps.perFrame(), gaps.opening());
    }
    method.applyTo(dtw);
  }
}
