#ifndef PDAGEN_DETAIL_RECOVERY_HPP
#define PDAGEN_DETAIL_RECOVERY_HPP

#include "completion.hpp"
#include "ordered_stacks.hpp"
#include "repaired_tape.hpp"
#include "syntax_error.hpp"
#include "trial_states.hpp"

#include <optional>

namespace pdagen::detail {

/// Note: recovery.
///
/// At an error it tries every way to insert, delete or replace one token there or a little before, and keeps the one
/// with which parsing gets furthest. If none helps, it skips input and supplies the tokens that finish open phrases
/// until the two fit again. That always ends, since at the end of input it can finish them all. The result is a tape
/// that is a sentence, for an ordinary parse to build the tree from.
///
/// The text after an edit is cut again, so a bracket or a quote that is supplied also mends the lexer's state. A soft
/// token is kept if it fits, and the last few of those may give way after all before anything counts as an error.
class Recovery {
public:
  Recovery(const Tables& tables, const TokenSource& source, Budget& budget)
      : tables_(tables), source_(source), dedent_(source.tape == nullptr ? source.scanner_tables.dedent : none),
        budget_(budget), reader_(source), frontier_(tables, budget), ordered_(tables, window, budget),
        completer_(tables, budget), tried_(source, budget), repaired_(budget), trails_(tables.partners, budget) {}

  /// Adds errors, no more than `most`. Returns the repaired tape, unless a guard forbade a repair.
  PDAGEN_COLD std::optional<RepairedTape> run(std::vector<Error>& errors, std::size_t most) {
    const TokenReader::Place beginning = reader_.place();
    for (stacks_.push_back(frontier_.start());;) {
      const Piece piece = reader_.piece();
      budget_.reach_offset(piece.begin);
      if (take_next()) {
        if (piece.token == tables_.end_token()) return std::move(repaired_);
        continue;
      }
      if (reader_.at_soft() && reader_.give_way()) continue;
      shorten_history();
      if (cut_otherwise()) continue;
      errors.push_back(error_here(/*is_first=*/errors.empty()));
      note_unfinished_token(tables_, reader_, errors.back());
      error_ = piece.begin;
      if (errors.size() >= most || !repair())
        return finish(beginning) ? std::optional(std::move(repaired_)) : std::nullopt;
      forget_history();
    }
  }

private:
  using Stacks = Frontier::Stacks;
  static constexpr std::size_t window = 16; // How many tokens before an error an edit may lie.
  static constexpr std::size_t most_open_cuts = 32, longest_history = 128;
  static constexpr Index horizon = 5000;     // An edit that lets this many more tokens pass needs no rival.
  static constexpr Index least_progress = 3; // One that lets fewer pass has only moved the error.
  static constexpr Index most_supplied = 32;

  /// A token that was taken.
  struct Moment {
    TokenReader::Place place;
    Index kept; ///< How many tokens the repaired tape had before it.
    bool is_soft;
  };
  /// Leaves out the token at a place if `skips`, and puts `token` there if it is not `none`.
  struct Edit {
    std::size_t back;
    bool skips;
    Index token;
  };
  /// How far a trial has come: to the token at an offset, and over so many from the error on.
  struct Reach {
    Index offset = 0, tokens = 0;
  };
  static constexpr Reach all_the_way{none, none};

  Stacks now() const { return stacks_.back(); }

  PDAGEN_COLD Error error_here(bool is_first) {
    // A repair may still take back the tokens of the history, so only those before it are followed for good.
    for (const Index settled = history_.empty() ? repaired_.size() : history_[0].kept; followed_ < settled; ++followed_)
      trails_.keep_only(trail_ = trails_.after(trail_, repaired_.tape()[followed_]));
    Trail trail = trail_;
    for (Index i = followed_; i < repaired_.size(); ++i) trail = trails_.after(trail, repaired_.tape()[i]);
    const auto can_come = [this, skips = reader_.piece().skips](Index token) {
      return frontier_.can_take(now(), token, skips);
    };
    if (!is_first && !lines_) lines_.emplace(source_.text, columns_for(tables_.bytes));
    const Mishap mishap = trails_.mishap(trail, reader_, can_come);
    return syntax_error(tables_, source_, mishap, budget_, can_come, lines_ ? &*lines_ : nullptr);
  }

