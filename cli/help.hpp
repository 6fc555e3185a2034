#pragma once

// The command table, described for a terminal, for man and for bash.

#include "cli/command.hpp"

namespace pdagen::tool {

inline constexpr std::string_view tagline = "a C++ parser generator for every context-free grammar";
inline constexpr std::string_view common_rules =
    "A grammar file's extension picks its notation. A file named - is standard input. Results go to standard output "
    "and messages to standard error.";
inline constexpr std::string_view exit_statuses[] = {
    "success", "an input was rejected, the grammars differ, or --strict had a warning",
    "a wrong call, an unreadable file or a faulty grammar", "a limit was reached"};

/// `pdagen 1.2.3`.
std::string_view name_and_version();
/// `pdagen parse GRAMMAR [FILE...] [OPTION...]`.
std::string usage_of(const Command& command);
/// `-o, --output FILE` or `--form ll|as-is`.
std::string usage_of(const Option& option);
OptionList options_with_help(const Command& command);
std::string with_separators(const std::vector<std::string>& words, char separator);
/// The pieces of a text between separators.
std::vector<std::string_view> pieces_of(std::string_view text, char separator);

std::string general_help();
std::string help_of(const Command& command);
std::string manual_page();
std::string bash_completion();

} // namespace pdagen::tool
