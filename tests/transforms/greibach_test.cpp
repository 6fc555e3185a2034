// Greibach form as parsers run it: with markers that give the author's trees, and with guards.

#include "grammar/analysis.hpp"
#include "tests/support/reading.hpp"
#include "tests/transforms/definitions.hpp"
#include "transforms/forms.hpp"
#include "transforms/markers.hpp"
#include "transforms/passes/greibach.hpp"
#include "transforms/passes/remove_useless.hpp"

namespace pdagen::test {
namespace {

using namespace tool;

Grammar marked(Grammar grammar) {
  add_markers(grammar);
  remove_useless(grammar);
  return grammar;
}

/// None if substitution grows too large to check.
std::optional<Grammar> in_form(Grammar grammar, GreibachMethod method) {
  PassContext pass(grammar, 100'000, "gnf", "");
  if (method != GreibachMethod::substitution)
    make_gnf(grammar, pass, method);
  else if (!pass.attempt(2000, [&] { make_gnf(grammar, pass, method); }))
    return std::nullopt;
  return grammar;
}

/// Whether the marker's deferred phrases are the empty trees of the first symbols of its alternative.
bool prefix_fits(const Grammar& written, const Grammar& form, const Marker& marker) {
  const Sequence& symbols = written.rules[marker.rule].alternatives[marker.alternative].symbols;
  for (std::size_t i = 0; i < marker.empty_prefix.size(); ++i) {
    const Marker& empty = form.markers[marker.empty_prefix[i]];
    const std::size_t length = written.rules[empty.rule].alternatives[empty.alternative].symbols.size();
    if (symbols.at(i) != empty.rule || empty.empty_prefix.size() != length || !prefix_fits(written, form, empty))
      return false;
  }
  return true;
}

/// Whether terminals and markers are a tree of the author's grammar in post-order.
bool is_tree(const Grammar& written, const Grammar& form, const Sequence& events) {
  Sequence stack;
  for (const Symbol event : events) {
    if (event.is_terminal()) stack.push_back(event);
    if (!event.is_marker()) continue;
    const Marker& marker = form.markers[event.marker()];
    if (!prefix_fits(written, form, marker)) return false;
    const Sequence& symbols = written.rules[marker.rule].alternatives[marker.alternative].symbols;
    for (std::size_t i = symbols.size(); i > marker.empty_prefix.size(); --i, stack.pop_back())
      if (stack.empty() || stack.back() != symbols[i - 1]) return false;
    stack.emplace_back(marker.rule);
  }
  return stack == Sequence{written.start};
}

/// The sentences that have a derivation in which no guard fails.
std::set<Sequence> guarded_language(Grammar grammar, std::size_t length) {
  for (Rule& rule : grammar.rules)
    for (Alternative& each : rule.alternatives) std::erase_if(each.symbols, [](Symbol s) { return s.is_marker(); });
  std::set<Sequence> sentences;
  for (Sequence string : derived_strings(grammar, length)) {
    bool allowed = true;
    for (auto at = string.begin(); at != string.end(); ++at) {
      const auto next = std::ranges::find_if(at, string.end(), &Symbol::is_terminal);
      if (at->is_guard() && next != string.end() && grammar.guards[at->guard()].forbidden.contains(next->terminal()))
        allowed = false;
    }
    std::erase_if(string, [](Symbol symbol) { return symbol.is_guard(); });
    if (allowed) sentences.insert(string);
  }
  return sentences;
}

/// Ends about half of the alternatives that cannot be empty with a guard against one terminal.
void add_guards(Grammar& grammar, std::mt19937& random) {
  const RuleSet nullable = nullable_rules(grammar);
  for (const TerminalId terminal : grammar.terminals.ids())
    grammar.guards[grammar.guards.add({})].forbidden.insert(terminal);
  for (Rule& rule : grammar.rules)
    for (Alternative& each : rule.alternatives)
      if (!can_vanish(nullable, each.symbols) && random() % 2 == 0)
        each.symbols.insert(each.symbols.end() - 1,
                            GuardId{static_cast<std::uint32_t>(random() % grammar.guards.size())});
}

constexpr GreibachMethod methods[] = {GreibachMethod::automatic, GreibachMethod::substitution,
                                      GreibachMethod::left_corner};

TEST(Greibach, EveryDerivationGivesATreeOfTheAuthors) {
  std::mt19937 random(3);
  for (int round = 0; round < 150; ++round) {
    const std::string text = random_grammar(random);
    const Grammar written = grammar_of("g.cfg", text);
    for (const GreibachMethod method : methods) {
      const std::optional<Grammar> form = in_form(marked(written), method);
      if (!form) continue;
      EXPECT_EQ(guarded_language(*form, 3), derived_strings(written, 3)) << text;
      for (const Sequence& events : derived_strings(*form, 3)) ASSERT_TRUE(is_tree(written, *form, events)) << text;
    }
  }
}

TEST(Greibach, GuardsKeepTheirPlaceInTheInput) {
  std::mt19937 random(4);
  for (int round = 0; round < 150; ++round) {
    const std::string text = random_grammar(random);
    Grammar guarded = marked(grammar_of("g.cfg", text));
    if (find_components(unit_graph(guarded, nullable_rules(guarded))).has_cycle()) continue;
    add_guards(guarded, random);
    for (const GreibachMethod method : methods) {
      const std::optional<Grammar> form = in_form(guarded, method);
      if (!form) continue;
      EXPECT_EQ(guarded_language(*form, 4), guarded_language(guarded, 4)) << text;
    }
  }
}

TEST(Greibach, TheFormIsTheGrammarThatTheStepPrints) {
  std::mt19937 random(5);
  for (int round = 0; round < 100; ++round) {
    const WrittenGrammar written = grammar_of("g.cfg", random_grammar(random));
    Diagnostics diagnostics;
    const Grammar form = to_form(written, Form::gnf, diagnostics);
    const bool mergeable =
        find_components(unit_graph(written, nullable_rules(written))).members.size() < written.rules.size();
    if (mergeable && size_of(form) > 5000) continue;
    EXPECT_EQ(productions(form), productions(after(written, "gnf")));
    EXPECT_EQ(productions(to_form(written, Form::weak_gnf, diagnostics)), productions(after(written, "weak-gnf")));
  }
}

} // namespace
} // namespace pdagen::test