  bool take_next() {
    Stacks after;
    const Piece piece = reader_.piece();
    if (!frontier_.advance(now(), piece.token, piece.skips, after)) return false;
    history_.push_back({reader_.place(), repaired_.size(), reader_.at_soft()});
    stacks_.push_back(after);
    repaired_.keep(piece);
    if (!reader_.at_end()) reader_.next();
    if (history_.size() == longest_history) shorten_history();
    collect_garbage();
    return true;
  }

  bool collect_garbage() { return frontier_.collect_garbage(stacks_.data(), stacks_.size()); }

  /// Of the moments that have left the window, only the last few soft ones are still of use.
  void shorten_history() {
    if (history_.size() <= window) return;
    const std::size_t first_in_window = history_.size() - window;
    std::size_t first = first_in_window;
    for (std::size_t moment = first; moment-- > 0 && first_in_window - first < most_open_cuts;) {
      if (!history_[moment].is_soft) continue;
      history_[--first] = history_[moment];
      stacks_[first] = stacks_[moment];
    }
    history_.erase(history_.begin(), history_.begin() + static_cast<std::ptrdiff_t>(first));
    stacks_.erase(stacks_.begin(), stacks_.begin() + static_cast<std::ptrdiff_t>(first));
  }

  void forget_history() {
    history_.clear();
    stacks_.erase(stacks_.begin(), stacks_.end() - 1);
  }

  void go_back_to(std::size_t moment) {
    reader_.go_to(history_[moment].place);
    while (repaired_.size() > history_[moment].kept) repaired_.take_back();
    ordered_.take_back_to(repaired_.size());
    history_.resize(moment);
    stacks_.erase(stacks_.begin() + static_cast<std::ptrdiff_t>(moment) + 1, stacks_.end());
  }

  /// Lets a soft token give way after all, if parsing then gets past the token at hand.
  PDAGEN_COLD bool cut_otherwise() {
    const TokenReader::Place stuck = reader_.place();
    error_ = stuck.piece.begin;
    for (std::size_t moment = history_.size(); moment-- > 0;) {
      reader_.go_to(history_[moment].place);
      if (!history_[moment].is_soft || !reader_.give_way() || reach(stacks_[moment], 0, 1).offset <= error_) continue;
      go_back_to(moment);
      return reader_.give_way();
    }
    reader_.go_to(stuck);
    return false;
  }

  /// Parses on from the reader's place for a trial, until `passed` has come to `limit`. The trial of an `edit`
  /// counts for nothing once it is sure to end as an earlier one did.
  Reach reach(Stacks threads, Index passed, Index limit, const Frontier::Trial* edit = nullptr) {
    struct OpenCut {
      TokenReader::Place place;
      Stacks threads;
      Index passed;
    };
    const Frontier::Trial trial(frontier_);
    std::vector<OpenCut> open;
    DestroyOnStop open_cleanup(budget_, open);
    Reach best;
    for (std::size_t retries = 0; passed < limit;) {
      const Piece piece = reader_.piece();
      if (Stacks after; frontier_.advance(threads, piece.token, piece.skips, after)) {
        if (reader_.at_end()) break;
        if (reader_.at_soft()) {
          if (open.size() == most_open_cuts) open.erase(open.begin());
          open.push_back({reader_.place(), threads, passed});
        }
        threads = after;
        passed += piece.begin >= error_ ? 1 : 0;
        reader_.next();
        if (edit != nullptr && TrialStates::is_due(passed) && open.empty() && retries == 0 &&
            !tried_.is_new(*edit, threads, reader_, passed))
          return {};
        continue;
      }
      if (reader_.at_soft() && reader_.give_way()) continue;
      if (piece.begin > best.offset) retries = 0;
      if (piece.begin >= best.offset) best = {piece.begin, passed};
      do {
        if (open.empty() || ++retries > most_open_cuts) return best;
        reader_.go_to(open.back().place);
        threads = open.back().threads;
        passed = open.back().passed;
        open.pop_back();
      } while (!reader_.give_way());
    }
    return all_the_way;
  }

