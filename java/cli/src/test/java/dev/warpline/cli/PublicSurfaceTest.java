package dev.warpline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpline.cli.demo.Instrument;
import dev.warpline.cli.demo.Performance;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * What scripts rely on: commands, options and JSON keys. The keys of demo and verify are checked by
 * the tests that run those slow commands anyway.
 */
class PublicSurfaceTest {
  /** How an option with named values refuses any other value. */
  private static final Pattern CHOICES = Pattern.compile("is not one of (.+) \\(see ");

  /** Between them, these print every key and spell each form of value that is not a plain name. */
  private static final String CALLS =
      """
      align a.csv b.csv
      align a.csv b.csv --boundary flex --buffer 1
      align a.csv b.csv --measure lcs --epsilon 0.5 --window band:2
      align a.csv b.csv --measure twed --nu 1e-3 --lambda 1 --degree 2
      align a.csv b.csv --method multiscale --radius 1 --factors 2,2
      align a.csv b.csv --out p.csv --warped w.csv --accumulated d.npy --report r.html
      align a.csv b.csv --relax 1 --penalty 1 --derivative
      align a.csv b.csv --relax 1,0,0,1
      align a.wav b.wav --gaps 1e-9,0
      align dated.csv later.csv --time-column 1 --gaps 1,0
      search a.csv b.csv --steps asymmetric
      align --costs set.csv --memory minimal --weights 2,1,1
      align a.wav b.wav --boundary subsequence --memory 1.5GiB
      distance a.csv b.csv --window slanted:2 --metric COSINE
      distance a.csv b.csv --boundary flex
      distance a.csv b.csv --cutoff 0 --delimiter tab
      distance a.csv b.csv --cutoff 99 --delimiter space --window itakura:2
      distance a.csv b.csv --method mrmsdtw --max-cells 1e7
      distance a.wav b.wav
      distance a.wav b.wav --cutoff 0
      search a.csv b.csv --out p.csv --memory 64MB
      search dated.csv dated.csv --time-column 1
      align dated.csv dated.csv --time-column 1 --boundary subsequence
      pairwise long.csv --id-column 1 --out m.npy
      nearest long.csv --id-column 1
      search a.wav b.wav --top 2
      features a.wav --out f.npy
      sync a.wav b.wav --out s.wav
      sync a.wav b.wav --out s.wav --boundary flex --timemap m.txt --transfer beats.csv
      sync a.wav long.wav --out s.wav --pitch-shift auto
      sync a.wav long.wav --out s.wav --features chroma --pitch-shift -50.5
      pairwise set.csv --out m.npy --columns 1,2-3 --encoding utf-8
      nearest set.csv
      nearest set.csv set.csv --labels
      nearest set.csv --out n.csv
      search a.csv b.csv --cutoff 0
      search a.csv b.csv --cutoff 99
      search a.csv b.csv --sliding --normalize z --window band:1 --out p.csv
      search a.csv b.csv --sliding --cutoff 0
      classify set.csv set.csv --labels --window auto
      classify named.csv --labels --id-column 2
      classify set.csv --labels --out n.csv
      average set.csv --out mean.csv --init a.csv --iterations 2
      cluster set.csv --clusters 2 --labels --algorithm kmeans
      cluster long.csv --id-column 1 --clusters 2 --measure msm
      cluster set.csv --clusters 3 --init set.csv --out n.csv --centres m.npy --report r.html
      compare path.csv path.csv --within 0,1
      info
      """;

  @TempDir Path folder;

  @Test
  void commandsAndOptionsAreAsListed() throws IOException {
    List<String> lines = new ArrayList<>();
    describe(List.of(), Run.commands(), lines);
    Listing.assertMatches("options", lines);
  }

  @Test
  void jsonKeysAreAsListed() throws IOException {
    Run.file(folder, "a.csv", "1 2 3 4 5 6");
    Run.file(folder, "b.csv", "1 1 2 4 4 6 7");
    Run.file(folder, "set.csv", "1,2,3 2,3,5 1,0,4");
    Run.file(folder, "dated.csv", "2024-01-01,5 2024-01-02,6");
    Run.file(folder, "later.csv", "2024-01-03,5 2024-01-04,90");
    Run.file(folder, "long.csv", "a,5 a,6 b,7");
    Run.file(folder, "named.csv", "up,a,5 up,a,6 down,b,7");
    Run.file(folder, "path.csv", "i,j 0,0 1,1");
    Run.file(folder, "beats.csv", "0.25 0.5");
    new Performance(Instrument.PIANO, 1, 240, 1).write(folder.resolve("a.wav"), 0, 1);
    new Performance(Instrument.PIANO, 1, 240, 2).write(folder.resolve("b.wav"), 0, 1.2);
    new Performance(Instrument.PIANO, 1, 240, 2).write(folder.resolve("long.wav"), 0, 8);
    List<String> lines = new ArrayList<>();
    for (String call : CALLS.lines().toList()) {
      Stream<Object> args = Stream.of((call + " --json").split(" ")).map(this::inFolder);
      lines.addAll(Listing.keys(call, Run.of(args.toArray())));
    }
    Listing.assertMatches("json", lines);
  }

  private Object inFolder(String word) {
    return word.matches("[a-z]+\\.[a-z]+") ? folder.resolve(word) : word;
  }

  private static void describe(List<String> words, CommandSpec command, List<String> lines) {
    String start = String.join(" ", with(List.of("warpline"), words));
    lines.add(start);
    for (PositionalParamSpec argument : command.positionalParameters()) {
      lines.add(start + " argument " + argument.index() + " " + takes(argument));
    }
    for (OptionSpec option : command.options()) {
      List<String> choices = choices(words, option);
      for (String name : option.names()) {
        lines.add(start + " " + name + " " + takes(option));
        choices.forEach(choice -> lines.add(start + " " + name + "=" + choice));
      }
    }
    command
        .subcommands()
        .forEach((name, sub) -> describe(with(words, List.of(name)), sub.getCommandSpec(), lines));
  }

  private static String takes(ArgSpec argument) {
    return ("takes " + argument.arity())
        + (argument.splitRegex().isEmpty() ? "" : ", split at '" + argument.splitRegex() + "'")
        + (argument.required() ? ", required" : "");
  }

  /** Asks the command itself, so that the names are spelled as it reads them. */
  private static List<String> choices(List<String> words, OptionSpec option) {
    Class<?> type = option.auxiliaryTypes()[0];
    if (!type.isEnum() && !type.getName().startsWith("dev.warpline.")) {
      return List.of();
    }
    Run refusal = Run.of(with(words, List.of(option.longestName() + "=?")).toArray());
    assertThat(refusal.err()).contains(option.longestName());
    Matcher choices = CHOICES.matcher(refusal.err());
    return choices.find() ? List.of(choices.group(1).split(", ")) : List.of();
  }

  private static List<String> with(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
