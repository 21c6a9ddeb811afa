package dev.warpline.cli.input;

import dev.warpline.cli.output.Console;
import dev.warpline.cli.output.TextFormats;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The labels of a training set and of the tests, with each class spelled in one way. Whatever could
 * make an accuracy misleading is refused or gets a note.
 *
 * @param tests empty if the tests have no labels
 * @param known how many of the tests have a label other than {@link #MISSING}
 */
public record ClassLabels(List<String> training, List<String> tests, int known) {
  /** What ARFF, and many who write other formats, put for a class that is not known. */
  private static final String MISSING = "?";

  /** The first set holds the tests, and the second, or else the same, the training series. */
  public static ClassLabels of(InputSets sets, String trainingName, Console console) {
    List<String> written = sets.columnSet().labels();
    if (written.isEmpty()) {
      throw new IllegalArgumentException(
          (trainingName + " has no labels to learn from. If its rows begin with a label, give ")
              + (sets.secondSet() == null
                  ? "--labels"
                  : "--labels, and --apply-to B if the tests' rows do not")
              + "; .ts and ARFF files declare theirs, and folders and arrays have none");
    }
    if (written.contains(MISSING)) {
      throw new IllegalArgumentException(
          ("series " + written.indexOf(MISSING) + " of " + trainingName)
              + " has the label ?, but every training series needs a class");
    }
    List<String> all = new ArrayList<>(written);
    all.addAll(sets.firstSet().labels());
    unifyNumbers(all, console);
    List<String> training = all.subList(0, written.size());
    List<String> tests = all.subList(written.size(), all.size());
    List<String> known = tests.stream().filter(label -> !label.equals(MISSING)).toList();
    if (known.size() < tests.size()) {
      console.note(
          ("the accuracy leaves out " + TextFormats.count(tests.size() - known.size(), "test"))
              + " with the label ?");
    }
    warnOfLoners(training, sets.secondSet() == null, trainingName, console);
    noteUnseen(known, new HashSet<>(training), trainingName, console);
    return new ClassLabels(training, tests, known.size());
  }

  /** One program writes a class as 1 and another as 1.0. The first spelling replaces the others. */
  private static void unifyNumbers(List<String> labels, Console console) {
    Map<Object, String> spellings = new HashMap<>();
    boolean noted = false;
    for (int n = 0; n < labels.size(); n++) {
      String label = labels.get(n);
      String first = spellings.computeIfAbsent(valueOf(label), value -> label);
      if (!noted && !first.equals(label)) {
        noted = true;
        console.note(
            "labels that are the same number, such as "
                + first
                + " and "
                + label
                + ", are one class");
      }
      labels.set(n, first);
    }
  }

  private static Object valueOf(String label) {
    try {
      return new BigDecimal(label).stripTrailingZeros();
    } catch (NumberFormatException | ArithmeticException notANumber) {
      return label;
    }
  }

  /**
   * One series for each class is a valid training set. But then leaving one out can never be right,
   * and fractions are no classes.
   */
  private static void warnOfLoners(
      List<String> training, boolean leavesOneOut, String trainingName, Console console) {
    Map<String, Integer> counts = new HashMap<>();
    training.forEach(label -> counts.merge(label, 1, Integer::sum));
    long loners = counts.values().stream().filter(count -> count == 1).count();
    boolean fractions =
        training.stream()
            .anyMatch(label -> valueOf(label) instanceof BigDecimal n && n.scale() > 0);
    if (2 * loners > training.size() && (leavesOneOut || fractions)) {
      console.warn(
          ("most labels of " + trainingName + " occur only once, so they may be measurements")
              + (" or ids, as '" + TextFormats.printable(training.get(0)) + "' may;")
              + " --labels takes the first column");
    }
  }

  private static void noteUnseen(
      List<String> tests, Set<String> classes, String trainingName, Console console) {
    List<String> unseen = tests.stream().filter(label -> !classes.contains(label)).toList();
    if (unseen.isEmpty()) {
      return;
    }
    String example = "such as '" + TextFormats.printable(unseen.get(0)) + "'";
    if (unseen.size() == tests.size()) {
      console.warn(
          ("no label of the tests, " + example + ", occurs in " + trainingName)
              + "; if the tests have no labels, --apply-to B keeps --labels to the training set");
    } else {
      console.note(
          ("labels that " + trainingName + " lacks, " + example + ", make ")
              + (TextFormats.count(unseen.size(), "test") + " count as wrong"));
    }
  }
}
