package dev.warpline.cli.option;

import dev.warpline.Window;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** Declares the global constraint on the path, which every measure accepts. */
final class WindowOption {
  /** The window is null for {@code auto}. */
  record Choice(@Nullable Window window) {}

  static final class Converter implements ITypeConverter<Choice> {
    @Override
    public Choice convert(String text) {
      return new Choice(text.equalsIgnoreCase("auto") ? null : WindowParser.parse(text));
    }
  }

  @Option(
      names = "--window",
      paramLabel = "SHAPE",
      converter = Converter.class,
      description =
          "none (default), band:RADIUS, slanted:RADIUS or itakura:SLOPE. For classify, auto learns a band.")
  private @Nullable Choice choice;

  Optional<Window> chosen() {
    return Optional.ofNullable(choice).map(Choice::window);
  }

  boolean isAuto() {
    return choice != null && choice.window() == null;
  }
}
