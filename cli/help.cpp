#include "cli/help.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace pdagen::tool {
namespace {

constexpr std::size_t page_width = 80;

/// The words of `text` after `lead`, with further lines indented as far.
std::string wrapped(std::string_view text, std::string lead = {}) {
  const std::size_t indent = lead.size();
  std::string done, line = std::move(lead);
  for (const std::string_view word : pieces_of(text, ' ')) {
    if (line.size() > indent && line.size() + word.size() >= page_width)
      done += std::exchange(line, std::string(indent, ' ')) + '\n';
    line.append(line.size() > indent ? " " : "").append(word);
  }
  return done + line + '\n';
}

std::string option_help(const Option& option) {
  constexpr std::size_t column = 26;
  const std::string usage = "  " + usage_of(option);
  if (usage.size() + 2 > column) return usage + '\n' + wrapped(option.help, std::string(column, ' '));
  return wrapped(option.help, fmt::format("{:{}}", usage, column));
}

} // namespace

std::string_view name_and_version() { return "pdagen " PDAGEN_VERSION; }

std::string usage_of(const Command& command) {
  return fmt::format("pdagen {} {} [OPTION...]", command.name, command.operands);
}

std::string usage_of(const Option& option) {
  const std::string value = option.choices.empty() ? option.value : with_separators(option.choices, '|');
  const std::string letter = option.letter == 0 ? "" : fmt::format("-{}, ", option.letter);
  return fmt::format("{}--{}{}{}", letter, option.name, value.empty() ? "" : " ", value);
}

OptionList options_with_help(const Command& command) {
  return joined({command.options, {{"help", "", "Describe this command.", {}, 'h'}}});
}

std::string with_separators(const std::vector<std::string>& words, char separator) {
  std::string text;
  for (const std::string& word : words) text += text.empty() ? word : separator + word;
  return text;
}

std::vector<std::string_view> pieces_of(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  while (!text.empty()) {
    pieces.push_back(text.substr(0, text.find(separator)));
    text.remove_prefix(std::min(text.size(), pieces.back().size() + 1));
  }
  return pieces;
}

std::string general_help() {
  std::string text = fmt::format("pdagen: {}\n\nUsage: pdagen COMMAND [ARGUMENT...]\n"
                                 "       pdagen COMMAND --help\n       pdagen --version\n\nCommands:\n",
                                 tagline);
  for (const Command& command : all_commands()) text += wrapped(command.summary, fmt::format("  {:12}", command.name));
  text += '\n' + wrapped(common_rules) + "\nExit status:\n";
  for (std::size_t status = 0; status < std::size(exit_statuses); ++status)
    text += wrapped(exit_statuses[status], fmt::format("  {}  ", status));
  return text + "\nExample:\n  " + command_named("parse").examples.front() + '\n';
}

std::string help_of(const Command& command) {
  std::string text = "Usage: " + usage_of(command) + "\n\n";
  for (const std::string_view line : pieces_of(command.description, '\n'))
    text += line.starts_with(' ') ? std::string(line) + '\n' : wrapped(line);
  text += "\nOptions:\n";
  for (const Option& option : options_with_help(command)) text += option_help(option);
  text += command.examples.size() == 1 ? "\nExample:\n" : "\nExamples:\n";
  for (const std::string& example : command.examples) text += "  " + example + '\n';
  return text;
}

} // namespace pdagen::tool
