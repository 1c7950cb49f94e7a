package dev.maxdens.cli;

import java.util.List;
import java.util.Stack;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Splits an option's names at the commas that are neither in quotes nor among an element's indices.
 */
final class NameList implements IParameterConsumer {
  private static final Pattern NAME =
      Pattern.compile("\\s*\"([^\"]*)\"\\s*(?=,|$)|((?:\\[[^\\[\\]]*+]|[^,])++)");

  static List<String> split(String text) {
    return NAME.matcher(text)
        .results()
        .map(found -> (found.group(1) == null ? found.group(2) : found.group(1)).strip())
        .toList();
  }

  @Override
  public void consumeParameters(Stack<String> arguments, ArgSpec option, CommandSpec command) {
    if (arguments.isEmpty() || command.optionsMap().containsKey(arguments.peek())) {
      throw new CommandLine.ParameterException(
          command.commandLine(),
          "Missing required parameter for option '"
              + ((CommandLine.Model.OptionSpec) option).longestName()
              + "'");
    }
    option.<List<String>>getValue().addAll(split(arguments.pop()));
  }
}
