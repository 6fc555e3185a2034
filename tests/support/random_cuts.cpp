#include "tests/support/random_cuts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <random>

namespace pdagen::test {
namespace {

/// A pattern here is one word, or `[...]+`.
std::size_t match_length(const std::string& pattern, std::string_view text) {
  if (pattern[0] != '[') return text.starts_with(pattern) ? pattern.size() : 0;
  return std::min(text.find_first_not_of(pattern.substr(1, pattern.size() - 3)), text.size());
}

std::string escaped_pattern(const std::string& pattern) {
  std::string text;
  for (const char c : pattern) text += c == '\n' ? "\\n" : std::string{c};
  return text;
}

class EveryCut {
public:
  EveryCut(const SoftGrammar& grammar, const std::string& text) : grammar_(grammar), text_(text) {}

  CutVerdict run() && {
    cut_from(0, false);
    return std::move(verdict_);
  }

  std::optional<std::size_t> longest_prefix() && {
    judges_prefixes_ = true;
    cut_from(0, false);
    return longest_;
  }

private:
  void cut_from(std::size_t at, bool skipped, std::size_t last_end = 0) {
    std::string names;
    for (const auto& token : cut_) names += token.first;
    if (!grammar_.has_conditions && Earley(grammar_.rules, "a").read(names) != names.size()) return;
    if (judges_prefixes_ && longest_ < last_end && judge(skipped)) longest_ = last_end;
    if (at == text_.size()) return static_cast<void>(judge(skipped));
    for (std::string gone;;) {
      const SoftGrammar::Token* winner = nullptr;
      std::size_t length = 0;
      for (const SoftGrammar::Token& token : grammar_.tokens)
        if (const std::size_t own = match_length(token.pattern, std::string_view(text_).substr(at));
            own > length && gone.find(token.name) == std::string::npos)
          winner = &token, length = own;
      if (winner != nullptr && winner->name == 'S') return cut_from(at + length, true, last_end);
      verdict_.furthest = std::max(verdict_.furthest, at);
      if (winner == nullptr) return;
      cut_.emplace_back(winner->name, at);
      skipped_.push_back(skipped);
      cut_from(at + length, false, at + length);
      cut_.pop_back();
      skipped_.pop_back();
      if (!winner->soft) return;
      gone += winner->name;
    }
  }

  bool judge(bool skipped) {
    verdict_.furthest = text_.size();
    skipped_.push_back(skipped);
    known_.clear();
    const std::uint64_t found = trees("a", 0, cut_.size());
    skipped_.pop_back();
    verdict_.trees += found;
    if (found != 0) verdict_.sentences.insert(cut_);
    return found != 0;
  }

  bool holds(const SoftGrammar::Condition& condition, std::size_t at) const {
    const auto names = [&](char name) { return condition.names.find(name) != std::string::npos; };
    return ((at < cut_.size() && names(cut_[at].first)) || (skipped_[at] && names('S'))) != condition.negated;
  }

  /// The rest is asked first, and a left-recursive alternative has a token in its rest, so this ends.
  std::uint64_t trees(const std::string& symbols, std::size_t from, std::size_t to) {
    if (symbols.empty()) return from == to ? 1 : 0;
    const char head = symbols[0];
    const std::string rest = symbols.substr(1);
    if (head <= '9') return holds(grammar_.conditions[head - '0'], from) ? trees(rest, from, to) : 0;
    if (head <= 'Z') return from < to && cut_[from].first == head ? trees(rest, from + 1, to) : 0;
    if (const auto known = known_.find({symbols, from, to}); known != known_.end()) return known->second;
    std::uint64_t sum = 0;
    for (std::size_t middle = from; middle <= to; ++middle)
      if (const std::uint64_t after = trees(rest, middle, to); after != 0)
        for (const std::string& alternative : grammar_.rules.at(head)) sum += after * trees(alternative, from, middle);
    return known_[{symbols, from, to}] = sum;
  }

