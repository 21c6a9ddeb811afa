package dev.warpline;

import static dev.warpline.Fixtures.on;
import static dev.warpline.Fixtures.series;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClassifierTest {
  private static final List<Series> LEVELS =
      DoubleStream.of(0, 1, 2, 3, 4).mapToObj(level -> series(level, level)).toList();
  private static final List<String> LABELS = List.of("a", "b", "c", "c", "b");

  @EachBackend
  void theMajorityWinsAndThenTheNearest(Backend backend) {
    assertThat(IntStream.rangeClosed(1, 5))
        .map(k -> Classifier.of(on(backend).build(), LEVELS, LABELS, k))
        .map(classifier -> classifier.classify(series(0)).orElseThrow())
        .containsExactly("a", "a", "a", "c", "b");
  }

  @Test
  void leavingOneOutKeepsItsDuplicate() {
    List<Series> set = List.of(series(1), series(1), series(5), series(6));
    List<Integer> labels = List.of(1, 2, 3, 3);
    Predictions<Integer> predictions = Classifier.of(Dtw.exact(), set, labels, 1).leaveOneOut();
    assertThat(IntStream.range(0, 4))
        .map(n -> predictions.label(n).orElseThrow())
        .containsExactly(2, 1, 3, 3);
    assertThat(predictions.correct(labels)).isEqualTo(2);
  }

  @Test
  void aSeriesWithoutAPathGetsNoLabel() {
    Dtw slope2 = Dtw.builder().steps(Steps.SLOPE2).build();
    Predictions<String> predictions =
        Classifier.of(slope2, LEVELS, LABELS, 1)
            .classify(List.of(series(0, 0, 0, 0, 0, 0), series(0, 0)));
    assertThat(predictions.label(0)).isEmpty();
    assertThat(predictions.correct(List.of("a", "a"))).isEqualTo(1);
  }

  @Test
  void laterChangesToTheTrainingSetAreNotSeen() {
    double[] values = {0, 0};
    Classifier<String> classifier =
        Classifier.of(
            Dtw.exact(),
            List.of(Series.of(values), series(1), series(3)),
            List.of("a", "a", "b"),
            1);
    values[0] = 99;
    assertThat(classifier.classify(series(0)).orElseThrow()).isEqualTo("a");
    assertThat(classifier.leaveOneOut().label(1)).contains("a");
  }

  @Test
  void theLearnedBandIsThatOfTryingEveryRadius() {
    List<MeasureBuilder<?>> measures =
        List.of(
            Dtw.builder(),
            on(Backend.JAVA).metric(Metric.SQEUCLIDEAN),
            Dtw.builder().steps(Steps.SLOPE2),
            Dtw.builder().relax(2).precision(Precision.FLOAT32),
            Lcs.builder().epsilon(0.5),
            Erp.builder(),
            Msm.builder(),
            Twed.builder(),
            Nwtw.builder(),
            Frechet.builder());
    Random random = new Random(1);
    List<Integer> radii = new ArrayList<>();
    for (int trial = 0; trial < 120; trial++) {
      List<Integer> labels = random.ints(5 + random.nextInt(20), 0, 3).boxed().toList();
      boolean ragged = random.nextBoolean();
      boolean ties = random.nextBoolean();
      List<Series> set =
          labels.stream()
              .map(label -> pulse(ragged ? 4 + random.nextInt(13) : 16, label, ties, random))
              .toList();
      int k = 1 + random.nextInt(4);
      MeasureBuilder<?> measure = measures.get(trial % measures.size()).window(Window.none());
      LearnedBand band = Classifier.of(measure.build(), set, labels, k).learnBand();
      List<Integer> correct =
          IntStream.range(0, 17)
              .mapToObj(radius -> measure.window(Window.band(radius)).build())
              .map(banded -> Classifier.of(banded, set, labels, k).leaveOneOut().correct(labels))
              .toList();
      assertThat(correct).allMatch(count -> count <= band.correct(), "trial " + trial);
      assertThat(band.radius()).as("trial " + trial).isEqualTo(correct.indexOf(band.correct()));
      radii.add(band.radius());
    }
    assertThat(radii).contains(0, 1, 2, 3, 4, 5, 6, 7, 8);
  }

  /** The example in docs/classification.md. */
  @Test
  void aLearnedBandServesLaterSeries() {
    List<Series> training =
        List.of(
            series(0, 5, 0, 0, 0),
            series(0, 0, 0, 5, 0),
            series(0, 4, 1, 0, 0),
            series(0, 0, 4, 1, 0));
    List<String> labels = List.of("peak", "peak", "ramp", "ramp");
    Series series = series(0, 0, 5, 0, 0);

    int radius = Classifier.of(Dtw.exact(), training, labels, 1).learnBand().radius();
    Dtw banded = Dtw.builder().window(Window.band(radius)).build();
    Classifier<String> classifier = Classifier.of(banded, training, labels, 1);

    Optional<String> label = classifier.classify(series);
    int correct = classifier.leaveOneOut().correct(labels);

    assertThat(radius).isEqualTo(2);
    assertThat(label).contains("peak");
    assertThat(correct).isEqualTo(4);
  }

  @Test
  void learningReportsProgressAndCanBeCancelled() {
    List<Double> shares = new ArrayList<>();
    Classifier<String> classifier =
        Classifier.of(Dtw.builder().progress(shares::add).build(), LEVELS, LABELS, 1);
    assertThat(classifier.learnBand().statistics().cells()).isPositive();
    assertThat(shares).isSorted().endsWith(1.0).containsOnlyOnce(1.0);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(classifier::learnBand).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void whatHasNoMeaningIsRefusedByName() {
    Dtw dtw = Dtw.exact();
    assertRefused(() -> Classifier.of(dtw, LEVELS, List.of("a"), 1), "5 series, but 1 labels");
    assertRefused(() -> Classifier.of(dtw, LEVELS, LABELS, 0), "at least 1");
    assertRefused(() -> Classifier.of(dtw, LEVELS, LABELS, 6), "there are 5");
    assertRefused(Classifier.of(dtw, LEVELS, LABELS, 5)::leaveOneOut, "needs 6");
    assertRefused(Classifier.of(dtw, LEVELS, LABELS, 5)::learnBand, "needs 6");
    assertRefused(
        () -> Classifier.of(dtw, LEVELS, LABELS, 1).leaveOneOut().correct(List.of()), "0 labels");
    assertNotLearned(Dtw.builder().window(Window.band(1)), "band:1");
    assertNotLearned(Dtw.builder().boundary(Boundary.FLEX), "flex");
    assertNotLearned(Dtw.builder().method(Method.fastDtw(1)), "fastdtw");
  }

  private static void assertNotLearned(Dtw.Builder measure, String words) {
    assertRefused(Classifier.of(measure.build(), LEVELS, LABELS, 1)::learnBand, words);
  }

  private static void assertRefused(Runnable call, String words) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(words);
  }

  /** Noise with one pulse, whose height tells the class and whose place calls for warping. */
  private static Series pulse(int frames, int label, boolean whole, Random random) {
    double[] values =
        random.doubles(frames, 0, 1.2).map(value -> whole ? Math.floor(value) : value).toArray();
    values[1 + random.nextInt(frames - 2)] += 2 + label;
    return Series.of(values);
  }
}
