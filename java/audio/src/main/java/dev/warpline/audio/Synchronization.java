package dev.warpline.audio;

import dev.warpline.Alignment;
import dev.warpline.Backend;
import dev.warpline.Dtw;
import dev.warpline.Measure;
import dev.warpline.Memory;
import dev.warpline.ProgressListener;
import dev.warpline.Series;
import dev.warpline.audio.Unmatched.Side;
import dev.warpline.audio.internal.feature.PitchOnsets;
import dev.warpline.audio.internal.structure.Confidence;
import dev.warpline.audio.internal.structure.Corridor;
import dev.warpline.audio.internal.structure.Piece;
import dev.warpline.audio.internal.structure.ProgressStage;
import dev.warpline.audio.internal.structure.SharedOnsets;
import dev.warpline.audio.internal.structure.Structure;
import dev.warpline.audio.internal.structure.UnmatchedStretches;
import dev.warpline.audio.internal.time.TimeCurve;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Two recordings of a piece, aligned as {@code warpline sync} aligns them: with the difference in
 * pitch compensated, with what only one of them has left out, and with a judgement of the result.
 * Immutable.
 *
 * <p>The {@link PitchShift} is estimated first. The structure is then found on coarse frames, by
 * DTW with gaps and a search for each stretch that it leaves out. It is refined in a corridor on
 * {@link Features#PITCH_ONSETS}, and the time map is pinned to the onsets that the two share.
 *
 * <p>Any two recordings have a cheapest alignment, so ask {@link #reliable} before using it.
 */
public final class Synchronization {
  /** The features of the two recordings. */
  private record FeaturePair(Features kind, Series x, Series y) {}

  private final FeaturePair aligned;
  private final Measure measure;
  private final Alignment alignment;
  private final double pitchShiftCents;
  private final TimeMap timeMap;
  private final List<Unmatched> unmatched;
  private final Confidence confidence;

  private Synchronization(
      FeaturePair aligned,
      FeaturePair judged,
      Measure measure,
      Alignment alignment,
      Structure fine,
      double pitchShiftCents) {
    this.aligned = aligned;
    this.measure = measure;
    this.alignment = alignment;
    this.pitchShiftCents = pitchShiftCents;
    List<Piece> all =
        Stream.of(fine.pieces(), fine.repeatsInX(), Piece.transposed(fine.repeatsInY()))
            .flatMap(List::stream)
            .toList();
    timeMap = new TimeMap(all.stream().map(piece -> curve(piece, aligned)).toList());
    confidence = new Confidence(all, judged.x, judged.y);
    List<Piece> alongB = Piece.transposed(fine.pieces());
    unmatched =
        Stream.concat(
                UnmatchedStretches.of(Side.A, aligned.x.frames(), fine.pieces(), fine.repeatsInX())
                    .stream(),
                UnmatchedStretches.of(Side.B, aligned.y.frames(), alongB, fine.repeatsInY())
                    .stream())
            .toList();
  }

  /**
   * Synchronises two recordings with the default settings.
   *
   * @param a the recording whose times are mapped
   * @param b the recording that they are mapped to
   * @return the result, reliable or not
   * @throws IOException if a recording cannot be read
   */
  public static Synchronization of(Path a, Path b) throws IOException {
    return builder().synchronize(Recording.of(a), Recording.of(b));
  }

  /** {@return a builder that starts from the default settings} */
  public static Builder builder() {
    return new Builder();
  }

  /** {@return which moment of A belongs to which moment of B, repeats included} */
  public TimeMap timeMap() {
    return timeMap;
  }

  /**
   * {@return the alignment of {@link #seriesOfA} with {@link #seriesOfB}} It has no part in the
   * repeats. By default it is the cheapest within the corridor, which is the window of the {@link
   * #measure}.
   */
  public Alignment alignment() {
    return alignment;
  }

  /** {@return the measure that gave the {@link #alignment}} */
  public Measure measure() {
    return measure;
  }

  /** {@return the kind of features that were aligned} */
  public Features features() {
    return aligned.kind;
  }

  /** {@return the features of A} */
  public Series seriesOfA() {
    return aligned.x;
  }

  /** {@return the features of B, at the pitch of A} */
  public Series seriesOfB() {
    return aligned.y;
  }

  /**
   * {@return the difference in pitch that was compensated, in cents: positive if B is higher than
   * A}
   */
  public double pitchShiftCents() {
    return pitchShiftCents;
  }

  /**
   * {@return the stretches of 1.5 s or more that only one recording has: those of A in order of
   * time, then those of B}
   */
  public List<Unmatched> unmatched() {
    return unmatched;
  }

  /**
   * {@return how alike the aligned moments sound, from 0 to 1} It is a correlation and not a
   * probability: about 0.1 for different music, and from 0.4 for two performances of a piece.
   */
  public double confidence() {
    return confidence.overall();
  }

  /**
   * {@return whether the {@link #confidence} is at least 0.25} If not, the recordings seem to be
   * different music, and the time map means nothing.
   */
  public boolean reliable() {
    return confidence.reliable();
  }

  /**
   * The {@link #confidence} over the few seconds around a moment.
   *
   * @param secondsInA a time from the start of A
   * @return from 0 to 1, and 0 where the moment has no place in B
   */
  public double confidenceAt(double secondsInA) {
    return confidence.at(secondsInA);
  }

  /** {@return the passages that are aligned but do not sound alike, in the order of A} */
  public List<Passage> doubtful() {
    return confidence.doubtful();
  }

  private static TimeCurve curve(Piece piece, FeaturePair pair) {
    return pair.kind == Features.PITCH_ONSETS
        ? SharedOnsets.curve(piece.path(), pair.x, pair.y)
        : TimeCurve.of(piece.path());
  }

  /** Collects the settings of a synchronisation. Not thread-safe. */
  public static final class Builder {
    /** Of the whole's confidence, what a piece needs. Its place in the order speaks for it too. */
    private static final double SHARE_FOR_PIECE = 1 / 3.0;

    /** A repeat needs more, or any return of a theme would pass for one. */
    private static final double SHARE_FOR_REPEAT = 2 / 3.0;

    private final Dtw.Builder execution = Dtw.builder();
    private int threads = Runtime.getRuntime().availableProcessors();
    private ProgressListener progress = share -> {};
    private @Nullable Double givenCents;
    private Features features = Features.PITCH_ONSETS;
    private @Nullable BiFunction<Series, Series, Measure> givenMeasure;

    private Builder() {}

    /**
     * Gives the difference in pitch, which is otherwise estimated.
     *
     * @param cents how much higher B is than A, from -1200 to 1200
     * @return this builder
     */
    public Builder pitchShiftCents(double cents) {
      givenCents = PitchShift.checked(cents);
      return this;
    }

    /**
     * Replaces the search for the structure with one alignment of the whole recordings. Its result
     * is judged in the same way, and what it leaves out is listed, but repeats are not looked for.
     *
     * @param features what to align
     * @param measure makes the measure, given the features of A and of B
     * @return this builder
     */
    public Builder alignWith(Features features, BiFunction<Series, Series, Measure> measure) {
      this.features = Objects.requireNonNull(features, "features");
      givenMeasure = Objects.requireNonNull(measure, "measure");
      return this;
    }

    /**
     * Sets where the alignments run, other than one that {@link #alignWith} gives.
     *
     * @param backend as for {@link Dtw.Builder#backend}. The default is {@link Backend#AUTO}
     * @return this builder
     */
    public Builder backend(Backend backend) {
      execution.backend(backend);
      return this;
    }

    /**
     * Names the GPU on which the alignments run, other than one that {@link #alignWith} gives.
     *
     * @param index its place in {@link Backend#devices()}, from 0. The default is the first
     * @return this builder
     */
    public Builder device(int index) {
      execution.device(index);
      return this;
    }

    /**
     * Sets the working memory of the alignments, other than one that {@link #alignWith} gives.
     *
     * @param memory a path method, or a budget in bytes. The default is {@link Memory#standard()}
     * @return this builder
     */
    public Builder memory(Memory memory) {
      execution.memory(memory);
      return this;
    }

    /**
     * Limits the threads.
     *
     * @param threads the most to use beside the one that decodes, at least 1. The default is one
     *     per processor
     * @return this builder
     */
    public Builder threads(int threads) {
      execution.threads(threads);
      this.threads = threads;
      return this;
    }

    /**
     * Sets a listener for progress. There is none by default.
     *
     * @param listener told the share of the whole synchronisation that is done
     * @return this builder
     */
    public Builder progress(ProgressListener listener) {
      progress = Objects.requireNonNull(listener, "listener");
      return this;
    }

    /**
     * Synchronises two recordings. An interrupt ends it with a {@link
     * java.util.concurrent.CancellationException}.
     *
     * @param a the recording whose times are mapped
     * @param b the recording that they are mapped to. Both are read twice, so neither can be a pipe
     * @return the result, reliable or not
     * @throws IOException if a recording cannot be read
     * @throws IllegalArgumentException if a measure given to {@link #alignWith} pairs no frames
     */
    public Synchronization synchronize(Recording a, Recording b) throws IOException {
      Dtw dtw = execution.build();
      double cents =
          givenCents != null
              ? givenCents
              : PitchShift.estimate(a, b, dtw, threads, ProgressStage.of(progress, 0, 0.3));
      FeaturePair pair =
          new FeaturePair(
              features,
              features.extract(a, threads, ProgressStage.of(progress, 0.3, 0.5)),
              features.extract(b, cents, threads, ProgressStage.of(progress, 0.5, 0.7)));
      Synchronization result;
      if (givenMeasure == null) {
        result = inCorridor(pair, dtw, cents);
      } else {
        Measure measure = givenMeasure.apply(pair.x, pair.y);
        Alignment alignment = align(measure, pair, ProgressStage.of(progress, 0.7, 0.9));
        Structure whole = new Structure(requireSome(Piece.split(alignment)), List.of(), List.of());
        FeaturePair judged = features == Features.PITCH_ONSETS ? pair : pitches(a, b, cents);
        result = new Synchronization(pair, judged, measure, alignment, whole, cents);
      }
      progress.onProgress(1);
      return result;
    }

    private Synchronization inCorridor(FeaturePair pair, Dtw dtw, double cents) {
      Structure coarse = Structure.of(pair.x, pair.y, dtw, ProgressStage.of(progress, 0.7, 0.9));
      Dtw corridor = Corridor.around(coarse.pieces(), pair.x, pair.y, dtw);
      Alignment alignment = align(corridor, pair, ProgressStage.of(progress, 0.9, 0.98));
      List<Piece> found = Corridor.pieces(alignment.path(), coarse.pieces());
      if (found.isEmpty()) {
        // The coarse match was too poor to keep. The caller still gets a map, and its confidence.
        corridor = Corridor.withoutGaps(coarse.pieces(), pair.x, pair.y, dtw);
        alignment = corridor.align(pair.x, pair.y);
        found = Piece.split(alignment);
      }
      Structure fine = vetted(found, coarse, pair.x, pair.y, dtw);
      return new Synchronization(pair, pair, corridor, alignment, fine, cents);
    }

    /**
     * Drops the pieces that are far less alike than the rest, and adds the repeats that are not.
     */
    private static Structure vetted(
        List<Piece> found, Structure coarse, Series x, Series y, Dtw dtw) {
      Confidence whole = new Confidence(found, x, y);
      double forPiece = SHARE_FOR_PIECE * whole.overall();
      // A long chance match lowers the whole's confidence until it passes, but not the best
      // piece's.
      double best = found.stream().mapToDouble(p -> Confidence.of(p, x, y)).max().orElseThrow();
      DoublePredicate passes = own -> own >= forPiece && !Confidence.isChance(own, best);
      List<Piece> pieces =
          found.stream()
              .map(piece -> Confidence.withoutChanceEnds(piece, x, y))
              .filter(piece -> passes.test(Confidence.of(piece, x, y)))
              .toList();
      if (pieces.isEmpty() || !whole.reliable()) {
        // Dropping the worse pieces of a chance match would only make it look better.
        return new Structure(found, List.of(), List.of());
      }
      double forRepeat = SHARE_FOR_REPEAT * whole.overall();
      return new Structure(
          pieces,
          refined(coarse.repeatsInX(), pieces, x, y, forRepeat, dtw),
          refined(coarse.repeatsInY(), Piece.transposed(pieces), y, x, forRepeat, dtw));
    }

    /** Refines the repeats in x, and keeps those that have the least confidence or more. */
    private static List<Piece> refined(
        List<Piece> repeats, List<Piece> pieces, Series x, Series y, double least, Dtw dtw) {
      List<Piece> taken = new ArrayList<>(pieces);
      for (Piece coarse : repeats) {
        Piece fine = Corridor.repeat(coarse, taken, x, y, dtw);
        if (Confidence.of(fine, x, y) >= least) {
          taken.add(fine);
        }
      }
      return taken.subList(pieces.size(), taken.size());
    }

    /** Extracts what {@link Confidence} needs, so that it has one scale for all features. */
    private FeaturePair pitches(Recording a, Recording b, double cents) throws IOException {
      return new FeaturePair(
          Features.PITCH_ONSETS,
          PitchOnsets.pitches(a.source(), 0, threads, ProgressStage.of(progress, 0.9, 0.95)),
          PitchOnsets.pitches(b.source(), cents, threads, ProgressStage.of(progress, 0.95, 1)));
    }

    private static Alignment align(Measure measure, FeaturePair pair, ProgressListener stage) {
      return measure.toBuilder().progress(stage).build().align(pair.x, pair.y);
    }

    private static List<Piece> requireSome(List<Piece> pieces) {
      if (pieces.isEmpty()) {
        throw new IllegalArgumentException(
            "the path is empty: no frames were matched, because leaving them out costs less"
                + " than pairing them; raise the penalty or the cost of a gap");
      }
      return pieces;
    }
  }
}
