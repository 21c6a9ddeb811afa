package dev.warpline;

import dev.warpline.internal.batch.Batch;
import dev.warpline.internal.batch.PreparedColumns;
import dev.warpline.internal.classify.BandSearch;
import dev.warpline.internal.model.NamedSeries;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Classifies series by the vote of their k nearest neighbours in a training set. The most frequent
 * label wins, and among tied labels the one with the nearest neighbour. Immutable and thread-safe.
 *
 * <pre>{@code
 * Classifier<String> classifier = Classifier.of(Dtw.exact(), training, labels, 3);
 * Optional<String> label = classifier.classify(series);
 * }</pre>
 *
 * <p>Calls report to the measure's progress listener, and are cancelled as its own calls are.
 *
 * @param <L> the type of the labels, which are compared with {@code equals}
 */
public final class Classifier<L> {
  private final Measure measure;
  private final List<NamedSeries> training;
  private final PreparedColumns prepared;
  private final List<L> labels;
  private final int k;

  private Classifier(Measure measure, List<Series> training, List<L> labels, int k) {
    this.measure = Objects.requireNonNull(measure, "measure");
    this.training =
        measure.members(training, "the training set").stream()
            .map(one -> new NamedSeries(one.frames().copy(), one.name()))
            .toList();
    this.prepared = new PreparedColumns(measure.config, this.training);
    this.labels = List.copyOf(labels);
    this.k = k;
    if (labels.size() != training.size()) {
      throw new IllegalArgumentException(
          "the training set has " + training.size() + " series, but " + labels.size() + " labels");
    }
    if (k < 1) {
      throw new IllegalArgumentException("k must be at least 1, not " + k);
    }
    if (k > training.size()) {
      throw new IllegalArgumentException(
          "a vote of " + k + " needs as many training series, but there are " + training.size());
    }
  }

  /**
   * Makes a classifier, which copies and checks the training set once for all calls.
   *
   * @param <L> the type of the labels
   * @param measure compares a series, as x, with each training series, as y
   * @param training the series whose classes are known
   * @param labels the class of each training series
   * @param k how many neighbours vote
   * @return the classifier
   * @throws IllegalArgumentException if the lists differ in size, k is not from 1 to that size, or
   *     the measure cannot use a series
   */
  public static <L> Classifier<L> of(
      Measure measure, List<Series> training, List<L> labels, int k) {
    return new Classifier<>(measure, training, labels, k);
  }

  /**
   * Classifies one series.
   *
   * @param series the series to classify
   * @return its label, or empty if it has no path to any training series
   * @throws IllegalArgumentException as {@link Measure#nearest(List, List, int)} does
   */
  public Optional<L> classify(Series series) {
    return classify(List.of(series)).label(0);
  }

  /**
   * Classifies many series in one batch.
   *
   * @param tests the series to classify
   * @return a prediction for each
   * @throws IllegalArgumentException as {@link Measure#nearest(List, List, int)} does
   */
  public Predictions<L> classify(List<Series> tests) {
    ProgressListener listener = measure.config.execution().progress();
    return predictions(prepared.against(measure.members(tests, "the tests"), listener));
  }

  /**
   * Classifies each training series by the others.
   *
   * @return a prediction for each training series
   * @throws IllegalArgumentException if there are fewer than k others
   */
  public Predictions<L> leaveOneOut() {
    requireOthers();
    return predictions(new Batch(measure.config, training, null));
  }

  /**
   * Finds the {@linkplain Window#band band} in which {@link #leaveOneOut} is correct most often,
   * and the smallest among equals. The result is that of trying every radius.
   *
   * @return the radius, which {@link MeasureBuilder#window} can then apply
   * @throws IllegalArgumentException if the measure has a window, an approximation or the flex
   *     boundary, or as {@link #leaveOneOut} does
   */
  public LearnedBand learnBand() {
    requireOthers();
    BandSearch.Outcome best = BandSearch.run(measure.config, training, labels, k);
    return new LearnedBand(best.radius(), best.correct(), new BatchStatistics(best.work(), true));
  }

  @Override
  public String toString() {
    return "Classifier[measure=" + measure + ", series=" + training.size() + ", k=" + k + "]";
  }

  private Predictions<L> predictions(Batch batch) {
    return new Predictions<>(measure.neighbours(batch, k), labels);
  }

  private void requireOthers() {
    if (k == training.size()) {
      throw new IllegalArgumentException(
          ("to leave one out, a vote of " + k + " needs " + (k + 1L))
              + (" training series, but there are " + training.size()));
    }
  }
}
