package dev.warpline.internal.problem;

import dev.warpline.Precision;
import java.lang.ref.Cleaner;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Keeps an engine's own form of a set from one batch to the next, for each precision. It is freed
 * when the cache is closed or has become unreachable. Thread-safe.
 */
public final class ColumnCache implements AutoCloseable {
  private static final Cleaner CLEANER = Cleaner.create();

  private final Map<Precision, Entry> entries = new EnumMap<>(Precision.class);
  private final Cleaner.Cleanable cleanable = CLEANER.register(this, freeing(entries));

  /** An engine's form of the set. It must not refer to the cache. */
  public interface Entry {
    void free();
  }

  /** The entry stays valid only while the caller keeps this cache reachable. */
  public Entry get(Precision precision, Supplier<Entry> make) {
    synchronized (entries) {
      return entries.computeIfAbsent(precision, absent -> make.get());
    }
  }

  @Override
  public void close() {
    cleanable.clean();
  }

  private static Runnable freeing(Map<Precision, Entry> entries) {
    return () -> {
      synchronized (entries) {
        entries.values().forEach(Entry::free);
        entries.clear();
      }
    };
  }
}
