package dev.warpline.cli;

import dev.warpline.audio.Features;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What recordings are compared by. */
final class FeaturesOption {
  @Option(
      names = "--features",
      paramLabel = "NAME",
      description = "For audio: mfcc-mod (default), dlnc0-cens or chroma.")
  private @Nullable Features features;

  boolean given() {
    return features != null;
  }

  Features chosen() {
    return Objects.requireNonNullElse(features, Features.MFCC_MOD);
  }
}
