#include "frontend/characters.hpp"

#include "frontend/limit_checks.hpp"
#include "frontend/patterns.hpp"
#include "grammar/analysis.hpp"

#include <fmt/core.h>

#include <map>

namespace pdagen::tool {
namespace {

/// The sets that a class or a string takes its characters from, in their order.
std::vector<CharacterSet> sets_of(const Pattern& pattern) {
  if (pattern.kind == Pattern::Kind::characters) return {pattern.ranges};
  std::vector<CharacterSet> sets;
  for (const Pattern& part : pattern.parts) sets.push_back(part.ranges);
  return sets;
}

class CharacterSplitter {
public:
  explicit CharacterSplitter(Grammar& grammar)
      : grammar_(grammar), written_(std::exchange(grammar.terminals, {})),
        patterns_(std::exchange(grammar.lexicon.rules, {})) {}

  void run() {
    const IdRange<RuleId> authors = grammar_.rules.ids();
    add_terminals();
    IdVector<TerminalId, Symbol> symbols(written_.size(), TerminalId{});
    for (const LexerRule& rule : patterns_)
      if (rule.terminal) symbols[*rule.terminal] = symbol_for(rule, written_[*rule.terminal].description);
    symbols_ = std::move(symbols);
    for (const RuleId rule : authors)
      for (std::size_t i = 0; i != grammar_.rules[rule].alternatives.size(); ++i) {
        Alternative changed = translated(grammar_.rules[rule].alternatives[i]);
        grammar_.rules[rule].alternatives[i] = std::move(changed);
      }
    for (PrecedenceLevel& level : grammar_.precedence)
      for (PrecedenceLevel::Member& member : level.members) {
        if (!member.terminal) continue;
        if (!symbols_[*member.terminal].is_terminal())
          throw Fault(member.span, "in a grammar of characters, only one character can have a precedence; use %prec");
        member.terminal = symbols_[*member.terminal].terminal();
      }
    grammar_.lexicon.leaf = grammar_.terminals.add({"$text"});
  }

private:
  struct Class {
    Span span;
    std::vector<TerminalId> terminals;
    std::optional<Symbol> symbol;
  };

  void add_terminals() {
    std::map<char32_t, std::vector<Class*>> holders; // Of the characters from each bound up to the next.
    for (const LexerRule& rule : patterns_)
      for (const CharacterSet& set : sets_of(rule.pattern)) {
        classes_.try_emplace(set, Class{rule.span});
        for (const auto [first, last] : set) holders[first], holders[last + 1];
      }
    std::size_t size = 0;
    for (auto& [set, each] : classes_)
      for (const auto [first, last] : set)
        for (auto stretch = holders.find(first); stretch->first <= last; ++stretch) {
          stretch->second.push_back(&each);
          check_pattern_size(++size, each.span);
        }

    std::map<std::vector<Class*>, std::size_t> numbers;
    std::vector<std::pair<CharacterSet, std::vector<Class*>>> parts;
    for (auto stretch = holders.begin(); stretch != holders.end(); ++stretch) {
      if (stretch->second.empty()) continue;
      const auto [number, is_new] = numbers.try_emplace(stretch->second, parts.size());
      if (is_new) parts.emplace_back(CharacterSet(), stretch->second);
      parts[number->second].first.push_back({stretch->first, std::next(stretch)->first - 1});
    }
    for (const auto& [set, classes] : parts) {
      const TerminalId terminal = add_terminal(normalized(set), classes.front()->span);
      for (Class* each : classes) each->terminals.push_back(terminal);
    }
  }

  TerminalId add_terminal(const CharacterSet& set, const Span& span) {
    const bool bytes = grammar_.lexicon.bytes;
    LexerRule rule{.pattern = one_of(set), .spelling = quote_class(set, bytes)};
    Terminal terminal{rule.spelling, std::nullopt, span};
    if (const char32_t code = set.front().first; code == set.back().last) {
      terminal = {"", character_text(code, bytes), span};
      rule = literal_rule(character_text(code, bytes), false, bytes);
    }
    rule.terminal = grammar_.end_of_input();
    rule.span = span;
    grammar_.lexicon.rules.push_back(std::move(rule));
    return grammar_.terminals.add(std::move(terminal));
  }

  RuleId add_rule(std::string name, RuleKind kind, const std::vector<Sequence>& bodies, const Annotations& notes) {
    Rule rule{std::move(name), {}, kind, NodeShape::never, std::nullopt, notes.span};
    const auto shared = std::make_shared<const Annotations>(notes);
    for (const Sequence& symbols : bodies) rule.alternatives.push_back({symbols, shared});
    return grammar_.rules.add(std::move(rule));
  }

