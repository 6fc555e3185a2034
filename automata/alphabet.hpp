#pragma once

#include "automata/dfa.hpp"
#include "automata/program.hpp"

#include <unordered_map>
#include <vector>

namespace pdagen::tool {

/// Sorts characters into symbols: classes that no pattern of a program tells apart. All of `\p{L}` is then a handful of
/// symbols, and UTF-8 comes in only when the automaton is complete.
class PatternAlphabet {
public:
  /// The symbol of the characters that no pattern takes, surrogates among them.
  static constexpr Index unused = 0;

  /// Characters from `first` up to the next stretch have one symbol.
  struct Stretch {
    char32_t first;
    Index symbol;
  };

  /// Throws LimitReached.
  explicit PatternAlphabet(const PatternProgram& program);

  Index size() const { return size_; }
  /// In order, from character 0 on.
  const std::vector<Stretch>& stretches() const { return stretches_; }
  Index symbol_of(char32_t character) const { return stretches_[stretch_of(character)].symbol; }
  /// The symbols that make up one of the program's sets.
  const std::vector<Index>& symbols_of(detail::TablePart set) const;

private:
  std::size_t stretch_of(char32_t character) const;
  std::vector<std::size_t> stretches_in(const PatternProgram& program, detail::TablePart set) const;
  void split_by(const std::vector<std::size_t>& members);
  void renumber();

  std::vector<Stretch> stretches_;
  std::unordered_map<Index, std::vector<Index>> symbols_of_set_; ///< By the set's first range.
  Index size_ = 1;
};

} // namespace pdagen::tool
