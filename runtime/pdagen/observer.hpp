#ifndef PDAGEN_OBSERVER_HPP
#define PDAGEN_OBSERVER_HPP

#include <cstddef>
#include <string_view>
#include <vector>

namespace pdagen {

/// One step of the pushdown automaton, with its state before the action. Names are those of the grammar that it runs.
struct Step {
  enum class Action { expand, match, backtrack, accept, reject };
  std::size_t number = 0; ///< From 1.
  Action action = Action::expand;
  std::size_t position = 0;    ///< How many tokens have been matched.
  std::string_view rule;       ///< For `expand`.
  std::size_t alternative = 0; ///< For `expand`, from 1.
  std::size_t to = 0;          ///< For `backtrack`, the `expand` step whose choice is taken up again.
  /// A dead end that is known from an earlier try, or a step of a phrase that is recalled and not searched for.
  bool remembered = false;
};

/// The automaton's stack. It is valid only during the call that it is passed to.
class StackView {
public:
  /// At most `most` symbols, the top first.
  virtual std::vector<std::string_view> symbols(std::size_t most = ~std::size_t{0}) const = 0;

protected:
  ~StackView() = default;
};

/// Watches a parse: see `Options::observer`.
class Observer {
public:
  virtual ~Observer() = default;
  virtual void step(const Step& step, const StackView& stack) = 0;
};

} // namespace pdagen

#endif
