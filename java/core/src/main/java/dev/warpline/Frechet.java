package dev.warpline;

import dev.warpline.internal.measure.FrechetSpec;
import java.util.Objects;

/**
 * The discrete Fréchet distance, in linear memory. Immutable and thread-safe.
 *
 * <p>The cost is the largest local cost on the warping path where that is least. [0,3,9] and
 * [1,3,7] give 2.
 */
public final class Frechet extends Measure {
  private static final long serialVersionUID = 1L;
  private static final Frechet STANDARD = builder().build();

  private Frechet(Builder builder) {
    super(builder);
  }

  /** {@return the Fréchet distance with Euclidean local costs, on the fastest backend} */
  public static Frechet standard() {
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

  /** Collects the settings of a {@link Frechet}. Not thread-safe. */
  public static final class Builder extends MeasureBuilder<Builder> {
    private Builder() {
      super(FrechetSpec.INSTANCE);
      metric = Metric.EUCLIDEAN;
    }

    private Builder(Frechet start) {
      super(start);
    }

    @Override
    Builder self() {
      return this;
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
    public Frechet build() {
      return new Frechet(this);
    }
  }
}
