package dev.warpline;

import dev.warpline.internal.model.Execution;
import org.jspecify.annotations.Nullable;

/** How much working memory a call may trade for time. Every choice is linear in the lengths. */
public final class Memory {
  private static final Memory STANDARD = new Memory(Execution.STANDARD_MEMORY);
  private static final Memory MINIMAL = new Memory(Execution.MINIMAL_MEMORY);

  private final long setting;

  private Memory(long setting) {
    this.setting = setting;
  }

  /**
   * {@return the default, which finds paths by checkpoints} Each cell is computed little more than
   * once, and the path is the textbook's.
   */
  public static Memory standard() {
    return STANDARD;
  }

  /**
   * {@return the setting that finds paths by pivots} These take about twice the cells, and a few
   * sums per frame of the shorter series. The cost agrees with {@link #standard()} to rounding; of
   * several equal paths it may pick another. Pivots need the standard steps from corner to corner;
   * anything else gets the coarsest checkpoints.
   */
  public static Memory minimal() {
    return MINIMAL;
  }

  /**
   * Sets a budget. A call that cannot fit is refused with the size that would do.
   *
   * @param limit the most working bytes, inputs and path aside. It must be positive
   * @return the setting that takes the finest checkpoints that fit
   */
  public static Memory bytes(long limit) {
    if (limit <= 0) {
      throw new IllegalArgumentException("the memory budget must be positive, not " + limit);
    }
    return new Memory(limit);
  }

  long setting() {
    return setting;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Memory memory && memory.setting == setting;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(setting);
  }

  @Override
  public String toString() {
    if (setting > 0) {
      return setting + " bytes";
    }
    return setting == Execution.MINIMAL_MEMORY ? "minimal" : "standard";
  }
}
