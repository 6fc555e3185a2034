#include "cli/help.hpp"
#include "cli/results.hpp"

namespace pdagen::tool {
namespace {

Status run_help(const Arguments& arguments, Diagnostics& /*diagnostics*/) {
  const std::string format = arguments.value("format").value_or("text");
  if (arguments.operands.empty())
    print_result(arguments, format == "man" ? manual_page() : format == "bash" ? bash_completion() : general_help());
  else if (format == "text")
    print_result(arguments, help_of(command_named(arguments.operands.front())));
  else
    throw wrong_call("--format " + format + " covers all commands, so it takes no COMMAND");
  return Status::success;
}

} // namespace

Command help_command() {
  return {
      .name = "help",
      .summary = "Describe a command",
      .operands = "[COMMAND]",
      .least_operands = 0,
      .description = "Lists the commands, or describes one. It also prints the manual page and the script that "
                     "completes commands in bash.",
      .options = {{"format", "FORMAT", "What to print. The default is text.", {"text", "man", "bash"}},
                  output_option()},
      .examples = {"pdagen help parse", "source <(pdagen help --format bash)"},
      .run = run_help,
  };
}

} // namespace pdagen::tool
