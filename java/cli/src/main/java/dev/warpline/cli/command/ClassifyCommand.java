package dev.warpline.cli.command;

import dev.warpline.cli.output.Console;
import picocli.CommandLine.Command;

@Command
final class ClassifyCommand {
  ClassifyCommand(Console console) {}
}
