#ifndef PDAGEN_DETAIL_TAPE_HPP
#define PDAGEN_DETAIL_TAPE_HPP

#include "../key_table.hpp"
#include "../lex/token_reader.hpp"
#include "../parse/tables.hpp"

namespace pdagen::detail {

/// Note: the tape.
///
/// The tokens as the searches see them: runs, in which reading a token moves on by one. A run ends with the end of
/// input, with bad text, or with a soft token, which is a fork. No search reads a fork, since a cut rule comes first:
/// see "Note: cuts". That jumps to a run that begins with the same token, or to one that begins with what the token
/// gives way to. Each run is cut when it is first wanted, and runs that come to the same fork share all that follows.
class Tape {
public:
  /// One run, of a grammar whose guards ask only for tokens.
  Tape(const Tables& tables, Buffer<Index> tokens, Budget& budget)
      : tables_(tables), tokens_(std::move(tokens)), notes_(budget), forks_(budget), numbers_(budget),
        length_(tokens_.size()) {}

  /// It refers to the reader, and moves it.
  Tape(const Tables& tables, TokenReader& reader, std::size_t bytes, Budget& budget)
      : tables_(tables), reader_(&reader), tokens_(budget), notes_(budget), forks_(budget), numbers_(budget),
        length_(bytes / bytes_a_token) {
    add_run();
  }

  Index operator[](Index position) const { return tokens_[position]; }
  /// Valid until a guard is passed.
  const Index* tokens() const { return tokens_.begin(); }
  /// About how many tokens a parse reads.
  std::size_t length() const { return length_ < tokens_.size() ? tokens_.size() : length_; }
  /// Whether no cut can be a sentence, for all to see.
  bool is_hopeless() const { return forks_.empty() && tokens_[tokens_.size() - 1] == tables_.bad_token(); }

  /// Refines a prediction by the tokens after a position.
  PDAGEN_INLINE Index look_further(Index prediction, Index position) const {
    return tables_.look_further(
        prediction, [&] { return tokens_[tokens_[position] < tables_.end_token() ? ++position : position]; });
  }

  /// Where the automaton stands after a guard, or `none` if that fails.
  PDAGEN_INLINE Index after_guard(Index guard, Index position) {
    return tables_.may_stop(guard, tokens_[position]) ? after_doubtful_guard(guard, position) : position;
  }

  /// Tells the budget how far a search has come.
  void report(Index furthest, Budget& budget) const {
    if (notes_.empty()) return budget.reach_token(furthest);
    budget.reach_offset(notes_[furthest].begin);
  }

private:
  static constexpr std::size_t bytes_a_token = 3;

  struct Note {
    Index begin, skips;
    Index fork;
  };
  struct Fork {
    TokenReader::Place place;
    Index kept, given_way; ///< Where those runs begin.
  };
  static constexpr Index not_cut = none - 1;

  PDAGEN_NOINLINE Index after_doubtful_guard(Index guard, Index position) {
    const Note note = notes_.empty() ? Note{0, 0, none} : notes_[position];
    const GuardKind kind = tables_.guard(guard).kind;
    if (note.fork == none || (kind != GuardKind::keep && kind != GuardKind::give_way))
      return tables_.stops(guard, tokens_[position], note.skips) ? none : position;
    const auto run = kind == GuardKind::keep ? &Fork::kept : &Fork::given_way;
    if (forks_[note.fork].*run == not_cut) {
      reader_->go_to(forks_[note.fork].place);
      const bool exists = kind == GuardKind::keep || reader_->give_way();
      forks_[note.fork].*run = exists ? tokens_.size() : none;
      if (kind == GuardKind::keep) add_and_go_on();
      if (exists) add_run();
    }
    return forks_[note.fork].*run;
  }

  void add(const Piece& piece) {
    tokens_.push(piece.token);
    notes_.push({piece.begin, piece.skips, none});
  }
  void add_and_go_on() {
    add(reader_->piece());
    reader_->next();
  }

  void add_run() {
    while (reader_->piece().token < tables_.end_token() && !reader_->at_soft()) add_and_go_on();
    add(reader_->piece());
    if (reader_->at_soft()) notes_.back().fork = fork_here();
  }

  /// The identity is numbered two members at a time, so that the table needs only short keys.
  Index fork_here() {
    const TokenReader::Identity id = reader_->identity();
    const auto number = [&](Key key, Index fresh) { return numbers_.insert(key, fresh) ? fresh : numbers_.find(key); };
    Index state = none;
    for (std::size_t i = 1; i + 1 < id.size(); i += 2) {
      state = number({state, id[i], id[i + 1]}, next_state_);
      if (state == next_state_) ++next_state_;
    }
    const Index fork = number({state, id.front(), id.back()}, forks_.size());
    if (fork == forks_.size()) forks_.push({reader_->place(), not_cut, not_cut});
    return fork;
  }

  const Tables& tables_;
  TokenReader* reader_ = nullptr;
  Buffer<Index> tokens_;
  Buffer<Note> notes_; // Empty, or one for each token.
  Buffer<Fork> forks_;
  KeyTable numbers_;
  Index next_state_ = 0;
  std::size_t length_;
};

} // namespace pdagen::detail

#endif
