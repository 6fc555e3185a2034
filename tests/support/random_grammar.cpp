#include "tests/support/random_grammar.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <random>

namespace pdagen::test {
namespace {

std::vector<std::string> short_texts() {
  std::vector<std::string> texts{""};
  for (std::size_t i = 0; texts[i].size() < 4; ++i)
    for (const char letter : {'a', 'b', 'c'}) texts.push_back(texts[i] + letter);
  return texts;
}

// It uses no distribution of the standard library, since those differ between libraries.
class Inventor {
public:
  Inventor(std::mt19937& random, bool native) : random_(random), native_(native), terminals_(2 + below(2)) {}

  RandomGrammar run() && {
    made_.file = native_ ? "g.pdg" : "g.cfg";
    if (!native_) made_.source = "%symbols words\n";
    for (std::size_t i = 0, count = 1 + below(native_ ? 3 : 4); i < count; ++i) name_rule(static_cast<char>('A' + i));
    for (const auto& [rule, name] : names_) {
      const std::string body = alternatives(rule, 1 + below(native_ ? 3 : 4), 0);
      made_.source += (made_.without_single_node.contains(rule) ? "?" : "") + name;
      made_.source += native_ ? " :" + body + " ;\n" : " ->" + body + "\n";
    }
    return std::move(made_);
  }

private:
  std::size_t below(std::size_t bound) { return random_() % bound; }

  // The names are those that a transform would like to give to its own rules.
  void name_rule(char rule) {
    constexpr const char *textbook[] = {"S", "S'", "A", "S''"}, *native[] = {"s", "s_tail", "t", "s_rest"};
    const std::size_t shape = native_ ? below(4) : 0;
    if (shape == 2) made_.without_node.insert(rule);
    if (shape == 3) made_.without_single_node.insert(rule);
    names_[rule] = std::string(shape == 2 ? "_" : "") + (native_ ? native : textbook)[rule - 'A'];
    made_.letters[names_[rule]] = rule;
  }

  std::string alternatives(char rule, std::size_t count, int depth) {
    constexpr std::size_t lengths[] = {0, 1, 1, 2, 2, 2, 3, 3, 4};
    std::string text;
    for (std::vector<std::string>& known = made_.rules[rule]; count-- > 0;) {
      std::string symbols, spelt;
      for (std::size_t length = lengths[below(depth == 0 ? 9 : 5)]; length-- > 0;) symbols += item(spelt += ' ', depth);
      if (std::ranges::count(known, symbols) != 0) continue;
      text += (known.empty() ? "" : " |") + (!symbols.empty() ? spelt : native_ ? " %empty" : " ε");
      known.push_back(symbols);
    }
    return text;
  }

  char item(std::string& text, int depth) {
    const char symbol = native_ && depth < 2 && next_helper_ < 'U' && below(8) == 0 ? group(text, depth) : atom(text);
    if (!native_ || next_helper_ >= 'Z' || below(4) != 0) return symbol;
    const char rule = helper(), sign = "?*+"[below(3)];
    const std::string once(1, symbol);
    made_.rules[rule] = {sign == '?' ? once : once + rule, sign == '+' ? once : ""};
    text += sign;
    return rule;
  }

  char group(std::string& text, int depth) {
    const char rule = helper();
    text += "(" + alternatives(rule, 1 + below(2), depth + 1) + " )";
    return rule;
  }

  char atom(std::string& text) {
    const std::size_t choice = below(terminals_ + names_.size());
    const auto symbol = static_cast<char>(choice < terminals_ ? 'a' + choice : 'A' + choice - terminals_);
    text += choice < terminals_ ? std::string{'\'', symbol, '\''} : names_[symbol];
    return symbol;
  }

  char helper() { return *made_.without_node.insert(next_helper_++).first; }

  std::mt19937& random_;
  bool native_;
  std::size_t terminals_;
  std::map<char, std::string> names_;
  char next_helper_ = 'E';
  RandomGrammar made_;
};

} // namespace

RandomGrammar random_grammar(unsigned seed) {
  for (std::mt19937 random(seed);;) {
    RandomGrammar grammar = Inventor(random, seed % 2 == 1).run();
    Earley earley(grammar.rules, "A");
    int sentences = 0;
    for (const std::string& text : short_texts())
      if (earley.accepts(text) && ++sentences == 3) return grammar;
  }
}

std::vector<unsigned> seeds(unsigned count) {
  const char* wanted = std::getenv("PDAGEN_TEST_SEEDS");
  std::vector<unsigned> all(wanted != nullptr ? std::stoul(wanted) : count);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

std::set<std::string> texts_for(const RandomGrammar& grammar, unsigned seed) {
  const std::vector<std::string> all_short = short_texts();
  std::set<std::string> texts(all_short.begin(), all_short.end());
  std::mt19937 random(seed);
  for (int walk = 0; walk < 4; ++walk) {
    Earley earley(grammar.rules, "A");
    std::string text;
    for (std::set<char> next; text.size() < 10 && !(next = earley.expected()).empty();) {
      text += *std::next(next.begin(), static_cast<int>(random() % next.size()));
      earley.take(text.back());
      if (earley.accepts()) texts.insert(text);
    }
    texts.insert({text, text + "abc"[random() % 3]});
  }
  return texts;
}

} // namespace pdagen::test
