#include "frontend/antlr/aliases.hpp"

#include <algorithm>
#include <set>

namespace pdagen::tool::antlr {
namespace {

bool gives_another_type(const Rule& rule) {
  return std::ranges::any_of(rule.alternatives.front().commands, [&](const Command& command) {
    return command.name.text == "type" && command.argument.text != rule.name.text;
  });
}

} // namespace

Aliases find_aliases(const File& file) {
  Aliases aliases;
  // ANTLR refuses a literal that several rules claim. Here a rule that keeps its own type goes first.
  for (const bool retyped : {false, true})
    for (const Rule& rule : file.lexer_rules) {
      const Alternative& only = rule.alternatives.front();
      if (rule.is_fragment || rule.alternatives.size() != 1 || gives_another_type(rule) != retyped) continue;
      // Only a combined grammar makes tokens for its literals. Elsewhere, any rule with the text is what was meant.
      const bool serves =
          file.kind == File::Kind::combined ? only.is_bare_literal : only.body.bare().kind == Element::Kind::literal;
      if (serves) aliases.emplace(only.body.bare().text, rule.name.text);
    }
  return aliases;
}

std::vector<Element> implicit_tokens(const File& file, const Aliases& aliases) {
  std::vector<Element> tokens;
  std::set<std::string> seen;
  for (const Rule& rule : file.parser_rules)
    for (const Alternative& alternative : rule.alternatives)
      alternative.body.for_each(Element::Kind::literal, [&](const Element& literal) {
        if (!aliases.contains(literal.text) && seen.insert(literal.text).second) tokens.push_back(literal);
      });
  return tokens;
}

} // namespace pdagen::tool::antlr
