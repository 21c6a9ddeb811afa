package dev.warpline.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Measures tables, and writes each into the page as soon as it is done. */
final class Main {
  private Main() {}

  /** Takes the page, and the names of tables. None means all. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Page page = new Page(Path.of(args[0]));
    List<Table> tables = Tables.all();
    List<String> known = tables.stream().map(Table::name).toList();
    List<String> wanted = args.length == 1 ? known : Stream.of(args).skip(1).toList();
    for (String name : wanted) {
      if (!known.contains(name)) {
        System.err.println("No table is named '" + name + "'. The tables are " + known);
        System.exit(2);
      }
      page.requirePlaceFor(name);
    }
    for (String name : wanted) {
      System.err.println("Measuring " + name + "...");
      String text = tables.get(known.indexOf(name)).measure() + "\n" + Machine.describe() + "\n";
      System.out.println(text);
      page.replace(name, text);
    }
  }
}
