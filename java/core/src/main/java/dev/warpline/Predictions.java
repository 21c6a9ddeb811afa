package dev.warpline;

import dev.warpline.internal.classify.Vote;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The labels that a {@link Classifier} gave to a list of series. Immutable.
 *
 * @param <L> the type of the labels
 */
public final class Predictions<L> {
  private final Neighbours neighbours;
  private final List<L> trainingLabels;

  Predictions(Neighbours neighbours, List<L> trainingLabels) {
    this.neighbours = neighbours;
    this.trainingLabels = trainingLabels;
  }

  /** {@return the number of series that were to be classified} */
  public int size() {
    return neighbours.queries();
  }

  /**
   * The label that won a series' vote.
   *
   * @param series its position in the list
   * @return the label, or empty if the series has no path to any training series
   * @throws IndexOutOfBoundsException if there is no such series
   */
  public Optional<L> label(int series) {
    List<L> voters = new ArrayList<>();
    for (int rank = 0; rank < neighbours.count(series); rank++) {
      voters.add(trainingLabels.get(neighbours.index(series, rank)));
    }
    return voters.isEmpty() ? Optional.empty() : Optional.of(Vote.winner(voters));
  }

  /**
   * Counts the correct predictions. A series that got no label is not among them.
   *
   * @param truth the true label of each series
   * @return how many predictions equal it
   * @throws IllegalArgumentException if there is not one label for each series
   */
  public int correct(List<L> truth) {
    if (truth.size() != size()) {
      throw new IllegalArgumentException(
          "there are " + size() + " predictions, but " + truth.size() + " labels");
    }
    int correct = 0;
    int series = 0;
    for (L label : truth) {
      correct += label(series++).equals(Optional.of(label)) ? 1 : 0;
    }
    return correct;
  }

  /** {@return the training series that voted, their costs, and what it took to find them} */
  public Neighbours neighbours() {
    return neighbours;
  }

  @Override
  public String toString() {
    return "Predictions[size=" + size() + "]";
  }
}
