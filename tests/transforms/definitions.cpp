#include "tests/transforms/definitions.hpp"

#include "frontend/print.hpp"
#include "tests/support/reading.hpp"
#include "transforms/steps/apply_steps.hpp"

#include <sstream>

namespace pdagen::test {
using namespace tool;

namespace {

using Rules = std::set<RuleId>;
using Table = IdVector<RuleId, std::vector<std::set<Sequence>>>; ///< By rule and number of terminals.

/// Adds `done` followed by each string of exactly `length` terminals that the table knows `rest` to derive.
void extend(const Table& table, const Sequence& done, std::span<const Symbol> rest, std::size_t length,
            std::set<Sequence>& found) {
  const auto go_on = [&](std::span<const Symbol> part, std::size_t used) {
    Sequence longer = done;
    longer.insert(longer.end(), part.begin(), part.end());
    extend(table, longer, rest.subspan(1), length - used, found);
  };
  if (static_cast<std::size_t>(std::ranges::count_if(rest, &Symbol::is_terminal)) > length) return;
  if (rest.empty() && length == 0) found.insert(done);
  if (rest.empty()) return;
  if (!rest[0].is_rule()) return go_on(rest.first(1), rest[0].is_terminal() ? 1 : 0);
  for (std::size_t used = rest.size() == 1 ? length : 0; used <= length; ++used)
    for (const Sequence& part : table[rest[0].rule()][used]) go_on(part, used);
}

template <class Holds> bool all_alternatives(const Grammar& grammar, Holds holds) {
  for (const RuleId rule : grammar.rules.ids())
    for (const Alternative& alternative : grammar.rules[rule].alternatives)
      if (!holds(rule, alternative.symbols)) return false;
  return true;
}

/// Applies `add(set, rule, symbols)` to every alternative until the set stops growing.
template <class Add> Rules least_set(const Grammar& grammar, Rules set, Add add) {
  for (std::size_t size = ~std::size_t{0}; std::exchange(size, set.size()) != set.size();)
    for (const RuleId rule : grammar.rules.ids())
      for (const Alternative& alternative : grammar.rules[rule].alternatives) add(set, rule, alternative.symbols);
  return set;
}

Rules deriving(const Grammar& grammar, bool terminals) {
  return least_set(grammar, {}, [&](Rules& set, RuleId rule, const Sequence& symbols) {
    if (std::ranges::all_of(symbols, [&](Symbol s) { return s.is_rule() ? set.contains(s.rule()) : terminals; }))
      set.insert(rule);
  });
}

/// The start rule stays even where nothing is left of it.
bool all_productive(const Grammar& grammar) {
  const std::size_t excused = grammar.rules[grammar.start].alternatives.empty() ? 1 : 0;
  return deriving(grammar, true).size() + excused == grammar.rules.size();
}

bool all_reachable(const Grammar& grammar) {
  const Rules reached = least_set(grammar, {grammar.start}, [](Rules& set, RuleId rule, const Sequence& symbols) {
    for (const Symbol symbol : symbols)
      if (symbol.is_rule() && set.contains(rule)) set.insert(symbol.rule());
  });
  return reached.size() == grammar.rules.size();
}

enum class Recursion { left, indirect_left, cycle };

bool lacks(const Grammar& grammar, Recursion kind) {
  const Rules nullable = deriving(grammar, false);
  const auto vanishes = [&](Symbol symbol) { return symbol.is_rule() && nullable.contains(symbol.rule()); };
  for (const RuleId from : grammar.rules.ids()) {
    const Rules reached = least_set(grammar, {}, [&](Rules& set, RuleId rule, const Sequence& symbols) {
      if (rule != from && !set.contains(rule)) return;
      for (auto at = symbols.begin(); at != symbols.end() && at->is_rule(); ++at) {
        const bool direct = at == symbols.begin() && *at == rule;
        if (kind == Recursion::cycle ? std::all_of(at + 1, symbols.end(), vanishes)
                                     : kind == Recursion::left || !direct)
          set.insert(at->rule());
        if (!vanishes(*at)) break;
      }
    });
    if (reached.contains(from)) return false;
  }
  return true;
}

Grammar mirrored(Grammar grammar) {
  for (Rule& rule : grammar.rules)
    for (Alternative& alternative : rule.alternatives) std::ranges::reverse(alternative.symbols);
  return grammar;
}

bool left_factored(const Grammar& grammar) {
  std::set<std::pair<RuleId, Sequence>> heads;
  return all_alternatives(grammar, [&](RuleId rule, const Sequence& symbols) {
    return heads.emplace(rule, symbols.empty() ? symbols : Sequence{symbols[0]}).second;
  });
}

/// Whether each alternative has the shape, or is the empty one of a start rule that is not used.
template <class Shape> bool shaped(const Grammar& grammar, Shape shape) {
  const bool unused = all_alternatives(grammar, [&](RuleId, const Sequence& symbols) {
    return std::ranges::count(symbols, Symbol(grammar.start)) == 0;
  });
  return all_alternatives(grammar, [&](RuleId rule, const Sequence& symbols) {
    return symbols.empty() ? rule == grammar.start && unused : shape(symbols);
  });
}

bool promise_holds(const Grammar& g, std::string_view step) {
  const auto no_unit = [](const Sequence& s) { return s.size() != 1 || s[0].is_terminal(); };
  const auto rules_after_head = [](const Sequence& s) {
    return std::ranges::none_of(s.begin() + 1, s.end(), &Symbol::is_terminal);
  };
  if (step == "remove-unproductive") return all_productive(g);
  if (step == "remove-unreachable") return all_reachable(g);
  if (step == "remove-useless") return all_productive(g) && all_reachable(g);
  if (step == "remove-epsilon") return shaped(g, [](const Sequence&) { return true; });
  if (step == "remove-units") return all_alternatives(g, [&](RuleId, const Sequence& s) { return no_unit(s); });
  if (step == "remove-cycles") return lacks(g, Recursion::cycle);
  if (step == "proper") return all_productive(g) && all_reachable(g) && shaped(g, no_unit);
  if (step == "expose-left-recursion") return lacks(g, Recursion::indirect_left);
  if (step == "remove-left-recursion" || step == "left-corner" || step == "ll") return lacks(g, Recursion::left);
  if (step == "remove-right-recursion") return lacks(mirrored(g), Recursion::left);
  if (step == "left-factor") return left_factored(g);
  if (step == "right-factor") return left_factored(mirrored(g));
  if (step == "new-start")
    return all_alternatives(g, [&](RuleId, const Sequence& s) { return std::ranges::count(s, Symbol(g.start)) == 0; });
  if (step == "weak-gnf") return shaped(g, [](const Sequence& s) { return s[0].is_terminal(); });
  if (step == "gnf") return shaped(g, [&](const Sequence& s) { return s[0].is_terminal() && rules_after_head(s); });
  if (step == "cnf")
    return shaped(g, [&](const Sequence& s) { return s.size() == (s[0].is_rule() ? 2 : 1) && rules_after_head(s); });
  return step == "inline" || step == "extract";
}

} // namespace

Grammar after(Grammar grammar, const std::string& steps, std::optional<std::size_t> max_size) {
  std::istringstream words(steps);
  std::vector<std::string> calls;
  for (std::string call; words >> call;) calls.push_back(call);
  Diagnostics diagnostics;
  apply_steps(grammar, calls, {max_size}, diagnostics);
  return grammar;
}

std::set<Sequence> derived_strings(const Grammar& grammar, std::size_t length) {
  Table table(grammar.rules.size(), std::vector<std::set<Sequence>>(length + 1));
  std::set<Sequence> all;
  for (std::size_t exact = 0; exact <= length; ++exact) {
    for (bool grew = true; std::exchange(grew, false);) {
      for (const RuleId rule : grammar.rules.ids()) {
        std::set<Sequence> found;
        for (const Alternative& each : grammar.rules[rule].alternatives) extend(table, {}, each.symbols, exact, found);
        grew = grew || found.size() > table[rule][exact].size();
        table[rule][exact] = std::move(found);
      }
    }
    all.insert(table[grammar.start][exact].begin(), table[grammar.start][exact].end());
  }
  return all;
}

testing::AssertionResult same_language(const Grammar& a, const Grammar& b, std::size_t length) {
  std::vector<Sequence> different;
  std::ranges::set_symmetric_difference(derived_strings(a, length), derived_strings(b, length),
                                        std::back_inserter(different));
  if (different.empty()) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "the language changed at " << names_of(a, different[0]) << '\n'
                                     << print_grammar(b).text;
}

std::vector<std::string> plain_steps() {
  std::vector<std::string> calls;
  for (const StepDefinition& step : all_steps()) {
    if (step.operand.empty()) calls.emplace_back(step.name);
    for (const std::string_view variant : step.variants)
      calls.push_back(std::string(step.name).append("=").append(variant));
  }
  return calls;
}

testing::AssertionResult keeps_promise(const Grammar& grammar, std::string_view step) {
  if (size_of(grammar) == 0 || promise_holds(grammar, step.substr(0, step.find('='))))
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << "this is not what " << step << " promises:\n" << print_grammar(grammar).text;
}

std::multiset<std::string> productions(const Grammar& grammar, const Renaming& renamed) {
  const auto name = [&](Symbol symbol) {
    const std::string own = name_of(grammar, symbol);
    return renamed.contains(own) ? renamed.at(own) : own;
  };
  std::multiset<std::string> lines{"start " + name(grammar.start)};
  for (const RuleId rule : grammar.rules.ids()) {
    for (const Alternative& alternative : grammar.rules[rule].alternatives) {
      std::string line = name(rule) + " ->";
      for (const Symbol symbol : alternative.symbols)
        if (symbol.is_grammatical()) line += " " + name(symbol);
      lines.insert(line);
    }
  }
  return lines;
}

std::string random_grammar(std::mt19937& random) {
  // Some are names that a step would like to give.
  constexpr const char* names[][4] = {{"S", "A", "B", "C"}, {"S", "S'", "A", "A'"}, {"S", "S_1", "T_a", "X"}};
  constexpr const char* terminals[] = {"'a'", "'b'", "'c'"};
  constexpr std::size_t lengths[] = {0, 1, 1, 2, 2, 2, 3, 3, 4};
  for (;;) {
    const auto& name = names[random() % 3];
    const std::size_t rules = 1 + random() % 4, symbols = rules + 2 + random() % 2;
    std::string text;
    for (std::size_t rule = 0; rule < rules; ++rule) {
      for (std::size_t count = 1 + random() % 4; count > 0; --count) {
        text += std::string(name[rule]) + " ->";
        for (std::size_t length = lengths[random() % std::size(lengths)]; length > 0; --length) {
          const std::size_t pick = random() % symbols;
          text += std::string(" ") + (pick < rules ? name[pick] : terminals[pick - rules]);
        }
        text += text.ends_with("->") ? " ε\n" : "\n";
      }
    }
    if (derived_strings(grammar_of("g.cfg", text), 4).size() >= 3) return text;
  }
}

} // namespace pdagen::test
