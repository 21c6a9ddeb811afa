package dev.warpline.internal.batch;

import dev.warpline.internal.model.NamedSeries;
import java.util.List;

/** The facts about a set that decide a batch's precision and whether it can be packed. */
record SetSummary(boolean allFloats, boolean anyFloats, long frames) {
  static SetSummary of(List<NamedSeries> members) {
    int floats = 0;
    long frames = 0;
    for (NamedSeries member : members) {
      floats += member.frames().holdsFloats() ? 1 : 0;
      frames += member.frames().count();
    }
    return new SetSummary(floats == members.size(), floats > 0, frames);
  }
}
