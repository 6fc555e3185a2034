#ifndef PDAGEN_DETAIL_OBSERVE_HPP
#define PDAGEN_DETAIL_OBSERVE_HPP

#include "../function_ref.hpp"
#include "../lex/token_reader.hpp"
#include "tracer.hpp"

namespace pdagen::detail {

/// The sink that shows how a pass cuts the text.
struct CutWatcher {
  static constexpr bool listens = true, rewinds = false;
  FunctionRef<void(Piece)> visit;

  void token(Index token, Index begin, Index end) const { visit({token, begin, end, {}}); }
  void reduce(const Reduction& /*reduction*/, Index /*marker*/) {}
};

/// The tokens up to the end of input or the first bad text. Soft ones give way as in `cut`, as far as that goes.
PDAGEN_COLD inline Buffer<Piece> read_pieces(const TokenSource& source, const Buffer<Piece>& cut, Budget& budget) {
  TokenReader reader(source);
  DestroyOnStop reader_cleanup(budget, reader);
  Buffer<Piece> pieces(budget);
  for (;; reader.next()) {
    const auto is_wanted = [&](const Piece& wanted) {
      return reader.piece().token == wanted.token && reader.piece().begin == wanted.begin;
    };
    while (pieces.size() < cut.size() && !is_wanted(cut[pieces.size()]) && reader.at_soft() && reader.give_way())
      continue;
    budget.reach_offset(reader.piece().begin);
    pieces.push(reader.piece());
    if (reader.piece().token >= source.scanner_tables.terminal_count) return pieces;
  }
}

/// Shows the options' observer a search of these tokens. That stands apart from the parse proper, so that no fast path
/// has to ask whether it is watched. Tells whether that search accepted.
PDAGEN_COLD inline bool observe(const Tables& tables, const TokenSource& source, const Buffer<Piece>& pieces,
                                Budget& budget, const Options& options) {
  Tape tape(tables, {source.text, source.scanner_tables, pieces.begin()}, open_feed<TapeLexer>, budget);
  DestroyOnStop tape_cleanup(budget, tape);
  Buffer<Record> tokens(budget);
  for (const Piece& piece : pieces)
    if (piece.token != tables.end_token()) tokens.push({piece.token, piece.begin, piece.end});

  const ObservedRun run(tables, source.text, {tokens.begin(), tokens.size()});
  options.observer->begin(run);
  bool accepted = false;
  const char* const limit = budget.attempt([&] {
    Search search(tables, tape, budget, Tracer(tables, tape, budget, *options.observer), options.observe_with_memo);
    accepted = search.run();
  });
  options.observer->end();
  if (limit != nullptr) budget.stop(limit);
  budget.limit_steps(Options::unlimited);
  return accepted;
}

} // namespace pdagen::detail

#endif
