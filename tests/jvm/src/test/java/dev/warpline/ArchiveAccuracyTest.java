package dev.warpline;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.warpline.io.ReadOptions;
import dev.warpline.io.SeriesSet;
import dev.warpline.io.SetFiles;
import dev.warpline.testing.RealData;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How many test series of the UCR archive their nearest neighbour classifies, as published. */
class ArchiveAccuracyTest {
  @ParameterizedTest
  @CsvSource({"ArrowHead, 123", "GunPoint, 136", "OSULeaf, 143", "BasicMotions, 39"})
  void dtw(String set, int correct) throws IOException {
    assertEquals(correct, classified(set, squaredDtw()));
  }

  @ParameterizedTest
  @CsvSource({"ArrowHead, 0, 140", "GunPoint, 0, 137", "OSULeaf, 30, 148"})
  void dtwInTheArchivesBand(String set, int radius, int correct) throws IOException {
    assertEquals(correct, classified(set, squaredDtw().window(Window.band(radius))));
  }

  @ParameterizedTest
  @CsvSource({"ArrowHead, 0", "GunPoint, 0", "OSULeaf, 30"})
  void learnsTheArchivesBand(String set, int radius) throws IOException {
    assertEquals(radius, trained(set, squaredDtw()).learnBand().radius());
  }

  @ParameterizedTest
  @CsvSource({"ArrowHead, 0.856, 140", "GunPoint, 0.424, 146", "OSULeaf, 0.316, 187"})
  void msm(String set, double penalty, int correct) throws IOException {
    assertEquals(correct, classified(set, Msm.builder().penalty(penalty)));
  }

  @ParameterizedTest
  @CsvSource({"GunPoint, 0.0001, 0, 143", "OSULeaf, 0.00001, 0.1, 191"})
  void squaredTwed(String set, double nu, double lambda, int correct) throws IOException {
    assertEquals(correct, classified(set, Twed.builder().nu(nu).lambda(lambda).squared(true)));
  }

  private static Dtw.Builder squaredDtw() {
    return Dtw.builder().metric(Metric.SQEUCLIDEAN);
  }

  private static int classified(String name, MeasureBuilder<?> measure) throws IOException {
    SeriesSet test = read(name + "_TEST.ts");
    return trained(name, measure).classify(test.series()).correct(test.labels());
  }

  private static Classifier<String> trained(String name, MeasureBuilder<?> measure)
      throws IOException {
    SeriesSet train = read(name + "_TRAIN.ts");
    return Classifier.of(measure.backend(Backend.CPU).build(), train.series(), train.labels(), 1);
  }

  private static SeriesSet read(String file) throws IOException {
    return SetFiles.read(RealData.find("ucr/" + file), ReadOptions.defaults());
  }
}
