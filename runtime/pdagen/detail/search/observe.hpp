#ifndef PDAGEN_DETAIL_OBSERVE_HPP
#define PDAGEN_DETAIL_OBSERVE_HPP

#include "../lex/inputs.hpp"
#include "tracer.hpp"

namespace pdagen::detail {

/// Shows the options' observer a search of the whole input. That stands apart from the parse proper, so that no
/// fast path has to ask whether it is watched. Tells whether that search accepted.
PDAGEN_COLD inline bool observe(const Tables& tables, const TokenSource& source, Budget& budget,
                                const Options& options) {
  PieceReader reader(source);
  DestroyOnStop reader_cleanup(budget, reader);
  Buffer<Index> tape(budget);
  Buffer<Record> tokens(budget);
  do {
    const Piece piece = reader.next();
    budget.reach_offset(piece.begin);
    tape.push(piece.token);
    if (piece.token != tables.end_token()) tokens.push({piece.token, piece.begin, piece.end});
  } while (tape.back() < tables.end_token());

  const ObservedRun run(tables, source.text, {tokens.begin(), tokens.size()});
  options.observer->begin(run);
  bool accepted = false;
  const char* const limit = budget.attempt([&] {
    const Slice<Index> all(tape.begin(), tape.size());
    Search search(tables, all, budget, Tracer(tables, all, budget, *options.observer), options.observe_with_memo);
    DestroyOnStop search_cleanup(budget, search);
    accepted = search.run();
  });
  options.observer->end();
  if (limit != nullptr) budget.stop(limit);
  budget.lift_step_limit();
  return accepted;
}

} // namespace pdagen::detail

#endif