  const SoftGrammar& grammar_;
  const std::string& text_;
  Cut cut_;
  std::vector<bool> skipped_; // Before each token.
  std::map<std::tuple<std::string, std::size_t, std::size_t>, std::uint64_t> known_;
  CutVerdict verdict_;
  bool judges_prefixes_ = false;
  std::optional<std::size_t> longest_;
};

std::string source_of(const SoftGrammar& grammar) {
  std::string text;
  for (const auto& [name, pattern, soft] : grammar.tokens) {
    text += fmt::format("%{} {} /{}/;\n", name == 'S' ? "skip" : "token", name, escaped_pattern(pattern));
    if (soft) text += fmt::format("%soft {};\n", name);
  }
  for (const auto& [name, alternatives] : grammar.rules) {
    text += name;
    for (const std::string& alternative : alternatives) {
      text += &alternative == &alternatives[0] ? " :" : " |";
      for (const char symbol : alternative) {
        if (symbol > '9') {
          text += {' ', symbol};
          continue;
        }
        const auto& [negated, names] = grammar.conditions[symbol - '0'];
        text += fmt::format(" {}({} | {})", negated ? '!' : '&', names.front(), names.back());
      }
    }
    text += " ;\n";
  }
  return text;
}

} // namespace

SoftGrammar random_soft_grammar(unsigned seed) {
  std::mt19937 random(seed);
  SoftGrammar grammar{.has_conditions = seed % 2 == 1};
  std::vector<std::string> patterns{"a", "b", "ab", "aa", ",,", "a,", "[a]+", "[a, ]+", "\n"};
  std::ranges::shuffle(patterns, random);
  patterns.resize(3);
  patterns.insert(patterns.end(), {",", "[ab]+"});
  for (char name = 'A'; const std::string& pattern : patterns)
    grammar.tokens.push_back({name++, pattern, random() % 3 != 0});
  grammar.tokens.push_back({'S', random() % 2 == 0 ? "[ \n]+" : " ", false});
  for (int i = 0; i < 3; ++i) {
    const char first = "ABCDESS"[random() % 7];
    grammar.conditions.push_back({random() % 3 != 0, {first, random() % 2 == 0 ? first : "ABCDES"[random() % 6]}});
  }
  const auto token = [&] { return std::string{static_cast<char>('A' + random() % 5)}; };
  const auto condition = [&] {
    return grammar.has_conditions && random() % 4 == 0 ? std::string{static_cast<char>('0' + random() % 3)} : "";
  };
  for (const char name : {'a', 'b', 'c'}) {
    std::vector<std::string>& alternatives = grammar.rules[name];
    const auto symbol = [&] {
      return name == 'c' || random() % 2 == 0 ? token() : std::string{static_cast<char>(name + 1)};
    };
    const bool can_vanish = name != 'a' && random() % 3 == 0;
    alternatives.push_back(can_vanish ? condition() : condition() + token() + condition());
    for (auto count = 1 + random() % 3; count-- > 0;) {
      const auto shape = random() % 4;
      std::string body = shape == 0 ? (can_vanish ? "" : condition()) + name + condition() : condition();
      body += token() + condition();
      if (random() % 2 == 0) body += symbol() + condition();
      alternatives.push_back(shape == 1 ? body + name : body);
    }
  }
  grammar.rules['a'].push_back("b" + condition() + "c");
  grammar.rules['a'].push_back("a" + token() + "b");
  // Once `a` can be empty, a condition before its own recursion is refused.
  for (std::string& alternative : grammar.rules['a'])
    if (alternative[0] <= '9' && alternative[1] == 'a') alternative.erase(0, 1);
  grammar.source = source_of(grammar);
  return grammar;
}

std::optional<std::size_t> end_of_longest_prefix(const SoftGrammar& grammar, const std::string& text) {
  return EveryCut(grammar, text).longest_prefix();
}

CutVerdict judge_every_cut(const SoftGrammar& grammar, const std::string& text) {
  return EveryCut(grammar, text).run();
}

} // namespace pdagen::test
