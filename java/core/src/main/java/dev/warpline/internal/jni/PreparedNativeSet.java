package dev.warpline.internal.jni;

import dev.warpline.internal.model.NamedSeries;
import dev.warpline.internal.problem.ColumnCache;
import java.util.List;
import java.util.function.Function;

/** A packed set and the library's summary of it, which outlive the batch that made them. */
final class PreparedNativeSet implements ColumnCache.Entry {
  private final NativeMemory memory = new NativeMemory();
  final PackedSet packed;
  final Abi.warpline_prepared handle;

  PreparedNativeSet(List<NamedSeries> members, Function<PackedSet, Abi.warpline_prepared> prepare) {
    try {
      packed = new PackedSet(members, memory);
      handle = prepare.apply(packed);
    } catch (RuntimeException | Error e) {
      memory.freeAll();
      throw e;
    }
  }

  @Override
  public void free() {
    Abi.warpline_release(handle);
    memory.freeAll();
  }
}
