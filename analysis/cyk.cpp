#include "analysis/cyk.hpp"

namespace pdagen::tool {

CykTable fill_cyk_table(const Grammar& grammar, const Sentence& tape) {
  CykTable table(tape.size());
  const auto derives = [&](const Sequence& symbols, std::size_t first, std::size_t length) {
    if (length == 1) return symbols.size() == 1 && symbols[0] == tape[first];
    for (std::size_t left = 1; left < length && symbols.size() == 2; ++left)
      if (std::ranges::binary_search(table[left - 1][first], symbols[0].rule()) &&
          std::ranges::binary_search(table[length - left - 1][first + left], symbols[1].rule()))
        return true;
    return false;
  };
  for (std::size_t length = 1; length <= tape.size(); ++length) {
    for (std::size_t first = 0; first + length <= tape.size(); ++first) {
      std::vector<RuleId>& cell = table[length - 1].emplace_back();
      const auto fits = [&](const Alternative& each) { return derives(each.symbols, first, length); };
      for (const RuleId rule : grammar.rules.ids())
        if (std::ranges::any_of(grammar.rules[rule].alternatives, fits)) cell.push_back(rule);
    }
  }
  return table;
}

} // namespace pdagen::tool
