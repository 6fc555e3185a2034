#include "cli/command.hpp"

// A command is a file `commands/NAME.cpp` that defines `Command NAME_command()`, and a line here.
#define PDAGEN_COMMANDS(COMMAND)                                                                                       \
  COMMAND(generate)                                                                                                    \
  COMMAND(parse)                                                                                                       \
  COMMAND(trace)                                                                                                       \
  COMMAND(automaton)                                                                                                   \
  COMMAND(transform)                                                                                                   \
  COMMAND(analyze)                                                                                                     \
  COMMAND(check)                                                                                                       \
  COMMAND(compare)                                                                                                     \
  COMMAND(sentences)                                                                                                   \
  COMMAND(import)                                                                                                      \
  COMMAND(help)

namespace pdagen::tool {

#define PDAGEN_DECLARE(name) Command name##_command();
PDAGEN_COMMANDS(PDAGEN_DECLARE)

const std::vector<Command>& all_commands() {
#define PDAGEN_DESCRIBE(name) name##_command(),
  static const std::vector<Command> commands = {PDAGEN_COMMANDS(PDAGEN_DESCRIBE)};
  return commands;
}

const Command& command_named(std::string_view name) {
  std::vector<std::string> names;
  for (const Command& command : all_commands()) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  throw unknown_word("command", name, names);
}

} // namespace pdagen::tool
