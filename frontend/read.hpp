#pragma once

#include "grammar/grammar.hpp"

#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace pdagen::tool {

/// The values of the command line's flags of the same names. A wrong one is a Fault that lists the right ones.
struct ReadOptions {
  std::optional<std::string> notation; ///< By default the file name's extension picks it.
  std::optional<std::string> symbols;  ///< `letters` or `words`, for textbook notation.
  std::optional<std::string> start;
  std::optional<std::string> encoding; ///< A legacy code page, by a name that iconv knows.
  std::optional<std::string> epsilon;  ///< One more spelling of the empty string, for textbook notation.
  /// The bytes of a file that the grammar brings in, or none if there is no such file. The path is the grammar's own,
  /// with another last part.
  std::function<std::optional<std::string>(const std::string& path)> other_file;
  /// For ABNF and EBNF: the name and the bytes of each further file that may have rules for the grammar.
  std::vector<std::pair<std::string, std::string>> with;
  bool bytes = false;
  bool for_parsing = false;      ///< Rules that the start cannot reach may lose their alternatives.
  std::vector<std::string> hide; ///< The rules that get no node.
  std::vector<std::string> keep; ///< If there are any, all other rules get none.
};

/// The values of `notation`, with commas between them.
std::string notation_names();

/// The author's rule that a flag names. Throws Fault.
RuleId rule_named(const Grammar& grammar, const std::string& name, std::string_view flag);

/// Decodes and reads a grammar file. Throws Fault, or LimitReached.
WrittenGrammar read_grammar(const std::string& file_name, std::string_view bytes, const ReadOptions& options,
                            Diagnostics& diagnostics);

} // namespace pdagen::tool
