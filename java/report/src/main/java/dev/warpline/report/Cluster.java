package dev.warpline.report;

import dev.warpline.Series;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A centre and its members, in the order of their set. */
record Cluster(int number, Series centre, List<Member> members) {
  /** A series, and its index in the whole set. */
  record Member(int index, Series series) {}

  int size() {
    return members.size();
  }

  /** Returns up to this many members, evenly spaced in their order. */
  List<Member> sample(int most) {
    int count = Math.min(most, size());
    Span all = new Span(0, size());
    return IntStream.range(0, count).mapToObj(k -> members.get(all.part(k, count).from())).toList();
  }

  /** The frames of the centre and of each member. */
  IntSummaryStatistics lengths() {
    return Stream.concat(Stream.of(centre), members.stream().map(Member::series))
        .mapToInt(Series::frames)
        .summaryStatistics();
  }
}
