#ifndef PDAGEN_DETAIL_SCRIPT_HPP
#define PDAGEN_DETAIL_SCRIPT_HPP

#include "quick_search.hpp"
#include "search.hpp"

#include <optional>

namespace pdagen::detail {

/// The productions to take, in order, at the decisions that only a search can settle.
using Script = Buffer<Index>;

/// The script of the preferred parse, if the tokens are a sentence. The quick search nearly always tells.
PDAGEN_NOINLINE inline std::optional<Script> find_script(const Tables& tables, Tape& tape, Budget& budget) {
  if (tape.is_hopeless()) return std::nullopt;
  {
    QuickSearch quick(tables, tape, budget);
    DestroyOnStop quick_cleanup(budget, quick);
    const QuickSearch::Verdict verdict = quick.run();
    if (verdict == QuickSearch::Verdict::accepted) return quick.script();
    if (verdict == QuickSearch::Verdict::rejected) return std::nullopt;
  }
  Search search(tables, tape, budget);
  DestroyOnStop search_cleanup(budget, search);
  if (!search.run()) return std::nullopt;
  return search.script();
}

} // namespace pdagen::detail

#endif
