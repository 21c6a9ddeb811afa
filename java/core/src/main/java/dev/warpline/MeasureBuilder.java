package dev.warpline;

import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.measure.Constraints;
import dev.warpline.internal.measure.MeasureParameters;
import dev.warpline.internal.measure.MeasureSpec;
import dev.warpline.internal.measure.Parameter;
import dev.warpline.internal.measure.Trait;
import dev.warpline.internal.model.Execution;
import dev.warpline.internal.model.Relaxation;
import dev.warpline.internal.model.StepPattern;
import dev.warpline.internal.model.Weights;
import dev.warpline.internal.model.WindowShape;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Collects the settings that every {@link Measure} has. Not thread-safe.
 *
 * @param <B> the builder itself, which each setter returns
 */
public abstract sealed class MeasureBuilder<B extends MeasureBuilder<B>>
    permits Dtw.Builder,
        Twed.Builder,
        Lcs.Builder,
        Erp.Builder,
        Frechet.Builder,
        Msm.Builder,
        Nwtw.Builder {
  // The settings of all measures live here, so that copying and serialising them is written once.
  // A subclass offers public setters for those that its spec accepts.
  final Execution.Builder execution;
  MeasureParameters parameters;
  @Nullable Metric metric; // Null unless it was set.
  StepPattern steps;
  @Nullable Weights weights;
  Boundary boundary;
  Relaxation relaxation;
  Method method;
  private WindowShape window;
  private int buffer;

  /** Starts from the measure's defaults. */
  MeasureBuilder(MeasureSpec spec) {
    this(
        Constraints.of(MeasureParameters.defaults(spec)),
        null,
        Method.exact(),
        new Execution.Builder());
  }

  /** Starts from the settings of a measure. */
  MeasureBuilder(Measure start) {
    this(
        start.config.constraints(),
        start.metric,
        start.method,
        new Execution.Builder(start.config.execution()));
  }

  private MeasureBuilder(
      Constraints constraints,
      @Nullable Metric metric,
      Method method,
      Execution.Builder execution) {
    this.execution = execution;
    this.parameters = constraints.parameters();
    this.metric = metric;
    this.steps = constraints.steps();
    this.weights = constraints.weights();
    this.boundary = constraints.boundary();
    this.relaxation = constraints.relaxation();
    this.method = method;
    this.window = constraints.window();
    this.buffer = constraints.buffer();
  }

  abstract B self();

  /**
   * Limits the cells that a path may use.
   *
   * @param window the cells that are allowed. The default is {@link Window#none()}
   * @return this builder
   */
  public final B window(Window window) {
    this.window = Objects.requireNonNull(window, "window").shape();
    return self();
  }

  /**
   * Sets the floating-point types of local costs and of their sums.
   *
   * @param precision by default {@code MIXED} for two series of floats, and otherwise {@code
   *     FLOAT64}
   * @return this builder
   */
  public final B precision(Precision precision) {
    execution.precision(precision);
    return self();
  }

  /**
   * Sets where calls run.
   *
   * @param backend by default {@link Backend#AUTO}. If one that is named cannot run here, the
   *     measure's calls throw {@link BackendUnavailableException}
   * @return this builder
   */
  public final B backend(Backend backend) {
    execution.backend(backend);
    return self();
  }

  /**
   * Names the GPU to use. {@link Backend#AUTO} still keeps small jobs on the CPU, but every call
   * throws {@link BackendUnavailableException} if a device that was named cannot be used.
   *
   * @param index its place in {@link Backend#devices()}, from 0. The default is the first, and all
   *     for a batch
   * @return this builder
   */
  public final B device(int index) {
    execution.device(index);
    return self();
  }

  /**
   * Limits the threads of one call. A call never uses more than {@link
   * Runtime#availableProcessors()}.
   *
   * @param threads the most to use, or 0 for one per processor, which is the default
   * @return this builder
   */
  public final B threads(int threads) {
    execution.threads(threads);
    return self();
  }

  /**
   * Sets how much working memory a call may trade for time.
   *
   * @param memory a path method, or a budget in bytes. The default is {@link Memory#standard()}
   * @return this builder
   */
  public final B memory(Memory memory) {
    execution.memory(Objects.requireNonNull(memory, "memory").setting());
    return self();
  }

  /**
   * Sets a listener for every call. There is none by default.
   *
   * @param listener shared by calls on several threads, and left out when the measure is serialised
   * @return this builder
   */
  public final B progress(ProgressListener listener) {
    execution.progress(listener);
    return self();
  }

  /**
   * Checks the settings together. The builder can be used again.
   *
   * @return an immutable measure with the present settings
   * @throws IllegalArgumentException if settings have no meaning together, such as a device with
   *     {@link Backend#CPU} or weights with {@link Steps#SLOPE3}
   */
  public abstract Measure build();

  /** Sets one of the measure's parameters, and refuses a value that is out of its range. */
  final B set(Parameter parameter, double value) {
    parameters = parameters.with(parameter, value);
    return self();
  }

  final B setBuffer(int frames) {
    if (frames < 1) {
      throw new IllegalArgumentException("the buffer must be at least 1, not " + frames);
    }
    buffer = frames;
    return self();
  }

  /** Checks that the present settings go together. */
  final MeasureConfig config() {
    MeasureSpec spec = parameters.spec();
    if (metric != null && !spec.has(Trait.TAKES_METRIC)) {
      throw new IllegalArgumentException(spec.title() + " takes no metric");
    }
    return new MeasureConfig(
        spec.formula(parameters, (metric == null ? Metric.EUCLIDEAN : metric).formula()),
        new Constraints(parameters, steps, weights, window, boundary, buffer, relaxation),
        method.approximation(),
        execution.build());
  }

  /** For diagnosis and tests: comma-separated key=value, as in warpline_options.tuning. */
  B tuning(@Nullable String tuning) {
    execution.tuning(tuning);
    return self();
  }
}
