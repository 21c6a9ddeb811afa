package dev.warpline.cli;

import static dev.warpline.cli.Run.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassifyTest {
  private static final String TRAINING = "low,0,0,0 low,1,1,1 high,8,8,8 high,9,9,9 high,3,3,3";

  @TempDir Path folder;

  @Test
  void predictionsAreCountedAgainstTheLabels() throws IOException {
    String tests = "low,2,2,3 high,7,7,7";
    assertThat(classify(tests, TRAINING, "--labels --json").json())
        .containsEntry("predictions/0", "high")
        .containsEntry("labels/0", "low")
        .containsEntry("correct", "1")
        .containsEntry("accuracy", "0.5");
    Run three = classify(tests, TRAINING, "--labels --top 3");
    assertThat(three.out()).contains("2 of 2 (100.00%)", "0      low         low");
    assertThat(three.err()).isEmpty();
  }

  @Test
  void testsWithoutLabelsHaveNoAccuracy() throws IOException {
    assertThat(classify("0,1,0 9,8,9", TRAINING, "--labels --apply-to B --json").json())
        .containsEntry("predictions/1", "high")
        .doesNotContainKeys("correct", "accuracy");
  }

  @Test
  void oneSetLeavesOneOut() throws IOException {
    Path set = Run.file(folder, "set.csv", TRAINING);
    assertThat(Run.of("classify", set, "--labels", "--measure", "msm", "--json").json())
        .containsEntry("predictions/4", "low")
        .containsEntry("correct", "4");
    assertFails(Run.of("classify", set, "--labels", "--top", 5), 2, "--top 5", "left out");
  }

  @Test
  void theFileKeepsLabelsAsText() throws IOException {
    Path out = folder.resolve("out.csv");
    String set = "=A1,0,0 \"b,c\",5,5";
    classify(set, set, "--labels --no-header --out", out);
    assertThat(out).hasContent("index,prediction,label\n0,'=A1,'=A1\n1,\"b,c\",\"b,c\"");
    assertFails(classify(set, set, "--labels --out", folder.resolve("b.csv")), 2, "b.csv");
  }

  @Test
  void theBandIsLearnedFromTheTrainingSet() throws IOException {
    String training = "a,0,5,0,0,0 a,0,0,0,5,0 b,0,4,1,0,0 b,0,0,4,1,0";
    assertThat(classify("a,0,0,5,0,0", training, "--labels --window auto --json").json())
        .containsEntry("radius", "2")
        .containsEntry("trainingCorrect", "4")
        .containsEntry("correct", "1");
    assertFails(Run.onTables(folder, "nearest", "1,2", "1,2", "--window auto"), 2, "classify");
    assertFails(Run.onTables(folder, "align", "1 2", "1 2", "--window auto"), 2, "classify");
  }

  @Test
  void labelsThatAreTheSameNumberAreOneClass() throws IOException {
    Run run = classify("1.0,0,0 2e0,5,5", "1,0,0 2,5,5", "--labels --json");
    assertThat(run.json()).containsEntry("correct", "2");
    assertThat(run.err()).contains("1 and 1.0");
  }

  @Test
  void labelsThatTrainingLacksAreReported() throws IOException {
    Run some = classify("low,0,0 Low,0,0 ?,0,0", TRAINING, "--labels --json");
    assertThat(some.json()).containsEntry("labelled", "2").containsEntry("accuracy", "0.5");
    assertThat(some.err()).contains("'Low'", "leaves out 1 test");
    assertThat(classify("0,0,0 9,9,9", TRAINING, "--labels").err())
        .contains("warning: no label", "--apply-to B");
  }

  @Test
  void aTestWithoutAPathCountsAsWrong() throws IOException {
    Run run = classify("low,0,0,0 low,0,0,0,0,0,0,0,0", TRAINING, "--labels --steps slope2 --json");
    assertThat(run.json())
        .containsEntry("predictions/1", "null")
        .containsEntry("unclassified", "1")
        .containsEntry("accuracy", "0.5");
    assertThat(run.err()).contains("warning", "counts as wrong");
  }

  @Test
  void aTrainingSetThatCannotVoteIsRefused() throws IOException {
    assertFails(classify("1,2,3", "1,2,3 4,5,6", "--top 1"), 2, "b.csv has no labels", "--labels");
    assertFails(classify("a,1,2", "a,1,2 ?,5,6", "--labels"), 2, "series 1", "label ?");
    assertFails(classify("low,1,2", TRAINING, "--labels --top 6"), 2, "--top 6", "holds 5");
    assertFails(classify("low,1,2", TRAINING, "--labels --top 0"), 2, "--top");
  }

  @Test
  void aLastColumnThatIsNamedAsTheLabelsHoldsThem() throws IOException {
    for (String rows :
        List.of(
            "t0,t1,target 0.5,1,7 0.25,1,7 9.5,8,3 9,8,3",
            "t0,t1,Class 0.5,1,7 0.25,1,7 9.5,8,x 9,8,x",
            ",t0,t1,y 0,0.5,1,7 1,0.25,1,7 2,9.5,8,3 3,9,8,3")) {
      Path set = Run.file(folder, "set.csv", rows);
      Run run = Run.of("classify", set, "--labels", "--json");
      assertThat(run.json()).as(rows).containsEntry("labels/0", "7").containsEntry("correct", "4");
      assertThat(run.err()).contains("holds the labels");
      assertThat(Run.of("nearest", set, "--labels", "--json").json())
          .containsEntry("neighbours/0/0/cost", "0.25");
    }
  }

  @Test
  void measurementsInPlaceOfLabelsGetAWarning() throws IOException {
    Path set = Run.file(folder, "set.csv", "0.5,1,7 0.25,1,7 9.5,8,3 9,8,3");
    assertThat(Run.of("classify", set, "--labels").err()).contains("only once", "'0.5'");
    assertThat(classify("a,1,2", "a,1,2 b,5,6", "--labels").err()).isEmpty();
  }

  private Run classify(String tests, String training, String options, Object... more)
      throws IOException {
    return Run.onTables(folder, "classify", tests, training, options, more);
  }
}
