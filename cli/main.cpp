#include "cli/help.hpp"
#include "cli/read_arguments.hpp"
#include "cli/report.hpp"
#include "cli/results.hpp"

namespace pdagen::tool {
namespace {

Status print(std::string_view text) {
  print_result({}, text);
  return Status::success;
}

Status dispatch(const std::vector<std::string>& words, Diagnostics& diagnostics) {
  if (words.empty()) throw wrong_call("no command given; 'pdagen --help' lists them");
  const std::string& first = words.front();
  if (first == "--help" || first == "-h") return print(general_help());
  if (first == "--version") return print(std::string(name_and_version()) + '\n');
  if (first.starts_with('-')) throw unknown_word("option before the command", first, {"--help", "--version"});
  const Command& command = command_named(first);
  const std::optional<Arguments> arguments = read_arguments(command, {words.begin() + 1, words.end()});
  return arguments ? command.run(*arguments, diagnostics) : print(help_of(command));
}

Status dispatch_and_report(const std::vector<std::string>& words) {
  Diagnostics diagnostics;
  try {
    const Status status = dispatch(words, diagnostics);
    report_collected(diagnostics);
    return status;
  } catch (const Fault& fault) {
    report_collected(diagnostics);
    report(fault.diagnostics());
    return dynamic_cast<const LimitReached*>(&fault) != nullptr ? Status::limit : Status::fault;
  } catch (const console::Failure&) {
    report_collected(diagnostics);
    throw;
  }
}

} // namespace
} // namespace pdagen::tool

int main(int argc, char** argv) {
  return pdagen::tool::console::run_guarded("pdagen", [&] {
    return pdagen::tool::dispatch_and_report({argv + (argc > 0 ? 1 : 0), argv + argc});
  });
}
