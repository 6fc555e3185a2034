#include "frontend/printers/spelling.hpp"

#include "frontend/patterns.hpp"
#include "frontend/print.hpp"

#include <fmt/core.h>

namespace pdagen::tool {

bool can_stand_bare(std::string_view text) {
  const Character first = first_character(text);
  if (!first.valid || text == "ε" || text == "ϵ" || text == "λ") return false;
  if (text.find_first_of("'\"|\\`") != std::string_view::npos) return false;
  if (first.size == text.size()) return is_visible(first.code) && !is_capital(first.code) && text != "→";
  if (is_identifier("_" + std::string(text))) return true;
  return text.find_first_not_of("!%&*+-./:<=>?^~") == std::string_view::npos && text.size() == 2 && text != "->" &&
         text != "=>" && !text.starts_with('/');
}

bool is_one_letter(std::string_view spelling) {
  return first_character(spelling).size == spelling.find_last_not_of('\'') + 1;
}

std::string quote_for_textbook(std::string_view text) {
  const std::string escaped = escape_literal(text);
  if (text.find('\'') == std::string_view::npos) return "'" + escaped + "'";
  // An escaped quote could be taken for a backslash that ends the terminal, so there is none.
  const bool doubled = text.find('"') == std::string_view::npos;
  std::string quoted;
  for (const char c : escaped) {
    if (c == '\'') quoted.pop_back();
    quoted += c == '\'' && !doubled ? "\\x27" : std::string(1, c);
  }
  return doubled ? '"' + quoted + '"' : "'" + quoted + "'";
}

IdVector<RuleId, std::string> usable_names(const Grammar& grammar, bool (*usable)(const Rule&),
                                           std::string (*replacement)(const Rule&)) {
  std::unordered_set<std::string> taken;
  for (const Rule& rule : grammar.rules) taken.insert(rule.name);
  for (const Terminal& terminal : grammar.terminals) taken.insert(terminal.name);
  IdVector<RuleId, std::string> names;
  for (const Rule& rule : grammar.rules) {
    if (usable(rule)) {
      names.add(rule.name);
      continue;
    }
    const std::string stem = replacement(rule);
    std::string name = stem;
    for (std::size_t number = 2; !taken.insert(name).second; ++number) name = fmt::format("{}_{}", stem, number);
    names.add(std::move(name));
  }
  return names;
}

} // namespace pdagen::tool
