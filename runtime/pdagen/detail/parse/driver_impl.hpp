#ifndef PDAGEN_DETAIL_DRIVER_IMPL_HPP
#define PDAGEN_DETAIL_DRIVER_IMPL_HPP

#include "../errors/lost_phrases.hpp"
#include "../errors/recovery.hpp"
#include "../lex/skip_collector.hpp"
#include "../once.hpp"
#include "../prefix/prefix_finder.hpp"
#include "../search/observe.hpp"
#include "../search/retry.hpp"
#include "../text/join_leaves.hpp"
#include "../text/text_run.hpp"
#include "driver.hpp"

namespace pdagen::detail {

/// Note: how a parse runs.
///
/// 1. A pass runs over the input. It mends a wrong guess where that is cheap: see "Note: wrong guesses". If it accepts,
///    it has found the preferred parse.
/// 2. If it fails, the frontier looks for an error.
/// 3. If there is none, a guess was wrong after all. Unless only the verdict is wanted, a search of the whole input
///    writes a script, which a second pass follows. If that fails too, the fault is pdagen's.
///
/// Actions cannot be undone, so where there are guesses, or recovery may want them, they run after all of that.
///
/// A grammar of characters mostly needs none of this: see "Note: the text automaton".
class ParseRun {
public:
  explicit ParseRun(const Call& call)
      : call_(call), tables_(call.tables), budget_(call.options), script_(budget_), prefix_tape_(budget_) {}

  Result<> recognize() {
    return guarded([&] {
      const Verdict verdict = has_automaton() ? text_run().recognize() : Verdict::unknown;
      if (verdict == Verdict::unknown ? !is_sentence() : verdict == Verdict::rejected) find_errors();
    });
  }

  Result<> build_tree(TreePass pass, std::optional<TreeData>& tree) {
    return guarded([&] {
      if (!has_automaton() || build_by_automaton(tree) == Verdict::unknown) tree = build(call_, pass);
      if (!tree && find_errors()) {
        tree = build_repaired(pass);
        if (tree && tree->records[tree->size - 1].kind == tables_.bad_token()) repaired_.reset(); // It holds all skips.
      }
      if (tree && tables_.leaf != none) join_leaves(*tree, tables_.leaf, budget_);
    });
  }

  Result<> run_actions(ActionPass pass, ActionReplay replay) {
    return guarded([&] {
      const bool recovers = call_.options.recover && tables_.has_error_action.size != 0;
      const Verdict verdict = suits_automaton_for_actions() ? act_by_automaton(replay) : Verdict::unknown;
      if (verdict == Verdict::accepted) return;
      bool accepted = verdict == Verdict::unknown && (!(tables_.needs_search || recovers) || recognizes());
      watch_actions([&](std::optional<ActionFailure>& failure) {
        accepted = accepted && run_pass(call_, [&](const PassSetup& setup) { return pass(setup, failure); });
      });
      if (!accepted && !action_failed_ && find_errors() && recovers) replay_repaired(replay);
    });
  }

private:
  using AnyPass = FunctionRef<bool(const PassSetup&)>;
  using Verdict = TextRun::Verdict;

  bool has_automaton() const { return tables_.text.states != 0 && call_.meter == nullptr; }
  TextRun text_run() { return {tables_, call_.source.text, budget_}; }

  PDAGEN_NOINLINE Verdict build_by_automaton(std::optional<TreeData>& tree) {
    TextRun run = text_run();
    if (const Verdict verdict = run.parse(); verdict != Verdict::accepted) return verdict;
    TreeBuilder builder(tables_, call_.source.text, budget_, TreeMemoryAccess::block_of(call_.options.tree_memory));
    run.report(builder);
    tree = builder.finish();
    return Verdict::accepted;
  }

  /// With no guesses, or little memory, a pass does better.
  bool suits_automaton_for_actions() const {
    return has_automaton() && tables_.needs_search && TextRun::is_affordable(call_.source.text.size(), budget_);
  }
  PDAGEN_NOINLINE Verdict act_by_automaton(ActionReplay act) {
    TextRun run = text_run();
    if (const Verdict verdict = run.parse(); verdict != Verdict::accepted) return verdict;
    run_replay(act, [&](FunctionRef<void(Report)> tell) {
      ReportRelay relay{tell};
      run.report(relay);
    });
    return Verdict::accepted;
  }
  void run_replay(ActionReplay act, Replay replay) {
    watch_actions([&](std::optional<ActionFailure>& failure) { act(replay, budget_, failure); });
  }

