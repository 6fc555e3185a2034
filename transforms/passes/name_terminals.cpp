#include "transforms/passes/name_terminals.hpp"

#include "grammar/spell_out.hpp"
#include "transforms/new_rules.hpp"
#include "transforms/rewrite.hpp"

namespace pdagen::tool {
namespace {

std::string name_for(const Grammar& grammar, TerminalId id) {
  constexpr std::size_t longest_word = 30;
  const Terminal& terminal = grammar.terminals[id];
  const std::string word = spell_out(terminal.name.empty() ? terminal.literal.value_or("") : terminal.name);
  return (grammar.notation == Notation::native ? "t_" : "T_") +
         (word.empty() || word.size() > longest_word ? std::to_string(index(id) + 1) : word);
}

} // namespace

void name_terminals(Grammar& grammar, PassContext& pass, BareTerminals bare) {
  pass.begin(bare == BareTerminals::alone ? "Give terminals in longer alternatives rules of their own"
                                          : "Give terminals after the first rules of their own");
  NewRules new_rules(grammar);
  IdVector<TerminalId, std::optional<RuleId>> rules(grammar.terminals.size());
  const auto rule_for = [&](TerminalId terminal) {
    if (!rules[terminal]) {
      rules[terminal] = new_rules.add_named(name_for(grammar, terminal));
      grammar.rules[*rules[terminal]].alternatives.push_back({{terminal}});
      pass.log.say("{} stands for {}.", *rules[terminal], terminal);
    }
    return *rules[terminal];
  };
  for (const RuleId rule : grammar.rules.ids()) {
    std::vector<Alternative> alternatives = std::move(grammar.rules[rule].alternatives);
    for (Alternative& alternative : alternatives) {
      Sequence& symbols = alternative.symbols;
      const bool keeps_head = bare == BareTerminals::first || size_of(symbols) == 2;
      for (std::size_t i = head_position(symbols) + (keeps_head ? 1 : 0); i < symbols.size(); ++i)
        if (symbols[i].is_terminal() && symbols[i].terminal() < grammar.end_of_input())
          symbols[i] = rule_for(symbols[i].terminal());
    }
    grammar.rules[rule].alternatives = std::move(alternatives);
  }
}

} // namespace pdagen::tool
