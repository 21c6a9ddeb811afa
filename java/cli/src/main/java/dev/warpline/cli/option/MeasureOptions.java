package dev.warpline.cli.option;

import dev.warpline.Dtw;
import dev.warpline.Erp;
import dev.warpline.Frechet;
import dev.warpline.Lcs;
import dev.warpline.Measure;
import dev.warpline.MeasureBuilder;
import dev.warpline.Msm;
import dev.warpline.Nwtw;
import dev.warpline.Series;
import dev.warpline.Window;
import dev.warpline.audio.DtwForRecordings;
import dev.warpline.cli.output.EnumNames;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/**
 * Declares {@code --measure} and gathers the mixins of all measures into a builder. {@link
 * MeasureName} lists the measures and the options that each accepts.
 */
public final class MeasureOptions {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Spec(Spec.Target.SELF)
  private @Nullable CommandSpec mixin;

  @Option(
      names = "--measure",
      paramLabel = "NAME",
      description =
          "dtw (default), twed, msm, erp, nwtw, frechet or lcs (a length: more is nearer).")
  private MeasureName name = MeasureName.DTW;

  @Mixin private final TwedOptions twed = new TwedOptions();
  @Mixin private final LcsOptions lcs = new LcsOptions();
  @Mixin private final ErpOptions erp = new ErpOptions();
  @Mixin private final PenaltyOption penalty = new PenaltyOption();
  @Mixin private final CostOptions costs = new CostOptions();
  @Mixin private final VariantOptions variant = new VariantOptions();
  @Mixin private final BackendOptions backend = new BackendOptions();

  public CostOptions costs() {
    return costs;
  }

  public VariantOptions variant() {
    return variant;
  }

  public BackendOptions backend() {
    return backend;
  }

  /**
   * Returns the builder of the chosen measure. It refuses bad settings at once, so call it before
   * reading the inputs.
   */
  public MeasureBuilder<?> settings() {
    refuseCalibration();
    return settingsForPair();
  }

  /** As {@link #settings}, for a command that calls {@link #forRecordings}. */
  public MeasureBuilder<?> settingsForPair() {
    if (variant.learnsBand()) {
      throw new IllegalArgumentException(
          "--window auto needs the labelled series of classify; give a window such as band:10");
    }
    return builder();
  }

  /** As {@link #settings}, for a command that honours {@code --window auto}. */
  public MeasureBuilder<?> settingsForTraining() {
    refuseCalibration();
    return builder();
  }

  private MeasureBuilder<?> builder() {
    refuseForeignOptions();
    if (variant.calibratesGaps() && namesCosts()) {
      throw new IllegalArgumentException(
          "--gaps auto chooses the metric and the weights; to name them, give --gaps FRAME,GAP");
    }
    MeasureBuilder<?> settings = name.builder(this);
    variant.window().ifPresent(settings::window);
    costs.precision().ifPresent(settings::precision);
    backend.applyTo(settings);
    settings.build();
    return settings;
  }

  /**
   * As {@link #settings}, for the elastic search, which takes only DTW with its steps and costs.
   */
  public Dtw.Builder settingsForElasticSearch() {
    refuse("needs --sliding", "--relax", "--gaps", "--method");
    if (name != MeasureName.DTW) {
      throw new IllegalArgumentException("--measure " + EnumNames.of(name) + " needs --sliding");
    }
    if (!variant.window().orElse(Window.none()).equals(Window.none())) {
      throw new IllegalArgumentException("--window needs --sliding");
    }
    return (Dtw.Builder) settings();
  }

  /** Throws if one of the options was given. The message is its name, then the reason. */
  public void refuse(String reason, String... names) {
    ParseResult parsed = Objects.requireNonNull(command).commandLine().getParseResult();
    for (String option : names) {
      if (parsed.hasMatchedOption(option)) {
        throw new IllegalArgumentException(option + " " + reason);
      }
    }
  }

