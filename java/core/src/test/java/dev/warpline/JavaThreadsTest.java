package dev.warpline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The Java backend's batches and searches on several threads, against the same on one. */
class JavaThreadsTest {
  private static final Random RANDOM = new Random(1);

  /** Few values make many ties, which the threads must break as one does. */
  private static final List<Series> SET = Stream.generate(() -> ties(200)).limit(40).toList();

  private static final Series LONG = ties(600);

  @BeforeEach
  void needsSeveralProcessors() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "there is only one processor");
  }

  static Stream<Function<Measure, Object>> jobs() {
    return Stream.of(
        measure -> measure.pairwise(SET.subList(0, 12)).toArray(),
        measure -> listed(measure.nearest(SET.subList(0, 12), 3)),
        measure -> listed(measure.prepare(SET).nearest(LONG.slice(0, 200), 30)),
        measure ->
            Averager.of(measure).withStart(LONG).withIterations(1).average(SET).series().toArray(),
        measure ->
            SlidingSearch.of(measure, SET.get(0).slice(0, 60)).withTop(4).find(LONG).matches());
  }

  @ParameterizedTest
  @MethodSource("jobs")
  void resultsAreThoseOfOneThreadAndTheListenerStaysOnTheCaller(Function<Measure, Object> job) {
    Thread caller = Thread.currentThread();
    List<Double> fractions = new ArrayList<>();
    ProgressListener listener =
        fraction -> {
          assertThat(Thread.currentThread()).isSameAs(caller);
          fractions.add(fraction);
        };

    assertThat(job.apply(java().progress(listener).build()))
        .isEqualTo(job.apply(java().threads(1).build()));
    assertThat(fractions).isSorted().endsWith(1.0);
  }

  @Test
  void anInterruptCancelsTheWorkersToo() throws InterruptedException {
    List<Thread> workers = new ArrayList<>();
    ProgressListener listener =
        fraction -> {
          workers.addAll(workers());
          Thread.currentThread().interrupt();
        };
    List<Series> hours = List.of(ties(1_000_000), ties(1_000_000));
    try {
      assertThatThrownBy(() -> java().progress(listener).build().pairwise(hours))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(workers).hasSizeGreaterThan(1);
    for (Thread worker : workers) {
      worker.join();
    }
  }

  @Test
  void aWorkersErrorReachesTheCallerAsItIs() {
    List<Series> set = new ArrayList<>(SET);
    set.add(Series.of(new double[] {-1e308, 1e308}).named("the giant"));
    assertThatThrownBy(() -> java().build().pairwise(set))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("the giant");
  }

  private static Dtw.Builder java() {
    return Dtw.builder().backend(Backend.JAVA);
  }

  private static Series ties(int frames) {
    return Series.of(RANDOM.ints(frames, 0, 2).asDoubleStream().toArray());
  }

  private static List<Thread> workers() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("warpline-pairs"))
        .toList();
  }

  private static List<String> listed(Neighbours found) {
    return IntStream.range(0, found.queries())
        .boxed()
        .flatMap(
            query ->
                IntStream.range(0, found.count(query))
                    .mapToObj(rank -> found.index(query, rank) + " at " + found.cost(query, rank)))
        .toList();
  }
}
