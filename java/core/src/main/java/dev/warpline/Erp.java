package dev.warpline;

import dev.warpline.internal.measure.ErpSpec;
import java.util.Objects;

/**
 * The edit distance with real penalty (ERP), in linear memory. Immutable and thread-safe.
 *
 * <p>Frames are matched in pairs or left out. A frame that is left out pays its local cost against
 * the gap value. The path lists the matched pairs, and may be empty. [1,5] and [5] give 1, by
 * (1,0).
 */
public final class Erp extends Measure {
  private static final long serialVersionUID = 1L;
  private static final Erp STANDARD = builder().build();

  private Erp(Builder builder) {
    super(builder);
  }

  /** {@return ERP with a gap value of 0 and Euclidean local costs, on the fastest backend} */
  public static Erp standard() {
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

  /** Collects the settings of an {@link Erp}. Not thread-safe. */
  public static final class Builder extends MeasureBuilder<Builder> {
    private Builder() {
      super(ErpSpec.INSTANCE);
      metric = Metric.EUCLIDEAN;
    }

    private Builder(Erp start) {
      super(start);
    }

    @Override
    Builder self() {
      return this;
    }

    /**
     * Sets what stands in for a missing partner.
     *
     * @param value used in every dimension, and within ±1e15. The default is 0
     * @return this builder
     */
    public Builder gapValue(double value) {
      return set(ErpSpec.GAP_VALUE, value);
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
    public Erp build() {
      return new Erp(this);
    }
  }
}