  /** Whether the steps, their weights or their penalty were chosen. */
  public boolean namesSteps() {
    return variant.namesPattern() || variant.namesWeights() || penalty.chosen().isPresent();
  }

  /** Completes the settings with the defaults that depend on the features of two recordings. */
  public Measure forRecordings(MeasureBuilder<?> settings, Series x, Series y) {
    if (settings instanceof Dtw.Builder dtw) {
      if (variant.calibratesGaps()) {
        DtwForRecordings.gaps(dtw, x, y);
      } else if (variant.isFlex() && !namesCosts()) {
        DtwForRecordings.flex(dtw, x, y);
        variant.window().ifPresent(dtw::window);
      }
    }
    return settings.build();
  }

  /** Refuses {@code --gaps auto}, once it is known that the inputs are not two recordings. */
  public void refuseCalibration() {
    if (variant.calibratesGaps()) {
      throw new IllegalArgumentException(
          "--gaps auto needs a pair of recordings; for other series, give --gaps FRAME,GAP");
    }
  }

  /** Whether any option was given that may change an alignment, other than {@code --gaps auto}. */
  public boolean choosesMeasure() {
    ParseResult parsed = Objects.requireNonNull(command).commandLine().getParseResult();
    CommandSpec all = Objects.requireNonNull(mixin);
    List<OptionSpec> harmless = Objects.requireNonNull(all.mixins().get("backend")).options();
    return all.options().stream()
        .filter(option -> parsed.hasMatchedOption(option) && !harmless.contains(option))
        .anyMatch(
            option -> !(option.getValue() instanceof VariantOptions.Gaps gaps && gaps.auto()));
  }

  private boolean namesCosts() {
    return costs.metric().isPresent() || variant.namesWeights();
  }

  MeasureBuilder<?> dtw() {
    Dtw.Builder dtw = Dtw.builder();
    costs.metric().ifPresent(dtw::metric);
    penalty.chosen().ifPresent(dtw::penalty);
    variant.applyTo(dtw);
    return dtw;
  }

  MeasureBuilder<?> twed() {
    return twed.builder();
  }

  MeasureBuilder<?> lcs() {
    Lcs.Builder builder = lcs.builder();
    costs.metric().ifPresent(builder::metric);
    return builder;
  }

  MeasureBuilder<?> erp() {
    Erp.Builder builder = erp.builder();
    costs.metric().ifPresent(builder::metric);
    return builder;
  }

  MeasureBuilder<?> frechet() {
    Frechet.Builder builder = Frechet.builder();
    costs.metric().ifPresent(builder::metric);
    return builder;
  }

  MeasureBuilder<?> msm() {
    Msm.Builder builder = Msm.builder();
    penalty.chosen().ifPresent(builder::penalty);
    return builder;
  }

  MeasureBuilder<?> nwtw() {
    Nwtw.Builder builder = Nwtw.builder();
    penalty.chosen().ifPresent(builder::penalty);
    costs.metric().ifPresent(builder::metric);
    return builder;
  }

  /** Refuses any option of the whole command that the chosen measure has not opted in to. */
  private void refuseForeignOptions() {
    for (OptionGroup group : OptionGroup.values()) {
      if (name.accepts(group)) {
        continue;
      }
      for (OptionSpec option : group.givenTo(Objects.requireNonNull(command))) {
        if (!namesDefaultChoice(option)) {
          String measures =
              Stream.of(MeasureName.values())
                  .filter(measure -> measure.accepts(group))
                  .map(EnumNames::of)
                  .collect(Collectors.joining(" or "));
          throw new IllegalArgumentException(
              option.names()[0] + " needs --measure " + measures + ", not " + EnumNames.of(name));
        }
      }
    }
  }

  /** Every measure honours {@code --boundary full} and {@code --method exact}, the defaults. */
  private static boolean namesDefaultChoice(OptionSpec option) {
    return option.initialValue() instanceof Enum<?> choice && choice.equals(option.getValue());
  }
}
