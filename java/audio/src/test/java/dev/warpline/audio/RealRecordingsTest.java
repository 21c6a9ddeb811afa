package dev.warpline.audio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpline.Dtw;
import dev.warpline.Series;
import dev.warpline.WarpingPath;
import dev.warpline.io.PathFiles;
import dev.warpline.io.SeriesFiles;
import dev.warpline.testing.RealData;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares with features from linmdtw and paths from librosa. */
class RealRecordingsTest {
  @ParameterizedTest
  @ValueSource(strings = {"chopin-igoshina", "chopin-varsi"})
  void mfccModMatchesTheReference(String name) throws IOException {
    Series actual = Features.MFCC_MOD.extract(RealData.find(name + ".wav"));
    Series expected = SeriesFiles.read(RealData.find(name + ".mfcc-mod.npy"));
    assertThat(actual.frames()).isEqualTo(expected.frames());
    assertThat(actual.dimensions()).isEqualTo(expected.dimensions());
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    double worst = 0;
    for (int frame = 0; frame < expected.frames(); frame++) {
      for (int at = 0; at < expected.dimensions(); at++) {
        range.accept(expected.get(frame, at));
        worst = Math.max(worst, Math.abs(actual.get(frame, at) - expected.get(frame, at)));
      }
    }
    assertThat(worst / (range.getMax() - range.getMin())).isLessThan(1e-3);
  }

  @Test
  void mfccModGivesTheReferencePath() throws IOException {
    WarpingPath path = chopin(Features.MFCC_MOD);
    Set<List<Integer>> common = cells(path);
    common.retainAll(cells(PathFiles.read(RealData.find("chopin.mfcc-mod.path.csv"))));
    assertThat((double) common.size() / path.length()).isGreaterThanOrEqualTo(0.99);
  }

  @Test
  void dlnc0CensStaysNearTheReferencePath() throws IOException {
    WarpingPath reference = PathFiles.read(RealData.find("chopin.dlnc0-cens.path.csv"));
    assertThat(chopin(Features.DLNC0_CENS).discrepanciesFrom(reference).shareWithin(22))
        .isGreaterThanOrEqualTo(0.97);
  }

  @Test
  void unrelatedFeaturesAgreeOnTheTrumpetPair() throws IOException {
    WarpingPath byCepstrum = align(Features.MFCC_MOD, "trumpet-slow.ogg", "trumpet-fast.ogg");
    WarpingPath byChroma = align(Features.CHROMA, "trumpet-slow.ogg", "trumpet-fast.ogg");
    assertThat(byCepstrum.discrepanciesFrom(byChroma).shareWithin(5)).isGreaterThan(0.8);
  }

  /** Igoshina takes 1.6 times as long as Varsi, which FlexDTW's default weights penalise. */
  @ParameterizedTest
  @ValueSource(ints = {0, 4, 8, 12, 16, 20, 24})
  void flexPlacesAnExcerptByCosineWithEvenWeights(int startSeconds) throws IOException {
    Series whole = SeriesFiles.read(RealData.find("chopin-igoshina.mfcc-mod.npy"));
    Series other = SeriesFiles.read(RealData.find("chopin-varsi.mfcc-mod.npy"));
    WarpingPath reference = PathFiles.read(RealData.find("chopin.mfcc-mod.path.csv"));
    int second = Features.SAMPLE_RATE / Features.HOP;
    int from = startSeconds * second;
    Series excerpt = whole.slice(from, from + 12 * second);
    Dtw flex = DtwForRecordings.flex(Dtw.builder(), excerpt, other).build();
    WarpingPath path = flex.align(excerpt, other).path();
    int last = path.length() - 1;
    assertThat(path.i(last) - path.i(0)).isGreaterThan(10 * second);
    for (int k : new int[] {0, last}) {
      assertThat(Math.abs(path.j(k) - reference.toY(from + path.i(k)))).isLessThan(second);
    }
  }

  private static WarpingPath chopin(Features features) throws IOException {
    return align(features, "chopin-igoshina.wav", "chopin-varsi.wav");
  }

  private static WarpingPath align(Features features, String x, String y) throws IOException {
    return Dtw.exact()
        .align(features.extract(RealData.find(x)), features.extract(RealData.find(y)))
        .path();
  }

  private static Set<List<Integer>> cells(WarpingPath path) {
    Set<List<Integer>> cells = new HashSet<>();
    for (int k = 0; k < path.length(); k++) {
      cells.add(List.of(path.i(k), path.j(k)));
    }
    return cells;
  }
}
