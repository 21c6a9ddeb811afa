package dev.warpline.internal.batch;

import dev.warpline.internal.model.NamedSeries;
import java.util.List;

/** The facts about a set that decide a batch's precision, and how it can run. */
record SetSummary(boolean allFloats, boolean anyFloats, boolean anyDirect, long frames) {
  static SetSummary of(List<NamedSeries> members) {
    int floats = 0;
    boolean direct = false;
    long frames = 0;
    for (NamedSeries member : members) {
      floats += member.frames().holdsFloats() ? 1 : 0;
      direct |= member.frames().values().isDirect();
      frames += member.frames().count();
    }
    return new SetSummary(floats == members.size(), floats > 0, direct, frames);
  }
}
