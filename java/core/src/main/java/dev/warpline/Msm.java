package dev.warpline;

import dev.warpline.internal.measure.MsmSpec;

/**
 * The move-split-merge distance (MSM), in linear memory. Immutable and thread-safe.
 *
 * <p>It is the cheapest way to turn x into y by moving values, splitting one into two and merging
 * two into one. [1,2] and [1,2,2,5] give 5. In several dimensions it is the sum of one MSM for
 * each, which has a distance but no path.
 */
public final class Msm extends Measure {
  private static final long serialVersionUID = 1L;
  private static final Msm STANDARD = builder().build();

  private Msm(Builder builder) {
    super(builder);
  }

  /** {@return MSM with a penalty of 1, on the fastest backend} */
  public static Msm standard() {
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

  /** Collects the settings of an {@link Msm}. Not thread-safe. */
  public static final class Builder extends MeasureBuilder<Builder> {
    private Builder() {
      super(MsmSpec.INSTANCE);
    }

    private Builder(Msm start) {
      super(start);
    }

    @Override
    Builder self() {
      return this;
    }

    /**
     * Sets what a split or a merge costs.
     *
     * @param penalty from 0 to 1e30. The default is 1
     * @return this builder
     */
    public Builder penalty(double penalty) {
      return set(MsmSpec.PENALTY, penalty);
    }

    @Override
    public Msm build() {
      return new Msm(this);
    }
  }
}
