#ifndef PDAGEN_DETAIL_RECOVERY_HPP
#define PDAGEN_DETAIL_RECOVERY_HPP

#include "completion.hpp"
#include "repaired_tape.hpp"
#include "syntax_error.hpp"

#include <optional>

namespace pdagen::detail {

/// Note: recovery.
///
/// At an error it tries every way to insert, delete or replace one token there or a little before, and keeps the one
/// with which parsing gets furthest. If none helps, it skips input and supplies the tokens that finish open phrases
/// until the two fit again. That always ends, since at the end of input it can finish them all. The result is a tape
/// that is a sentence, for an ordinary parse to build the tree from.
class Recovery {
public:
  PDAGEN_COLD Recovery(const Tables& tables, const TokenSource& source, Budget& budget)
      : tables_(tables), text_(source.text), budget_(budget), input_(budget), frontier_(tables, budget),
        completer_(tables, budget), repaired_(budget) {
    PieceReader reader(source);
    DestroyOnStop reader_cleanup(budget, reader);
    do input_.push(reader.next());
    while (input_.back().token != tables.end_token());
  }

  /// Adds the input's errors, no more than `most`. Returns the repaired tape, unless precedence forbade a repair.
  PDAGEN_COLD std::optional<RepairedTape> run(std::vector<Error>& errors, std::size_t most) {
    history_.push_back(frontier_.start());
    while (next_ < input_.size()) {
      budget_.reach_offset(input_[next_].begin);
      if (take(input_[next_].token)) {
        repaired_.keep(input_[next_++]);
        continue;
      }
      errors.push_back(syntax_error(tables_, text_, input_[next_], frontier_, history_.back(), budget_));
      const bool repaired = errors.size() < most && repair();
      if (!repaired && !finish()) return std::nullopt;
      history_.erase(history_.begin(), history_.end() - 1);
    }
    return std::move(repaired_);
  }

private:
  using Threads = Frontier::Threads;
  static constexpr std::size_t window = 16;  // How many tokens before an error an edit may lie.
  static constexpr Index horizon = 5000;     // An edit that lets this many more tokens pass needs no rival.
  static constexpr Index least_progress = 3; // One that lets fewer pass has only moved the error.
  static constexpr Index most_supplied = 32;

  /// Leaves out `skipped` tokens at `at`, and puts `token` there if it is not `none`.
  struct Edit {
    Index at, skipped, token;
  };

  Index last() const { return input_.size() - 1; }

  bool take(Index token) {
    Threads after(budget_);
    if (!frontier_.advance(history_.back(), token, after)) return false;
    if (history_.size() > window) history_.erase(history_.begin());
    history_.push_back(std::move(after));
    frontier_.collect_garbage(history_.data(), history_.size());
    return true;
  }

  /// The first place from `from` on whose token does not fit, or `limit`; `input_.size()` if all do.
  Index reach(const Threads& start, Index first_token, Index from, Index limit) {
    const Frontier::Trial trial(frontier_);
    Threads threads(budget_), after(budget_);
    threads.assign(start);
    if (first_token != none && !frontier_.advance(start, first_token, threads)) return 0;
    for (; from < limit && frontier_.advance(threads, input_[from].token, after); ++from) threads.swap(after);
    return from;
  }

  Index ahead(Index from, Index distance) const {
    return input_.size() - from < distance ? input_.size() : from + distance;
  }

  // Two errors may lie close together, so an edit that helps only a little still beats skipping a lot.
  bool repair() {
    return edit_one_token(least_progress) || resynchronise(least_progress) || edit_one_token(least_progress - 1) ||
           resynchronise(none);
  }

