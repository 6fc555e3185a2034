#pragma once

#include "plan/plan.hpp"

#include <unordered_set>

namespace pdagen::tool {

/// Hands out C++ identifiers that resemble the given names and differ from each other, from keywords and from the
/// standard library's macros.
class Identifiers {
public:
  Identifiers(std::initializer_list<std::string> reserved = {}) : taken_(reserved) {}
  std::string claim(std::string_view name);
  /// For a name that no user sees: it also keeps clear of what other headers, such as Windows', may define.
  std::string claim_unlike_macros(std::string_view name);
  bool has(const std::string& identifier) const { return taken_.contains(identifier); }

private:
  std::unordered_set<std::string> taken_;
};

/// Whether C++ or its standard library has a use for the identifier, in any scope.
bool is_reserved(std::string_view identifier);

/// Whether the headers of Windows are known to define the identifier as a macro.
bool is_windows_macro(std::string_view identifier);

/// What names call a rule that stands for an EBNF operator.
std::string word_for_helper(RuleKind kind);

/// The names that a generated parser gives to the author's things.
struct CppNames {
  CppNames(const WrittenGrammar& written, const TableData& tables, const std::string& name);

  std::string file_stem, name_space;
  std::string unique;                 ///< For the names of macros and namespaces that no other parser may share.
  std::vector<std::string> tokens;    ///< Enumerators, for the terminals.
  std::vector<std::string> constants; ///< In the source file, for every token.
  std::vector<std::string> rules, labels, fields;
  /// For parts of other names. A rule that stands for an EBNF operator is named after the one that it is in.
  IdVector<RuleId, std::string> written_rules;
};

} // namespace pdagen::tool
