package dev.warpline;

import dev.warpline.internal.measure.TwedSpec;

/**
 * Marteau's time warp edit distance, in linear memory. Immutable and thread-safe.
 *
 * <p>It uses the times of {@link Series#withTimes}, or else 1, 2, 3 and so on. In a path, a
 * diagonal step matches two frames and a straight one deletes a frame.
 */
public final class Twed extends Measure {
  private static final long serialVersionUID = 1L;
  private static final Twed STANDARD = builder().build();

  private Twed(Builder builder) {
    super(builder);
  }

  /** {@return TWED with nu 0.001, lambda 1 and degree 2, on the fastest backend} */
  public static Twed standard() {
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

  /** Collects the settings of a {@link Twed}. Not thread-safe. */
  public static final class Builder extends MeasureBuilder<Builder> {
    private Builder() {
      super(TwedSpec.INSTANCE);
    }

    private Builder(Twed start) {
      super(start);
    }

    @Override
    Builder self() {
      return this;
    }

    /**
     * Sets the stiffness.
     *
     * @param nu what a unit of time costs, from 0 to 1e30. The default is 0.001
     * @return this builder
     */
    public Builder nu(double nu) {
      return set(TwedSpec.NU, nu);
    }

    /**
     * Sets the penalty for deleting a frame.
     *
     * @param lambda from 0 to 1e30. The default is 1
     * @return this builder
     */
    public Builder lambda(double lambda) {
      return set(TwedSpec.LAMBDA, lambda);
    }

    /**
     * Sets the p-norm that compares frames. With any p but 1 and 2, the default precision is {@code
     * FLOAT64}, and Java agrees with the native backends to rounding only.
     *
     * @param degree p, from 1 to 100. The default is 2
     * @return this builder
     */
    public Builder degree(double degree) {
      return set(TwedSpec.DEGREE, degree);
    }

    /**
     * Squares the norm between frames, as published accuracies on the UCR archive do. The result is
     * then no metric.
     *
     * @param squared true to square it, which needs the degree 2. The default is false
     * @return this builder
     */
    public Builder squared(boolean squared) {
      return set(TwedSpec.SQUARED, squared ? 1 : 0);
    }

    @Override
    public Twed build() {
      return new Twed(this);
    }
  }
}