  PDAGEN_COLD std::optional<Error> find_first_error() {
    TextRun run = text_run();
    const Verdict verdict = has_automaton() ? run.recognize() : Verdict::unknown;
    if (verdict == Verdict::unknown) return first_error(tables_, call_.source, budget_);
    if (verdict == Verdict::accepted) return std::nullopt;
    return error_at_offset(tables_, call_.source, run.stop(), budget_,
                           [&](Index token) { return run.could_take(token); });
  }

  PDAGEN_INLINE bool run_pass(const Call& call, AnyPass pass) {
    if (call.open_feed != nullptr || tables_.needs_search) return run_with_tape(call, pass);
    return pass({tables_, call.source, call.options, budget_});
  }

  /// Where the pass has its lexer built in, only searches read the tape.
  static OpenFeed feed_of(const Call& call) {
    return call.open_feed != nullptr ? call.open_feed : open_feed<Rereading<Scanner>>;
  }

  PDAGEN_NOINLINE bool run_with_tape(const Call& call, AnyPass pass) {
    Tape tape(tables_, call.source, feed_of(call), budget_, call.meter);
    DestroyOnStop tape_cleanup(budget_, tape);
    Retries retries(tables_, tape, script_, budget_, /*rereads=*/call.open_feed == nullptr);
    // Characters come to the same few stacks again and again, which the frontier remembers.
    if (verdict_suffices_ && tables_.leaf != none) retries.give_up_early();
    return pass({tables_, call.source, call.options, budget_, &tape, &retries});
  }

  PDAGEN_INLINE bool first_pass(const Call& call, AnyPass pass) {
    script_.clear();
    return run_pass(call, pass);
  }
  PDAGEN_COLD bool second_pass(const Call& call, AnyPass pass) {
    return tables_.needs_search && search(call) && run_pass(call, pass);
  }
  PDAGEN_INLINE bool accepts(const Call& call, AnyPass pass) {
    return first_pass(call, pass) || ((repaired_ || !has_errors()) && second_pass(call, pass));
  }

  auto recognizing_pass() const {
    return [this](const PassSetup& setup) {
      NoSink sink;
      return call_.recognizing_pass(setup, sink);
    };
  }
  /// Leaves a script.
  bool recognizes() { return is_sentence_ || accepts(call_, recognizing_pass()); }
  bool is_sentence() {
    verdict_suffices_ = !call_.options.keep_skipped && call_.meter == nullptr;
    if (!verdict_suffices_) return recognizes();
    return is_sentence_ || first_pass(call_, recognizing_pass()) || (tables_.needs_search && !has_errors());
  }

  /// Makes the longest prefix that is a sentence all of the input, if there is one: see "Note: prefixes". In a stream
  /// that must not be empty, unless there are no more tokens.
  PDAGEN_COLD bool narrow_to_prefix() {
    TokenSource& source = call_.source;
    OpenText* const stream = call_.options.detail;
    if (stream != nullptr) {
      stream->bytes = tables_.bytes;
      source.text = PrefixFinder::whole_characters(source.text, tables_.bytes);
    }
    if (tables_.decisions.size == 0 && source.scanner_tables.roles.size == 0 && source.tape == nullptr) {
      run_pass(call_, recognizing_pass());
      const Index end = end_of_token_before(source, budget_.place().offset, stream != nullptr);
      if (end != 0 && narrows_to({end, end}, end)) return true;
    }
    std::unique_ptr<OpenText::Memory> own;
    DestroyOnStop own_cleanup(budget_, own);
    std::unique_ptr<OpenText::Memory>& memory = stream != nullptr ? stream->memory : own;
    if (memory == nullptr) memory = std::make_unique<PrefixFinder>(tables_, call_.options);
    auto& finder = static_cast<PrefixFinder&>(*memory);
    for (Prefix prefix{none, 0}; prefix.rank != 0;) {
      prefix = finder.find(source, stream, prefix.rank, call_.options.max_steps, budget_);
      if (stream != nullptr && prefix.rank == 0) return finder.is_last();
      for (const Index length : finder.lengths())
        if (narrows_to(prefix, length)) return true;
    }
    return false;
  }

  /// If so much of the text is a sentence.
  bool narrows_to(Prefix prefix, Index length) {
    Call narrow = call_;
    narrow.source.text = narrow.source.text.substr(0, length);
    if (narrow.source.tape != nullptr) {
      prefix_tape_.clear();
      for (Index i = 0; i != prefix.rank; ++i) prefix_tape_.push(narrow.source.tape[i]);
      prefix_tape_.push({tables_.end_token(), length, length, {}});
      narrow.source.tape = prefix_tape_.begin();
    }
    is_sentence_ = first_pass(narrow, recognizing_pass()) || second_pass(narrow, recognizing_pass());
    if (!is_sentence_) return false;
    call_.source.text = narrow.source.text;
    call_.source.tape = narrow.source.tape;
    end_ = prefix.end;
    if (OpenText* const stream = call_.options.detail) stream->end = end_, stream->length = length;
    return true;
  }

