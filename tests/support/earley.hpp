#pragma once

// Grammars by their definitions. This shares no code with the product, so that it can judge it.

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace pdagen::test {

/// Each symbol is one character. It is a rule if it is a key, and otherwise a terminal.
using PlainRules = std::map<char, std::vector<std::string>>;

/// Earley's recogniser, fed a terminal at a time.
class Earley {
public:
  /// Recognises what the symbols of `start` derive.
  Earley(const PlainRules& rules, const std::string& start);

  /// Goes on with a terminal if some sentence does, and tells whether one does.
  bool take(char terminal);
  bool accepts() const;
  /// The terminals that `take` would take.
  std::set<char> expected() const;

  /// Forgets what has been taken, and takes as much of the text as it can. Returns how much that is.
  std::size_t read(std::string_view text);
  bool accepts(std::string_view text) { return read(text) == text.size() && accepts(); }

private:
  struct Item {
    std::size_t production, dot, origin;
    auto operator<=>(const Item&) const = default;
  };
  /// The symbol after the dot, or 0.
  char next(const Item& item) const { return productions_[item.production].second[item.dot]; }
  void add_column(std::vector<Item> pending);

  std::vector<std::pair<char, std::string>> productions_; // The first is the start.
  std::set<char> rules_, nullable_;
  std::vector<std::set<Item>> chart_;
};

} // namespace pdagen::test
