#ifndef PDAGEN_DETAIL_BUDGET_HPP
#define PDAGEN_DETAIL_BUDGET_HPP

#include "../options.hpp"
#include "unwinder.hpp"

namespace pdagen::detail {

/// A place in the input: so many tokens from its start if `tokens` is set, and otherwise an offset.
struct Place {
  Index offset = 0, tokens = none;
};

/// What one parse may still spend, and how far it has come. Code that must be fast tells that only when it ends.
class Budget {
public:
  explicit Budget(const Options& options) : steps_(options.max_steps), memory_(options.max_memory) {}

  void step() {
    if (PDAGEN_UNLIKELY(steps_-- == 0)) stop(out_of_steps);
  }
  void step(std::size_t count) {
    if (count > steps_) stop(out_of_steps);
    steps_ -= count;
  }
  void grant(std::size_t steps) { steps_ += steps; }
  void limit_steps(std::size_t steps) { steps_ = steps; }
  std::size_t memory_left() const { return memory_; }
  void borrow(std::size_t bytes) {
    if (bytes > memory_) stop("the limit on memory was reached");
    memory_ -= bytes;
  }
  void give_back(std::size_t bytes) {
    memory_ = bytes < Options::unlimited - memory_ ? memory_ + bytes : Options::unlimited;
  }

  /// Ends the innermost `attempt`.
  [[noreturn]] void stop(const char* message) { unwinder_.stop(message); }
  /// Runs `work`, and returns the message with which it was stopped, or null.
  template <class Work> const char* attempt(const Work& work) { return unwinder_.attempt(work); }
  Unwinder& unwinder() { return unwinder_; }

  Place place() const { return place_; }
  void reach_offset(Index offset) { place_ = {offset, none}; }
  /// Of searches that follow each other, the furthest counts.
  void reach_token(Index tokens) {
    if (place_.tokens == none || place_.tokens < tokens) place_.tokens = tokens;
  }

private:
  static constexpr const char* out_of_steps = "the limit on steps was reached";

  std::size_t steps_, memory_;
  Place place_;
  Unwinder unwinder_;
};

/// Put one after each local that a stop may pass, if its destructor does more than free Buffers: see "Note: stopping".
template <class T> class DestroyOnStop : Cleanup {
public:
  DestroyOnStop(Budget& budget, T& local) : Cleanup(budget.unwinder(), destroy), local_(local) {}

private:
  static void destroy(Cleanup& cleanup) { static_cast<DestroyOnStop&>(cleanup).local_.~T(); }

  T& local_;
};

} // namespace pdagen::detail

#endif