  std::optional<TreeData> build(const Call& call, TreePass pass) {
    std::optional<TreeData> tree; // Empty until nothing can stop any more.
    accepts(call, [&](const PassSetup& setup) {
      TreeBuilder builder(tables_, call.source.text, budget_, TreeMemoryAccess::block_of(call.options.tree_memory));
      if (pass(setup, builder)) tree = builder.finish();
      return tree.has_value();
    });
    return tree;
  }

  template <class Work> void watch_actions(Work work) {
    std::optional<ActionFailure> failure;
    const char* const limit = budget_.attempt([&] { work(failure); });
    action_failed_ = failure.has_value();
    if (failure) return add_error(std::move(*failure));
    if (limit != nullptr) budget_.stop(limit);
  }

  Call repaired_call() const {
    const TokenSource source{call_.source.text, call_.source.scanner_tables, repaired_->tape()};
    return {tables_, source, call_.options, nullptr, open_feed<TapeLexer>, nullptr};
  }

  PDAGEN_COLD void replay_repaired(ActionReplay replay) {
    ReportLog log{Buffer<Report>(budget_)};
    const bool accepted = accepts(repaired_call(), [&](const PassSetup& setup) {
      log.reports.clear();
      return detail::run_pass<Pass<TapeHead, ReportLog>>(setup, log);
    });
    if (!accepted) return add_disagreement(budget_.place());
    if (!lose_phrases(tables_, *repaired_, log.reports, budget_)) return;
    run_replay(replay, [&](FunctionRef<void(Report)> tell) {
      for (const Report& each : log.reports) tell(each);
    });
  }

  PDAGEN_COLD std::optional<TreeData> build_repaired(TreePass pass) {
    if (call_.open_feed == nullptr) pass = detail::run_pass<Pass<TapeHead, TreeBuilder>>;
    std::optional<TreeData> tree = build(repaired_call(), pass);
    DestroyOnStop tree_cleanup(budget_, tree);
    if (tree)
      repaired_->add_error_nodes(*tree);
    else
      add_disagreement(budget_.place());
    return tree;
  }

  /// Shows the tokens that a pass reads by the script, and the end of input if it accepts. Only for a grammar with
  /// cuts.
  PDAGEN_COLD bool watch_cut(FunctionRef<void(Piece)> visit) {
    const bool accepted = run_pass(call_, [&](const PassSetup& setup) {
      Pass<TapeHead, CutWatcher> pass(setup, {visit});
      DestroyOnStop pass_cleanup(budget_, pass);
      return pass.run();
    });
    const auto size = static_cast<Index>(call_.source.text.size());
    if (accepted) visit({tables_.end_token(), size, size, {}});
    return accepted;
  }

  /// An observer is shown one cut: that of the parse, or else that of the first attempt at one.
  PDAGEN_COLD Buffer<Piece> pieces_to_observe() {
    Buffer<Piece> cut(budget_);
    const auto record = [&](Piece piece) { cut.push(piece); };
    if (tables_.has_cuts() && call_.source.tape == nullptr && !watch_cut(record) && search(call_)) {
      cut.clear();
      watch_cut(record);
    }
    return read_pieces(call_.source, cut, budget_);
  }

  /// See "Note: kept skips".
  PDAGEN_COLD void keep_skips() {
    if (call_.source.scanner_tables.skip_names.size == 0 || (!errors_.empty() && !repaired_)) return;
    SkipCollector collector(call_.source, budget_, skips_);
    DestroyOnStop collector_cleanup(budget_, collector);
    const auto add = [&](Piece piece, Origin origin = Origin::text) { collector.add(piece, origin); };
    if (repaired_) return repaired_->replay(add);
    if (tables_.has_cuts()) return static_cast<void>(watch_cut(add));
    TokenReader reader(call_.source);
    DestroyOnStop reader_cleanup(budget_, reader);
    for (; !reader.at_end(); reader.next()) add(reader.piece());
    add(reader.piece());
  }

  /// Tells whether there is now a script for the whole input.
  PDAGEN_NOINLINE bool search(const Call& call) {
    Tape tape(tables_, call.source, feed_of(call), budget_, call.meter);
    DestroyOnStop tape_cleanup(budget_, tape);
    Search<> whole(tables_, tape, budget_);
    if (!whole.run()) return false;
    script_.clear();
    whole.add_to(script_, 0);
    return true;
  }