  Symbol symbol_of_class(const CharacterSet& set, const std::string& spelling) {
    Class& found = classes_.at(set);
    if (found.terminals.size() == 1) return found.terminals.front();
    if (found.symbol) return *found.symbol;
    std::vector<Sequence> bodies;
    for (const TerminalId terminal : found.terminals) bodies.push_back({terminal});
    return found.symbol.emplace(add_rule(spelling, RuleKind::characters, bodies, {found.span}));
  }

  Symbol symbol_for(const LexerRule& rule, const std::string& description) {
    const bool bytes = grammar_.lexicon.bytes;
    const std::vector<CharacterSet> sets = sets_of(rule.pattern);
    Sequence symbols;
    for (const CharacterSet& set : sets) {
      const std::string letter = quote_literal(character_text(set.back().last, bytes), bytes) + 'i';
      symbols.push_back(symbol_of_class(set, sets.size() == 1 ? rule.spelling : letter));
    }
    if (symbols.size() != 1) symbols = {add_rule(rule.spelling, RuleKind::characters, {symbols}, {rule.span})};
    const Symbol symbol = symbols.front();
    if (!description.empty())
      (symbol.is_rule() ? grammar_.rules[symbol.rule()].description
                        : grammar_.terminals[symbol.terminal()].description) = description;
    return symbol;
  }

  /// The terminals of a class or of one character. `use` begins the message for a longer string.
  std::vector<Sequence> choices_of(Symbol symbol, const Span& span, const std::string& use) const {
    if (symbol.is_terminal()) return {{symbol}};
    const Rule& rule = grammar_.rules[symbol.rule()];
    if (rule.alternatives.size() == 1)
      throw Fault(span, fmt::format("in a grammar of characters, {} only one character, and not {}", use, rule.name));
    std::vector<Sequence> choices;
    for (const Alternative& alternative : rule.alternatives) choices.push_back(alternative.symbols);
    return choices;
  }

  Alternative translated(Alternative alternative) {
    Annotations notes = *alternative.annotations;
    for (Condition& condition : notes.conditions)
      for (const TerminalId tested : std::exchange(condition.terminals, {}).members())
        for (const Sequence& choice : choices_of(symbols_[tested], notes.span, "a condition can test"))
          condition.terminals.insert(choice.front().terminal());
    for (std::size_t i = 0; i != alternative.symbols.size(); ++i) {
      Symbol& symbol = alternative.symbols[i];
      if (!symbol.is_terminal()) continue;
      symbol = symbols_[symbol.terminal()];
      if (symbol.is_rule()) symbol = with_bindings(symbol.rule(), i, notes);
    }
    return {std::move(alternative.symbols), std::make_shared<const Annotations>(std::move(notes))};
  }

  /// A bound class gets a group of its own, in which each terminal has the binding.
  RuleId with_bindings(RuleId shared, std::size_t position, Annotations& notes) {
    Annotations inner{grammar_.rules[shared].span};
    std::erase_if(notes.bindings, [&](const Binding& binding) {
      if (binding.position == position) inner.bindings.emplace_back(binding).position = 0;
      return binding.position == position;
    });
    if (inner.bindings.empty()) return shared;
    return add_rule(fmt::format("_{}#{}", inner.bindings.front().name, grammar_.rules.size()), RuleKind::group,
                    choices_of(shared, inner.bindings.front().span, "a name can be bound to a rule or to"), inner);
  }

  Grammar& grammar_;
  IdVector<TerminalId, Terminal> written_;
  std::vector<LexerRule> patterns_;
  std::map<CharacterSet, Class> classes_;
  IdVector<TerminalId, Symbol> symbols_{0, TerminalId{}}; ///< For each written terminal.
};

} // namespace

void split_into_characters(Grammar& grammar) { CharacterSplitter(grammar).run(); }

void empty_unreachable_rules(Grammar& grammar) {
  if (start_rules(grammar).size() != 1) return;
  const RuleSet reachable = reachable_rules(grammar);
  TerminalSet used;
  for (const RuleId rule : grammar.rules.ids()) {
    if (!reachable.contains(rule)) grammar.rules[rule].alternatives.clear();
    for (const Alternative& alternative : grammar.rules[rule].alternatives) {
      for (const Symbol symbol : alternative.symbols)
        if (symbol.is_terminal()) used.insert(symbol.terminal());
      for (const Condition& condition : alternative.annotations->conditions) used.insert(condition.terminals);
    }
  }
  for (const PrecedenceLevel& level : grammar.precedence)
    for (const PrecedenceLevel::Member& member : level.members)
      if (member.terminal) used.insert(*member.terminal);
  std::erase_if(grammar.lexicon.rules,
                [&](const LexerRule& rule) { return !rule.terminal || !used.contains(*rule.terminal); });
}

} // namespace pdagen::tool
