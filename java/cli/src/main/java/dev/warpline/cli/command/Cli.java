package dev.warpline.cli.command;

import dev.warpline.Backend;
import dev.warpline.Boundary;
import dev.warpline.Memory;
import dev.warpline.Metric;
import dev.warpline.Precision;
import dev.warpline.audio.Features;
import dev.warpline.cli.option.MeasureName;
import dev.warpline.cli.option.MemoryParser;
import dev.warpline.cli.option.MethodOptions;
import dev.warpline.cli.option.NumberParser;
import dev.warpline.cli.option.StepOptions;
import dev.warpline.cli.option.TableOptions;
import dev.warpline.cli.option.VariantOptions;
import dev.warpline.cli.output.Console;
import dev.warpline.cli.output.EnumNames;
import dev.warpline.cli.output.Failure;
import dev.warpline.cli.verify.InfoCommand;
import dev.warpline.cli.verify.VerifyCommand;
import dev.warpline.cli.verify.Version;
import dev.warpline.io.Missing;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The root command: parses the arguments, runs a subcommand and turns failures into statuses. */
@Command(
    name = "warpline",
    description = "Exact alignment of long sequences, in linear memory.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Version.class,
    sortOptions = false,
    abbreviateSynopsis = true)
public final class Cli {
  private record Subcommand(String name, Function<Console, Object> create) {}

  private static final List<Subcommand> SUBCOMMANDS =
      List.of(
          new Subcommand("align", AlignCommand::new),
          new Subcommand("distance", DistanceCommand::new),
          new Subcommand("search", SearchCommand::new),
          new Subcommand("features", FeaturesCommand::new),
          new Subcommand("sync", SyncCommand::new),
          new Subcommand("pairwise", PairwiseCommand::new),
          new Subcommand("nearest", NearestCommand::new),
          new Subcommand("classify", ClassifyCommand::new),
          new Subcommand("average", AverageCommand::new),
          new Subcommand("cluster", ClusterCommand::new),
          new Subcommand("compare", CompareCommand::new),
          new Subcommand("demo", DemoCommand::new),
          new Subcommand("info", InfoCommand::new),
          new Subcommand("verify", VerifyCommand::new));

  /** The types of options whose values are spelled as {@link EnumNames} says. */
  private static final List<Class<? extends Enum<?>>> NAMED_TYPES =
      List.of(
          Backend.class,
          Boundary.class,
          Features.class,
          Metric.class,
          Missing.class,
          Precision.class,
          MeasureName.class,
          MethodOptions.Name.class,
          StepOptions.Pattern.class,
          TableOptions.Decimal.class,
          TableOptions.Input.class,
          TableOptions.Normalization.class);

  private Cli() {}

  /** Returns the exit status. */
  public static int run(Console console, String... args) {
    try {
      CommandLine parser = parser(console, args);
      if (args.length == 0) {
        parser.usage(console.err());
        return Failure.BAD_INPUT;
      }
      int status = parser.execute(args);
      return status == 0 && console.out().checkError()
          ? new Failure(Failure.OTHER, "cannot write to standard output").report(console)
          : status;
    } catch (RuntimeException | Error e) {
      return Failure.of(e).report(console);
    }
  }

  public static CommandLine parser(Console console, String... args) {
    CommandLine parser = new CommandLine(new Cli());
    for (Subcommand subcommand : needed(args)) {
      parser.addSubcommand(subcommand.name(), subcommand.create().apply(console));
    }
    NAMED_TYPES.forEach(type -> acceptNames(parser, type));
    return parser
        .registerConverter(Memory.class, MemoryParser::parse)
        .registerConverter(StepOptions.Weights.class, StepOptions.Weights::parse)
        .registerConverter(VariantOptions.Relax.class, VariantOptions.Relax::parse)
        .registerConverter(VariantOptions.Gaps.class, VariantOptions.Gaps::parse)
        .registerConverter(Double.class, NumberParser::finite)
        .setExpandAtFiles(false)
        .setOut(console.out())
        .setErr(console.err())
        .setParameterExceptionHandler((e, unused) -> misuse(e).report(console))
        .setExecutionExceptionHandler((e, command, parsed) -> Failure.of(e).report(console));
  }

  private static <E extends Enum<?>> void acceptNames(CommandLine parser, Class<E> type) {
    parser.registerConverter(type, text -> EnumNames.parse(type, text));
  }

  /** Building a subcommand takes reflection, so all are built only for help and misspellings. */
  private static List<Subcommand> needed(String[] args) {
    for (Subcommand subcommand : SUBCOMMANDS) {
      if (args.length > 0 && subcommand.name().equals(args[0])) {
        return List.of(subcommand);
      }
    }
    return SUBCOMMANDS;
  }

  private static Failure misuse(ParameterException e) {
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    String message = String.valueOf(e.getMessage());
    if (e instanceof UnmatchedArgumentException unmatched && !unmatched.isUnknownOption()) {
      String kind = e.getCommandLine().getParent() == null ? "Unknown command" : "Extra argument";
      message = kind + ": '" + unmatched.getUnmatched().get(0) + "'";
    }
    return new Failure(Failure.BAD_INPUT, message + " (see '" + command + " --help')");
  }
}
