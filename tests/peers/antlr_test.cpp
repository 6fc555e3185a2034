// Random ANTLR grammars, against plain backtracking in the order that ANTLR's manual gives.

#include "frontend/print.hpp"
#include "tests/support/grammars.hpp"
#include "tests/support/random_grammar.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <pdagen/format.hpp>

#include <functional>
#include <random>

namespace pdagen::test {
namespace {

/// `x`, `y` and `z` are tokens, and `a` to `d` rules.
struct Element {
  char symbol;
  std::string suffix;
};
struct Choice {
  std::vector<Element> elements;
  bool groups_right = false;
};
using Choices = std::vector<Choice>;

bool is_rule(char symbol) { return symbol < 'x'; }

/// Only `d` is left-recursive, and no round of a loop can be empty.
std::vector<Choices> random_rules(std::mt19937& random) {
  constexpr std::array suffixes{"", "", "", "", "", "?", "*", "+", "??", "*?", "+?"};
  const auto token = [&] { return static_cast<char>('x' + random() % 3); };
  std::vector<Choices> rules(4);
  for (unsigned rule = 0; rule < 3; ++rule) {
    for (auto count = 1 + random() % 3; count-- > 0;) {
      const bool repeats = !rules[rule].empty() && random() % 2 == 0;
      Choice choice = repeats ? rules[rule].back() : Choice{};
      if (!choice.elements.empty() && random() % 2 == 0) choice.elements.pop_back();
      for (auto length = random() % 3; length-- > 0;) {
        const char symbol = random() % 2 == 0 ? token() : static_cast<char>('b' + rule + random() % (3 - rule));
        choice.elements.push_back(
            {symbol, is_rule(symbol) && symbol != 'd' ? "" : suffixes[random() % suffixes.size()]});
      }
      if (random() % 8 == 0) choice.elements.insert(choice.elements.end(), {{token()}, {'a'}});
      rules[rule].push_back(std::move(choice));
    }
  }
  for (auto count = random() % 5; count-- > 0;) {
    Choice& choice = rules[3].emplace_back();
    for (const char c : std::string_view(std::array{"dod", "dod", "od", "do", "dodod", "oo"}[random() % 6]))
      choice.elements.push_back({c == 'o' ? token() : c});
    choice.groups_right = choice.elements.size() > 2 && random() % 3 == 0;
  }
  rules[3].insert(rules[3].begin() + std::ptrdiff_t(random() % (rules[3].size() + 1)), Choice{{Element{'x'}}});
  return rules;
}

std::string antlr_file(const std::vector<Choices>& rules) {
  std::string text = "grammar G;\n";
  for (char name = 'a'; const Choices& choices : rules) {
    text += name++;
    for (const Choice& choice : choices) {
      text += fmt::format(" {}{}", &choice == &choices[0] ? ':' : '|', choice.groups_right ? " <assoc=right>" : "");
      for (const auto& [symbol, suffix] : choice.elements)
        text += (is_rule(symbol) ? fmt::format(" {}", symbol) : fmt::format(" '{}'", symbol)) + suffix;
    }
    text += " ;\n";
  }
  return text + "X : 'x' ; Y : 'y' ; Z : 'z' ;\n";
}

class OrderedBacktracking {
public:
  OrderedBacktracking(const std::vector<Choices>& rules, std::string text) : rules_(rules), text_(std::move(text)) {}

  /// As an S-expression, or nothing.
  std::string tree() {
    std::string found;
    phrase('a', any_operator, 0, [&](std::size_t end, const std::string& tree) {
      if (end == text_.size()) found = tree.substr(1);
      return end == text_.size();
    });
    return found;
  }
  bool gave_up() const { return steps_ > most_steps; }

private:
  using Then = std::function<bool(std::size_t end, const std::string& trees)>;
  static constexpr std::size_t any_operator = 99, most_steps = 20'000;

  /// It may go on with the operators of the alternatives before `limit`.
  bool phrase(char symbol, std::size_t limit, std::size_t at, const Then& then) {
    if (++steps_ > most_steps) return false;
    if (!is_rule(symbol))
      return at < text_.size() && text_[at] == symbol && then(at + 1, fmt::format(" \"{}\"", symbol));
    const Choices& choices = rules_[symbol - 'a'];
    for (std::size_t i = 0; i < choices.size(); ++i)
      if (!continues(symbol, choices[i]) && alternative(symbol, i, limit, at, "", then)) return true;
    return false;
  }

  static bool continues(char rule, const Choice& choice) {
    return !choice.elements.empty() && choice.elements[0].symbol == rule;
  }