  PDAGEN_COLD bool has_errors() {
    if (rejected_at_) return !errors_.empty();
    rejected_at_ = budget_.place();
    if (call_.options.recover) {
      Recovery recovery(tables_, call_.source, budget_);
      DestroyOnStop recovery_cleanup(budget_, recovery);
      repaired_ = recovery.run(errors_, call_.options.max_errors);
      if (errors_.empty()) repaired_.reset();
    } else if (std::optional<Error> error = find_first_error()) {
      errors_.push_back(std::move(*error));
    }
    return !errors_.empty();
  }

  /// For an input that was not accepted. Tells whether there is a repaired tape.
  PDAGEN_COLD bool find_errors() {
    if (!has_errors()) add_disagreement(*rejected_at_);
    return repaired_.has_value();
  }

  PDAGEN_COLD void add_error(ActionFailure failure) {
    Error error = error_at(call_.source.text, tables_.bytes, *failure.offset, failure.length);
    error.kind = Error::Kind::action;
    error.message = std::move(failure.message);
    errors_.push_back(std::move(error));
  }

  PDAGEN_COLD void add_error(Place place, Error::Kind kind, const char* message) {
    errors_.push_back(stopped_at(tables_, call_.source, place, kind, message));
  }

  PDAGEN_COLD void add_disagreement(Place place) {
    add_error(place, Error::Kind::internal,
              "internal error: the parser's engines disagree about this text; please report that as a bug in pdagen");
  }

  template <class Work> Result<> guarded(Work work) {
    const char* const limit = budget_.attempt([&] {
      if (call_.source.text.size() >= none) budget_.stop("the input has 4 GB or more");
      const bool lacks_prefix = call_.options.prefix && !narrow_to_prefix();
      if (call_.options.prefix && !lacks_prefix && !is_sentence_) return; // A stream is over.
      const bool observed = call_.options.observer != nullptr;
      const bool seen_accepted =
          observed && observe(tables_, call_.source, pieces_to_observe(), budget_, call_.options);
      if (lacks_prefix && !call_.options.recover)
        find_errors();
      else
        work();
      if (observed && (seen_accepted ? !errors_.empty() && errors_[0].kind == Error::Kind::syntax : errors_.empty())) {
        errors_.clear();
        add_disagreement(budget_.place());
      }
      if (call_.options.keep_skipped) keep_skips();
    });
    if (limit != nullptr) {
      add_error(budget_.place(), Error::Kind::limit, limit);
      skips_.clear();
    }
    const std::size_t end = (std::min)(end_, call_.source.text.size());
    while (!skips_.empty() && skips_.back().span.begin >= end) skips_.pop_back(); // They belong to what comes next.
    const bool accepted = errors_.empty();
    return Result<>(std::move(errors_), std::move(skips_), accepted ? end : 0);
  }

  Call call_;
  const Tables& tables_;
  Budget budget_;
  Script script_;
  Buffer<Piece> prefix_tape_;
  bool is_sentence_ = false; // The input is a prefix that has been recognised, and the script is for that.
  // Where the last token ends, if the input is a prefix or a sentence of a stream.
  std::size_t end_ = call_.options.detail != nullptr && !call_.options.prefix ? call_.options.detail->end : none;
  std::optional<Place> rejected_at_; // Set once errors have been looked for.
  std::optional<RepairedTape> repaired_;
  bool verdict_suffices_ = false, action_failed_ = false;
  std::vector<Error> errors_;
  std::vector<Skip> skips_;
};

PDAGEN_ONCE void for_each_token(const TokenSource& source, FunctionRef<void(Piece)> visit) {
  if (source.text.size() >= none) refuse_call<std::length_error>("pdagen: the input has 4 GB or more");
  LayeredLexer<Scanner> lexer(source);
  for (auto next = lexer.start(); next.token != source.scanner_tables.terminal_count;
       next = lexer.advance(next.position))
    visit({next.token, lexer.begin_offset(), lexer.end_offset(next.position), {}});
}

PDAGEN_ONCE Result<> drive_recognition(const Call& call) { return ParseRun(call).recognize(); }

PDAGEN_ONCE Result<> drive_tree(const Call& call, TreePass pass, std::optional<TreeData>& tree) {
  return ParseRun(call).build_tree(pass, tree);
}

PDAGEN_ONCE Result<> drive_actions(const Call& call, ActionPass pass, ActionReplay replay) {
  return ParseRun(call).run_actions(pass, replay);
}

} // namespace pdagen::detail

#endif
