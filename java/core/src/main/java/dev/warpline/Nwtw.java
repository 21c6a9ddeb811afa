package dev.warpline;

import dev.warpline.internal.measure.NwtwSpec;
import java.util.Objects;

/**
 * Needleman-Wunsch time warping (NWTW), in linear memory. Immutable and thread-safe.
 *
 * <p>A frame is paired with one or two of the other series, or left out for a penalty. The path
 * lists the pairs, and may be empty. [1,9,5] and [1,5,5] give 1, by (0,0)(2,1)(2,2).
 */
public final class Nwtw extends Measure {
  private static final long serialVersionUID = 1L;
  private static final Nwtw STANDARD = builder().build();

  private Nwtw(Builder builder) {
    super(builder);
  }

  /** {@return NWTW with a penalty of 1 and Euclidean local costs, on the fastest backend} */
  public static Nwtw standard() {
    return STANDARD;
  }

  /** {@return a builder that starts from the settings of {@link #standard()}} */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public Builder toBuilder() {
    return new Builder(this);
  }

  /** Collects the settings of an {@link Nwtw}. Not thread-safe. */
  public static final class Builder extends MeasureBuilder<Builder> {
    private Builder() {
      super(NwtwSpec.INSTANCE);
      metric = Metric.EUCLIDEAN;
    }

    private Builder(Nwtw start) {
      super(start);
    }

    @Override
    Builder self() {
      return this;
    }

    /**
     * Sets what leaving out a frame costs.
     *
     * @param penalty from 0 to 1e30. The default is 1
     * @return this builder
     */
    public Builder penalty(double penalty) {
      return set(NwtwSpec.PENALTY, penalty);
    }

    /**
     * Sets the local cost.
     *
     * @param metric how two frames are compared. The default is {@link Metric#EUCLIDEAN}
     * @return this builder
     */
    public Builder metric(Metric metric) {
      this.metric = Objects.requireNonNull(metric, "metric");
      return this;
    }

    @Override
    public Nwtw build() {
      return new Nwtw(this);
    }
  }
}
