package dev.warpline.cli.command;

import dev.warpline.cli.output.Console;
import picocli.CommandLine.Command;

@Command
final class AverageCommand {
  AverageCommand(Console console) {}
}
