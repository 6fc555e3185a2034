#include "frontend/print.hpp"
#include "frontend/print_json.hpp"

#include <nlohmann/json.hpp>

namespace pdagen::tool {

using Json = nlohmann::ordered_json;

Json grammar_json(const Grammar& grammar) {
  Json nonterminals = Json::array(), terminals = Json::array(), rules = Json::array();
  for (const TerminalId id : grammar.terminals.ids()) terminals.push_back(name_of(grammar, id));
  for (const Rule& rule : grammar.rules) {
    nonterminals.push_back(rule.name);
    for (const Alternative& alternative : rule.alternatives) {
      Json& entry = rules.emplace_back();
      entry["lhs"] = rule.name;
      Json& symbols = entry["rhs"] = Json::array();
      for (const Symbol symbol : alternative.symbols)
        if (symbol.is_grammatical()) symbols.push_back(name_of(grammar, symbol));
    }
  }
  Json json;
  json["start"] = name_of(grammar, grammar.start);
  json["nonterminals"] = std::move(nonterminals);
  json["terminals"] = std::move(terminals);
  json["rules"] = std::move(rules);
  return json;
}

std::string print_json(const Grammar& grammar) {
  // A literal under %bytes need not be UTF-8.
  return grammar_json(grammar).dump(-1, ' ', false, Json::error_handler_t::replace);
}

} // namespace pdagen::tool
