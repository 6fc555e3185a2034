#include "cli/help.hpp"

#include <fmt/core.h>

namespace pdagen::tool {
namespace {

// It needs only bash, not the bash-completion package. With no reply, `-o default` offers file names.
constexpr std::string_view script = R"sh(# Completion of pdagen for bash, from `pdagen help --format bash`.
_pdagen() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} before=${{COMP_WORDS[COMP_CWORD - 1]}} words='' options=''
  COMPREPLY=()
  # bash cuts --name=value into three words.
  if [[ $word == = ]]; then
    word=''
  elif [[ $before == = ]]; then
    before=${{COMP_WORDS[COMP_CWORD - 2]}}
  fi
  if ((COMP_CWORD == 1)); then
    words='{commands}' options='--help --version'
  else
    case "${{COMP_WORDS[1]}} $before" in
{cases}    esac
  fi
  [[ $word == -* ]] && words=$options
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _pdagen pdagen
)sh";

std::string value_case(const Command& command, const Option& option) {
  std::string patterns = fmt::format("'{} --{}'", command.name, option.name);
  if (option.letter != 0) patterns += fmt::format(" | '{} -{}'", command.name, option.letter);
  std::string action = fmt::format("words='{}'", with_separators(option.choices, ' '));
  if (option.value == "DIR")
    action += "; compopt +o default -o dirnames 2>/dev/null";
  else if (option.value != "FILE")
    action += "; compopt +o default 2>/dev/null";
  return fmt::format("      {}) {} ;;\n", patterns, action);
}

std::string cases_of(const Command& command, const std::vector<std::string>& operand_words) {
  std::string cases;
  std::vector<std::string> names;
  for (const Option& option : options_with_help(command)) {
    names.push_back("--" + option.name);
    if (!option.value.empty()) cases += value_case(command, option);
  }
  // The first operand is a grammar's file, except for help.
  const char* condition = command.least_operands == 0 ? "" : "((COMP_CWORD > 2)) && ";
  return cases + fmt::format("      '{} '*) options='{}'; {}words='{}' ;;\n", command.name, with_separators(names, ' '),
                             condition, with_separators(operand_words, ' '));
}

} // namespace

std::string bash_completion() {
  std::vector<std::string> names;
  for (const Command& command : all_commands()) names.push_back(command.name);
  std::string cases;
  for (const Command& command : all_commands())
    cases += cases_of(command, command.name == "help" ? names : command.operand_words);
  return fmt::format(script, fmt::arg("commands", with_separators(names, ' ')), fmt::arg("cases", cases));
}

} // namespace pdagen::tool
