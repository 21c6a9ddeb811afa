package dev.warpline;

import dev.warpline.internal.measure.LcsSpec;
import java.util.Objects;

/**
 * The longest common subsequence, in linear memory. Immutable and thread-safe.
 *
 * <p>The cost is its length, so greater is nearer. The path lists the matched pairs, and may be
 * empty. [1,2,3,8,8] and [9,9,1,2,3] give 3, by (0,2)(1,3)(2,4).
 */
public final class Lcs extends Measure {
  private static final long serialVersionUID = 1L;
  private static final Lcs STANDARD = builder().build();

  private Lcs(Builder builder) {
    super(builder);
  }

  /** {@return the LCS that matches only equal frames, on the fastest backend} */
  public static Lcs standard() {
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

  /** Collects the settings of an {@link Lcs}. Not thread-safe. */
  public static final class Builder extends MeasureBuilder<Builder> {
    private Builder() {
      super(LcsSpec.INSTANCE);
      metric = Metric.EUCLIDEAN;
    }

    private Builder(Lcs start) {
      super(start);
    }

    @Override
    Builder self() {
      return this;
    }

    /**
     * Sets how near two frames must be to match.
     *
     * @param epsilon the greatest local cost of a match, from 0 to 1e30. The default is 0
     * @return this builder
     */
    public Builder epsilon(double epsilon) {
      return set(LcsSpec.EPSILON, epsilon);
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
    public Lcs build() {
      return new Lcs(this);
    }
  }
}