  PDAGEN_COLD bool edit_one_token(Index progress) {
    const Index limit = ahead(next_, horizon);
    Index best_reach = ahead(next_, progress) - 1;
    std::optional<Edit> best;
    const auto consider = [&](Edit edit) {
      if (best_reach == limit || edit.at + edit.skipped > last()) return;
      const Threads& start = history_[history_.size() - 1 - (next_ - edit.at)];
      const Index reached = reach(start, edit.token, edit.at + edit.skipped, limit);
      if (reached <= best_reach) return;
      best_reach = reached;
      best = edit;
    };
    for (Index back = 0; back < history_.size(); ++back) {
      // A stray token is likelier than a missing one that happens to make it fit.
      consider({next_ - back, 1, none});
      for (const Index left_out : {Index{0}, Index{1}})
        for (Index token = 0; token < tables_.end_token(); ++token) consider({next_ - back, left_out, token});
    }
    if (!best) return false;
    while (next_ > best->at) take_back();
    if (best->skipped != 0 && best->token != none) {
      repaired_.replace(input_[next_++], best->token);
      return take(best->token);
    }
    skip_to(next_ + best->skipped);
    return best->token == none || supply(best->token);
  }

  PDAGEN_COLD bool resynchronise(Index most_skipped) {
    const Buffer<Index> tokens = completer_.tokens(frontier_, history_.back()[0], most_supplied);
    std::vector<Threads> supplied; // The stacks after each number of those tokens.
    DestroyOnStop supplied_cleanup(budget_, supplied);
    supplied.emplace_back(budget_).assign(history_.back());
    for (const Index token : tokens) {
      Threads after(budget_);
      if (!frontier_.advance(supplied.back(), token, after)) break;
      supplied.push_back(std::move(after));
    }
    for (Index at = next_; at < ahead(next_, most_skipped); ++at) {
      for (Index count = 0; count < supplied.size(); ++count) {
        const Index limit = ahead(at, least_progress);
        if (reach(supplied[count], none, at, limit) != limit) continue;
        skip_to(at);
        for (Index i = 0; i < count; ++i) supply(tokens[i]);
        return true;
      }
    }
    return false;
  }

  /// Skips all that is left and finishes every open phrase. `%end` and precedence can leave no way to do that, and then
  /// it skips more: the last few tokens, or all.
  PDAGEN_COLD bool finish() {
    for (;; take_back()) {
      if (finish_here()) return true;
      if (history_.size() == 1) break;
    }
    next_ = 0;
    repaired_ = RepairedTape(budget_);
    history_.back() = frontier_.start();
    return finish_here();
  }

  bool finish_here() {
    for (Index i = 0; i < history_.back().size(); ++i) {
      const Buffer<Index> tokens = completer_.tokens(frontier_, history_.back()[i], none);
      const Index count = needed_to_end(tokens);
      if (count == none) continue;
      skip_to(last());
      for (Index each = 0; each < count; ++each) supply(tokens[each]);
      return true;
    }
    return false;
  }

  /// After how many of these tokens the input can end, or `none`.
  Index needed_to_end(const Buffer<Index>& tokens) {
    const Frontier::Trial trial(frontier_);
    Threads threads(budget_), after(budget_);
    threads.assign(history_.back());
    for (Index count = 0;; ++count, threads.swap(after)) {
      if (frontier_.can_take(threads, tables_.end_token())) return count;
      if (count == tokens.size() || !frontier_.advance(threads, tokens[count], after)) return none;
    }
  }

  void take_back() {
    --next_;
    history_.pop_back();
    repaired_.take_back();
  }

  PDAGEN_COLD void skip_to(Index at) {
    if (at > next_) repaired_.skip(input_[next_].begin, input_[at - 1].end);
    next_ = at;
  }
  PDAGEN_COLD bool supply(Index token) {
    repaired_.supply(token);
    return take(token);
  }

  const Tables& tables_;
  std::string_view text_;
  Budget& budget_;
  Buffer<Piece> input_;
  Index next_ = 0;
  Frontier frontier_;
  Completer completer_;
  std::vector<Threads> history_; // The stacks now, and before each of the last few tokens since the last repair.
  RepairedTape repaired_;
};

} // namespace pdagen::detail

#endif
