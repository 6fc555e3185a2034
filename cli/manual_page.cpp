#include "cli/help.hpp"

#include <fmt/core.h>

namespace pdagen::tool {
namespace {

/// One line of text, in ASCII, that roff prints as it is.
std::string roff_line(std::string_view text) {
  std::string line = text.starts_with('.') ? "\\&" : "";
  for (std::size_t at = 0; at < text.size();) {
    const detail::Character character = detail::character_at(text, at);
    at += character.length;
    switch (character.code) {
    case '\\': line += "\\e"; break;
    case '-': line += "\\-"; break;
    case '\'': line += "\\(aq"; break;
    case '`': line += "\\(ga"; break;
    default:
      if (character.code < 0x80)
        line += static_cast<char>(character.code);
      else
        line += fmt::format("\\[u{:04X}]", static_cast<std::uint32_t>(character.code));
    }
  }
  return line + '\n';
}

std::string unfilled(std::string_view text) { return ".nf\n" + roff_line(text) + ".fi\n"; }

std::string tagged(std::string_view tag, std::string_view text) {
  return ".TP\n.B\n" + roff_line(tag) + roff_line(text);
}

std::string section_of(const Command& command) {
  std::string text = ".SS\n" + roff_line(usage_of(command));
  for (const std::string_view line : pieces_of(command.description, '\n'))
    if (!line.empty()) text += line.starts_with(' ') ? unfilled(line) : ".PP\n" + roff_line(line);
  for (const Option& option : command.options) text += tagged(usage_of(option), option.help);
  text += ".PP\nFor example:\n.RS\n";
  for (const std::string& example : command.examples) text += ".PP\n" + roff_line(example);
  return text + ".RE\n";
}

} // namespace

std::string manual_page() {
  std::string text = fmt::format(".TH PDAGEN 1 \"\" \"{}\" \"User Commands\"\n.nh\n.ad l\n", name_and_version());
  text += ".SH NAME\n" + roff_line("pdagen - " + std::string(tagline));
  text += ".SH SYNOPSIS\n";
  for (const Command& command : all_commands()) text += unfilled(usage_of(command));
  text += unfilled("pdagen --version") + ".SH DESCRIPTION\n" + roff_line(common_rules) + ".SH COMMANDS\n";
  for (const Command& command : all_commands()) text += section_of(command);
  text += ".SH EXIT STATUS\n";
  for (std::size_t status = 0; status < std::size(exit_statuses); ++status)
    text += tagged(std::to_string(status), exit_statuses[status]);
  return text + ".SH ENVIRONMENT\n" + tagged("NO_COLOR", "If set and not empty, messages have no colour.");
}

} // namespace pdagen::tool