  // Two errors may lie close together, so an edit that helps only a little still beats skipping a lot.
  bool repair() {
    return edit_one_token(least_progress) || resynchronise(least_progress) || edit_one_token(least_progress - 1) ||
           resynchronise(none);
  }

  Reach try_edit(const TokenReader::Place& place, Edit edit) {
    if (edit.skips && place.piece.token == tables_.end_token()) return {};
    const Frontier::Trial trial(frontier_);
    const Stacks start = stacks_[history_.size() - edit.back];
    Stacks edited;
    if (edit.token != none && !frontier_.advance(start, edit.token, edit.skips ? place.piece.skips : 0, edited))
      return {};
    reader_.go_to(place);
    if (edit.skips) reader_.pass_over();
    if (edit.token != none) reader_.supply(edit.token);
    return reach(edit.token != none ? edited : start, edit.skips && edit.back == 0 ? 1 : 0, horizon, &trial);
  }

  PDAGEN_COLD bool edit_one_token(Index progress) {
    const TokenReader::Place stuck = reader_.place();
    Index best_offset = error_;
    std::optional<Edit> best;
    tried_.clear();
    for (std::size_t back = 0; back <= history_.size() && back <= window; ++back) {
      const auto consider = [&](Edit edit) {
        if (best_offset == all_the_way.offset) return;
        if (collect_garbage()) tried_.clear();
        const Reach reached = try_edit(back == 0 ? stuck : history_[history_.size() - back].place, edit);
        if (reached.offset <= best_offset || reached.tokens < progress) return;
        best_offset = reached.offset;
        best = edit;
      };
      // A stray token is likelier than a missing one that happens to make it fit.
      consider({back, true, none});
      for (const bool skips : {false, true})
        for (Index token = 0; token < tables_.end_token(); ++token) consider({back, skips, token});
    }
    reader_.go_to(stuck);
    if (!best) return false;
    if (best->back != 0) go_back_to(history_.size() - best->back);
    const Piece piece = reader_.piece();
    if (!best->skips) return supply(best->token);
    reader_.pass_over();
    if (best->token == none) {
      repaired_.skip(piece.begin, piece.end);
      return true;
    }
    repaired_.replace(piece, best->token);
    return take_made_up(best->token, piece.skips);
  }

  PDAGEN_COLD bool resynchronise(Index most_skipped) {
    const Buffer<Index> tokens = ordered_.follow(repaired_)
                                     ? completer_.tokens(ordered_, ordered_.threads()[0], most_supplied)
                                     : completer_.tokens(frontier_, frontier_.threads(now())[0], most_supplied);
    Buffer<Stacks> supplied(budget_); // The stacks after each number of those tokens.
    supplied.push(now());
    for (const Index token : tokens) {
      Stacks after;
      if (!frontier_.advance(supplied.back(), token, 0, after)) break;
      supplied.push(after);
    }
    const TokenReader::Place stuck = reader_.place();
    for (Index skips = 0; skips < most_skipped; ++skips) {
      const TokenReader::Place here = reader_.place();
      TokenReader::Place resumed = here;
      for (Index count = 0; count < supplied.size(); ++count) {
        reader_.go_to(resumed);
        if (count != 0) reader_.supply(tokens[count - 1]);
        resumed = reader_.place();
        if (reach(supplied[count], 0, least_progress).offset != all_the_way.offset) continue;
        reader_.go_to(stuck);
        skip(skips);
        for (Index i = 0; i < count; ++i) supply(tokens[i]);
        return true;
      }
      reader_.go_to(here);
      if (reader_.at_end() || (!skip_one() && most_skipped != none)) break;
    }
    reader_.go_to(stuck);
    return false;
  }

