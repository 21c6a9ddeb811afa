package dev.warpline.internal.batch;

import dev.warpline.Precision;
import dev.warpline.ProgressListener;
import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.measure.Trait;
import dev.warpline.internal.model.NamedSeries;
import dev.warpline.internal.model.SeriesCosts;
import dev.warpline.internal.problem.ColumnCache;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A set that is checked and packed once, and then serves as y in any number of batches.
 * Thread-safe. Closing it frees its native memory sooner than the garbage collector would.
 */
public final class PreparedColumns implements AutoCloseable {
  final MeasureConfig config;
  final List<NamedSeries> members;
  final SetSummary summary;
  final ColumnCache cache = new ColumnCache();

  /** The list may not be empty, and its values must not change afterwards. */
  public PreparedColumns(MeasureConfig config, List<NamedSeries> members) {
    this.config = config;
    this.members = members;
    this.summary = SetSummary.of(members);
    // No batch is less precise than this, so values that pass here pass in all of them.
    Precision precision = config.precisionFor(summary.allFloats());
    for (NamedSeries member : members) {
      SeriesCosts pair = members.get(0).with(member, config.formula());
      if (!config.constraints().spec().has(Trait.TAKES_TIMES)) {
        member.frames().requireNoTimes(member.name());
      }
      SeriesCosts.requireUsable(pair.y(), pair.yName(), config.formula(), precision);
    }
  }

  /** Packs the set now, for rows of its own type, instead of in the first batch. */
  public void pack() {
    Batch.pack(this);
  }

  /** A batch of these rows, as x, with the set. It reports to this listener, not the measure's. */
  public Batch against(List<NamedSeries> rows, @Nullable ProgressListener listener) {
    return Batch.against(this, rows, listener);
  }

  @Override
  public void close() {
    cache.close();
  }
}