  bool alternative(char rule, std::size_t number, std::size_t limit, std::size_t at, const std::string& left,
                   const Then& then) {
    const Choices& choices = rules_[rule - 'a'];
    return rest(rule, number, left.empty() ? 0 : 1, at, left, [&](std::size_t end, const std::string& children) {
      const std::string tree = fmt::format(" ({}{})", rule, children);
      for (const bool infix : {true, false})
        for (std::size_t i = 0; i < std::min(limit, choices.size()); ++i)
          if (continues(rule, choices[i]) && (choices[i].elements.back().symbol == rule) == infix &&
              alternative(rule, i, limit, end, tree, then))
            return true;
      return then(end, tree);
    });
  }

  bool rest(char rule, std::size_t number, std::size_t next, std::size_t at, const std::string& trees,
            const Then& then) {
    const Choice& choice = rules_[rule - 'a'][number];
    if (next == choice.elements.size()) return then(at, trees);
    const auto& [symbol, suffix] = choice.elements[next];
    const bool is_operand = symbol == rule && next + 1 == choice.elements.size();
    const std::size_t limit = is_operand ? number + (choice.groups_right ? 1 : 0) : any_operator;
    return repeated(symbol, suffix, limit, at, trees, [&](std::size_t end, const std::string& more) {
      return rest(rule, number, next + 1, end, more, then);
    });
  }

  bool repeated(char symbol, const std::string& suffix, std::size_t limit, std::size_t at, const std::string& trees,
                const Then& then) {
    const bool loops = suffix.find_first_of("*+") == 0, lazy = suffix.size() == 2;
    const bool may_stop = suffix.find_first_of("*?") == 0;
    const auto once_more = [&](std::size_t end, const std::string& tree) {
      return loops ? repeated(symbol, lazy ? "*?" : "*", limit, end, trees + tree, then) : then(end, trees + tree);
    };
    return (may_stop && lazy && then(at, trees)) || phrase(symbol, limit, at, once_more) ||
           (may_stop && !lazy && then(at, trees));
  }

  const std::vector<Choices>& rules_;
  std::string text_;
  std::size_t steps_ = 0;
};

TEST(BesideAntlr, TheFirstAlternativeThatLeadsToAParseWinsAlsoAfterImport) {
  unsigned compared = 0;
  for (const unsigned seed : seeds(600)) {
    std::mt19937 random(seed);
    const std::vector<Choices> rules = random_rules(random);
    const GrammarFile file{"G.g4", antlr_file(rules)};
    tool::Diagnostics diagnostics;
    try {
      tool::to_form(file.read(), tool::Form::ll, diagnostics);
    } catch (const tool::Fault&) {
      continue; // It has no sentences.
    }
    if (!diagnostics.all().empty()) continue;
    const std::array parsers{file.load(), native(print_native(file.read()).text).load()};
    for (int i = 0; i < 120; ++i) {
      std::string text(random() % 8, 'x');
      for (char& c : text) c = "xxyz"[random() % 4];
      OrderedBacktracking oracle(rules, text);
      const std::string wanted = oracle.tree();
      if (oracle.gave_up()) continue;
      compared += wanted.empty() ? 0 : 1;
      for (const tool::LoadedParser& parser : parsers) {
        const auto tree = parser.parse_tree(text);
        ASSERT_EQ(tree ? to_sexpr(tree->root()) : "", wanted) << text << " with seed " << seed << '\n' << file.source;
      }
    }
  }
  EXPECT_GT(compared, 3000U);
}

TEST(BesideAntlr, AChainOfRulesThatWouldEachReadTheNextTwiceGetsWarningsAndStaysLinear) {
  const auto chain_of = [](int levels) {
    std::string rules = fmt::format("grammar G; s : e0 EOF ; e{} : 'n' | 'f' e0 ;", levels);
    for (int i = 0; i < levels; ++i) rules += fmt::format("e{0} : e{1} '{0}' e{0} | e{1} ;", i, i + 1);
    return GrammarFile{"G.g4", rules};
  };
  for (const auto& [levels, warnings] : {std::pair(2, 0U), std::pair(9, 9U)}) {
    tool::Diagnostics diagnostics;
    tool::to_form(chain_of(levels).read(), tool::Form::ll, diagnostics);
    EXPECT_EQ(diagnostics.all().size(), warnings);
  }
  EXPECT_TRUE(chain_of(9).load().recognize("n0n8n3fn1n", {.max_steps = 0}));
}

} // namespace
} // namespace pdagen::test