  /// Skips all that is left and finishes every open phrase. Guards can leave no way to do that, and then it skips more:
  /// the last few tokens, or all.
  PDAGEN_COLD bool finish(const TokenReader::Place& beginning) {
    for (;; go_back_to(history_.size() - 1)) {
      if (finish_here()) return true;
      if (history_.empty()) break;
    }
    reader_.go_to(beginning);
    repaired_ = RepairedTape(budget_);
    ordered_.take_back_to(0);
    stacks_.back() = frontier_.start();
    return finish_here();
  }

  bool finish_here() {
    return ordered_.follow(repaired_) ? finish_one_of(ordered_, ordered_.threads())
                                      : finish_one_of(frontier_, frontier_.threads(now()));
  }

  template <class Source> bool finish_one_of(const Source& source, const Buffer<typename Source::Thread>& threads) {
    for (const auto& thread : threads) {
      const Buffer<Index> tokens = completer_.tokens(source, thread, none);
      const Index count = needed_to_end(tokens);
      if (count == none) continue;
      skip(none);
      const Index end = reader_.piece().end;
      for (Index each = 0; each < count; ++each) repaired_.supply(tokens[each]);
      repaired_.keep({tables_.end_token(), end, end, {}});
      return true;
    }
    return false;
  }

  /// After how many of these tokens the input can end, or `none`.
  Index needed_to_end(const Buffer<Index>& tokens) {
    const Frontier::Trial trial(frontier_);
    Stacks threads = now();
    for (Index count = 0;; ++count) {
      if (frontier_.can_take(threads, tables_.end_token(), 0)) return count;
      if (count == tokens.size() || !frontier_.advance(threads, tokens[count], 0, threads)) return none;
    }
  }

  PDAGEN_COLD void skip(Index count) {
    const Index begin = reader_.piece().begin;
    Index end = begin;
    for (; count != 0 && !reader_.at_end(); --count) {
      end = reader_.piece().end;
      skip_one();
    }
    if (end != begin) repaired_.skip(begin, end);
  }
  /// A DEDENT that is passed over leaves its block open, and so comes again for ever if the block around it ends there
  /// too. Then the block is closed all the same, and the result is false.
  bool skip_one() {
    const Piece piece = reader_.piece();
    reader_.pass_over();
    if (piece.token != dedent_ || reader_.piece().token != dedent_ || reader_.piece().begin != piece.begin) return true;
    reader_.next();
    return false;
  }
  PDAGEN_COLD bool supply(Index token) {
    repaired_.supply(token);
    return take_made_up(token, 0);
  }
  bool take_made_up(Index token, Index skips) {
    Stacks after;
    if (!frontier_.advance(now(), token, skips, after)) return false;
    stacks_.back() = after;
    reader_.supply(token);
    return true;
  }

  const Tables& tables_;
  TokenSource source_;
  Index dedent_; // `none` unless the lexer makes it.
  Budget& budget_;
  TokenReader reader_;
  Frontier frontier_;
  OrderedStacks ordered_;
  Completer completer_;
  TrialStates tried_;
  std::vector<Moment> history_; // Since the last repair: some soft tokens, and then each of the last few tokens.
  std::vector<Stacks> stacks_;  // Before each of those, and now.
  Index error_ = 0;             // The offset of the token that does not fit.
  RepairedTape repaired_;
  Trails trails_;
  Trail trail_; // Of the first `followed_` tokens of `repaired_`.
  Index followed_ = 0;
  std::optional<LineIndex> lines_;
};

} // namespace pdagen::detail

#endif
