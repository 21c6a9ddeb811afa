package dev.warpline.benchmarks;

import java.io.IOException;

/** One table of the page on performance. */
interface Table {
  /** On the command line, and in the page's markers. */
  String name();

  /** Runs the benchmarks, and gives their figures in Markdown. */
  String measure() throws IOException, InterruptedException;
}
