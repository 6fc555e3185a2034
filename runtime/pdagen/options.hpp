#ifndef PDAGEN_OPTIONS_HPP
#define PDAGEN_OPTIONS_HPP

#include "detail/version.hpp"

#include <cstddef>
#include <limits>

namespace pdagen {
inline namespace PDAGEN_VERSION_NAMESPACE {

class Observer;
class TreeMemory;

/// The last argument of every parsing function. Past a limit, the result has an error of kind `limit`.
struct Options {
  static constexpr std::size_t unlimited = (std::numeric_limits<std::size_t>::max)();

  /// Whether to go on after a syntax error. The result then has each error, and from `parse_tree` a tree.
  bool recover = false;
  /// After this many errors, recovery skips the rest of the input.
  std::size_t max_errors = 100;

  /// Steps of searching and of locating an error. The pass that needs no search is linear and is not counted.
  std::size_t max_steps = unlimited;
  /// Bytes of working memory and of the tree.
  std::size_t max_memory = unlimited;
  /// Bytes of call stack that descent code may use. Deeper phrases go to the pushdown machine, so this limits no input.
  std::size_t stack_bytes = std::size_t{64} << 10;

  /// Is shown each step of the backtracking automaton before the parse proper. `max_steps` then counts those steps.
  Observer* observer = nullptr;
  /// Whether the observed automaton remembers what it has tried. If not, it can take exponential time.
  bool observe_with_memo = true;

  /// Where `parse_tree` builds its tree, if that holds any memory. It serves one parse at a time.
  TreeMemory* tree_memory = nullptr;

  /// Whether the result lists the skips that have a name.
  bool keep_skipped = false;

  /// Whether to accept the longest prefix that is a sentence, whatever follows it. `Result::end` tells where that ends.
  bool prefix = false;

  // Private to pdagen.
  class Detail;
  Detail* detail = nullptr;
};

} // namespace PDAGEN_VERSION_NAMESPACE
} // namespace pdagen

#endif
