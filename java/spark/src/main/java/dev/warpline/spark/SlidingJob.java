package dev.warpline.spark;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import dev.warpline.Measure;
import dev.warpline.Series;
import dev.warpline.SlidingMatch;
import dev.warpline.SlidingMatches;
import dev.warpline.SlidingSearch;
import dev.warpline.internal.sliding.Candidate;
import dev.warpline.internal.sliding.Selection;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A sliding search in two rounds: each block finds its contenders, and one task picks the matches
 * among them. A block cannot pick alone, since a match in the next block may displace one of its
 * own and thus free a stretch that this one overlapped. The pick is right for any list of
 * contenders that includes the true matches.
 */
record SlidingJob(
    Measure measure,
    Series query,
    boolean normalizes,
    @Nullable Integer top,
    @Nullable Double cutoff)
    implements Serializable {

  /** The query is copied, since the caller may change its array before the job runs. */
  static SlidingJob of(Measure measure, Series query) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(Objects.requireNonNull(query, "query"));
      out.flush();
      Object copy =
          new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
      return new SlidingJob(measure, (Series) copy, false, null, null);
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("a series can always be serialised", e);
    }
  }

  Dataset<Row> run(FrameBlocks series) {
    StructType schema =
        new StructType()
            .add("rank", IntegerType, false)
            .add("start", LongType, false)
            .add("end", LongType, false)
            .add("start_position", series.positionType(), false)
            .add("end_position", series.positionType(), false)
            .add("cost", DoubleType, false)
            .add("backend", StringType, false);
    JavaRDD<Row> rows =
        series.blocks().flatMap(this::contenders).repartition(1).mapPartitions(this::matches);
    return series.session().createDataFrame(rows, schema);
  }

  /**
   * Returns the search of one block. A match overlaps at most 2m - 2 other stretches of m frames,
   * so the top k matches are among the best (k - 1)(2m - 1) + 1 stretches.
   */
  SlidingSearch search(Measure confined) {
    SlidingSearch search = SlidingSearch.of(confined, query).withOverlaps();
    search = normalizes ? search.withZNormalization() : search;
    search = cutoff == null ? search : search.withCutoff(cutoff);
    if (top == null) {
      return search;
    }
    long stretches = (top - 1L) * (2L * query.frames() - 1) + 1;
    return search.withTop((int) Math.min(stretches, Integer.MAX_VALUE));
  }

  private int mostMatches() {
    return top != null ? top : cutoff == null ? 1 : Integer.MAX_VALUE;
  }

  /**
   * Goes through a block's stretches, best first, and leaves out those that overlap a certain
   * match. A stretch is in doubt if it overlaps one of another block, or a better one in doubt. The
   * rows are those of the result, without the rank.
   */
  private Iterator<Row> contenders(FrameBlock block) {
    SlidingMatches found = search(Assignment.applyTo(measure)).find(block.series());
    String backend = Assignment.nameOf(found.statistics().backend());
    int reach = query.frames() - 1;
    NavigableSet<Long> certain = new TreeSet<>();
    NavigableSet<Long> doubtful = new TreeSet<>();
    List<Row> contenders = new ArrayList<>();
    for (SlidingMatch stretch : found.matches()) {
      if (certain.size() == mostMatches() || overlaps(stretch, certain)) {
        continue;
      }
      boolean atEdge = stretch.start() < reach || stretch.end() + reach >= block.series().frames();
      (atEdge || overlaps(stretch, doubtful) ? doubtful : certain).add(stretch.start());
      contenders.add(
          RowFactory.create(
              block.start() + stretch.start(),
              block.start() + stretch.end(),
              block.positions().get((int) stretch.start()),
              block.positions().get((int) stretch.end()),
              stretch.cost(),
              backend));
    }
    return contenders.iterator();
  }

  private boolean overlaps(SlidingMatch stretch, NavigableSet<Long> starts) {
    Long latest = starts.floor(stretch.end());
    return latest != null && latest + query.frames() > stretch.start();
  }

  private Iterator<Row> matches(Iterator<Row> contenders) {
    Map<Candidate, Row> all = new HashMap<>();
    contenders.forEachRemaining(
        row -> all.put(new Candidate(row.getLong(0), row.getDouble(4)), row));
    List<Row> ranked = new ArrayList<>();
    for (Candidate match :
        Selection.matches(all.keySet(), query.frames(), mostMatches(), measure.greaterIsNearer())) {
      Row row = Objects.requireNonNull(all.get(match));
      ranked.add(
          RowFactory.create(
              ranked.size(),
              row.get(0),
              row.get(1),
              row.get(2),
              row.get(3),
              row.get(4),
              row.get(5)));
    }
    return ranked.iterator();
  }
}
