// Random operator grammars, against the automaton that Bison reports for them.

#include "tests/sandbox/sandbox.hpp"
#include "tests/support/grammars.hpp"
#include "tests/support/random_grammar.hpp"

#include <fmt/format.h>
#include <pdagen/format.hpp>
#include <pugixml.hpp>

#include <random>

namespace pdagen::test {
namespace {

/// Capitals are rules. `n` and `m` are operands, and other signs operators or brackets.
PlainRules random_operator_rules(std::mt19937& random) {
  constexpr std::array shapes{"xox", "xox", "xox", "ox", "xo", "xoxox", "(x)", "nox", "m", "xx"};
  const std::string names = std::string("AABC").substr(0, 2 + random() % 3);
  PlainRules rules;
  for (const char name : names.substr(1)) {
    for (auto count = 1 + random() % 3; count-- > 0;) {
      std::string body = shapes[random() % shapes.size()];
      for (char& c : body) c = c == 'x' ? names[random() % names.size()] : c == 'o' ? "+*-!?"[random() % 5] : c;
      if (std::ranges::count(rules[name], body) == 0) rules[name].push_back(body);
    }
  }
  for (const char name : names.substr(2))
    if (std::ranges::none_of(rules['A'], [&](const std::string& body) { return body.find(name) != std::string::npos; }))
      rules['A'].emplace_back(1, name);
  rules['A'].emplace_back("n");
  return rules;
}

std::string bison_file(const PlainRules& rules, std::mt19937& random) {
  std::string signs = "+*-!?n", text;
  std::ranges::shuffle(signs, random);
  for (const char sign : signs)
    text += fmt::format("%{} '{}'\n", std::array{"left", "left", "right", "right", "nonassoc"}[random() % 5], sign);
  text += "%%\n";
  for (const auto& [name, bodies] : rules)
    for (const std::string& body : bodies) {
      text += fmt::format("{} :", name);
      for (const char c : body) text += rules.contains(c) ? fmt::format(" {}", c) : fmt::format(" '{}'", c);
      text += random() % 5 == 0 ? fmt::format(" %prec '{}' ;\n", signs[random() % signs.size()]) : " ;\n";
    }
  return text;
}

std::string derived(const PlainRules& rules, char symbol, int depth, std::mt19937& random) {
  if (!rules.contains(symbol)) return {symbol};
  if (depth < -3 || (depth <= 0 && symbol == 'A')) return "n";
  std::string text;
  for (const char each : rules.at(symbol)[random() % rules.at(symbol).size()])
    text += derived(rules, each, depth - 1, random);
  return text;
}

class BisonAutomaton {
public:
  explicit BisonAutomaton(const std::string& report) {
    document_.load_string(report.c_str());
    for (const pugi::xml_node rule : document_.first_child().child("grammar").child("rules")) rules_.push_back(rule);
    for (const pugi::xml_node state : document_.first_child().child("automaton"))
      states_.push_back(state.child("actions"));
  }

  /// As an S-expression, or nothing.
  std::string tree_of(const std::string& text) const {
    std::vector<unsigned> stack{0};
    std::vector<std::string> trees;
    for (std::size_t at = 0;;) {
      const std::string token = at < text.size() ? fmt::format("'{}'", text[at]) : "$end";
      const pugi::xml_node state = states_[stack.back()];
      if (state.child("errors").find_child_by_attribute("symbol", token.c_str())) return "";
      if (const auto next = transition(state, token)) {
        if (at == text.size()) return trees[0];
        stack.push_back(*next);
        trees.push_back(fmt::format("\"{}\"", text[at++]));
        continue;
      }
      const pugi::xml_node reduction = state.child("reductions").find_child([&](pugi::xml_node each) {
        const std::string symbol = each.attribute("symbol").value();
        return each.attribute("enabled").as_bool() && (symbol == token || symbol == "$default");
      });
      if (!reduction) return "";
      const pugi::xml_node rule = rules_[reduction.attribute("rule").as_uint()];
      const auto length = std::distance(rule.child("rhs").begin(), rule.child("rhs").end());
      const std::string tree =
          fmt::format("({} {})", rule.child_value("lhs"), fmt::join(trees.end() - length, trees.end(), " "));
      trees.erase(trees.end() - length, trees.end());
      stack.erase(stack.end() - length, stack.end());
      trees.push_back(tree);
      stack.push_back(*transition(states_[stack.back()], rule.child_value("lhs")));
    }
  }

private:
  static std::optional<unsigned> transition(pugi::xml_node state, const std::string& symbol) {
    const pugi::xml_node found = state.child("transitions").find_child_by_attribute("symbol", symbol.c_str());
    return found ? std::optional(found.attribute("state").as_uint()) : std::nullopt;
  }

  pugi::xml_document document_;
  std::vector<pugi::xml_node> rules_, states_;
};

using BesideBison = Sandbox;

TEST_F(BesideBison, WhatItAcceptsHasItsTreeOrAWarning) {
  unsigned tried = 0, warned = 0;
  for (const unsigned seed : seeds(250)) {
    std::mt19937 random(seed);
    const PlainRules rules = random_operator_rules(random);
    const GrammarFile file{"g.y", bison_file(rules, random)};
    write(file.name, file.source);
    if (run("bison -Dlr.type=ielr -Werror --xml=g.xml g.y").status != 0) continue;
    ++tried;
    const BisonAutomaton bison(read("g.xml"));
    tool::Diagnostics diagnostics;
    tool::with_precedence(file.read(), diagnostics);
    const bool may_differ = std::ranges::any_of(diagnostics.all(), [](const tool::Diagnostic& each) {
      return each.message.find("may differ from Bison's") != std::string::npos;
    });
    warned += may_differ ? 1 : 0;
    for (const tool::Form form : {tool::Form::ll, tool::Form::gnf}) {
      const tool::LoadedParser parser = file.load(form);
      for (int i = 0; i < 60; ++i) {
        const std::string text = derived(rules, 'A', 1 + i % 4, random), wanted = bison.tree_of(text);
        const auto tree = parser.parse_tree(text);
        const std::string got = tree ? to_sexpr(tree->root()) : "";
        if (may_differ && (!got.empty() || wanted.empty())) continue;
        ASSERT_EQ(got, wanted) << text << " in form " << name_of(form) << " of seed " << seed << '\n' << file.source;
      }
    }
  }
  EXPECT_GT(tried, 60U);
  EXPECT_LT(warned, tried / 5);
}

} // namespace
} // namespace pdagen::test
