#ifndef PDAGEN_DETAIL_DRIVER_IMPL_HPP
#define PDAGEN_DETAIL_DRIVER_IMPL_HPP

#include "../errors/recovery.hpp"
#include "../once.hpp"
#include "../search/observe.hpp"
#include "../search/script.hpp"
#include "driver.hpp"

namespace pdagen::detail {

/// Note: how a parse runs.
///
/// 1. A pass runs over the input and undoes nothing. Where no bounded lookahead settles a decision it takes the
///    preferred alternative, as the search would at first. So if it accepts, it has found the preferred parse.
/// 2. If it fails and the grammar has such decisions, a search backtracks over them. If that finds a parse, the
///    pass can run again and follow the search's script.
/// 3. Otherwise there is an error, and the frontier locates it. If it finds none, the fault is pdagen's.
///
/// Actions cannot be undone, so in a grammar with such decisions they run in a pass of their own, after those above.
class ParseRun {
public:
  explicit ParseRun(const Call& call) : call_(call), tables_(call.tables), budget_(call.options) {}

  Result<> recognize() {
    return guarded([&] {
      if (!recognizes()) find_errors();
    });
  }

  Result<> build_tree(TreePass pass, std::optional<TreeData>& tree) {
    return guarded([&] {
      tree = build(call_, pass);
      if (!tree && find_errors()) tree = build_repaired();
    });
  }

  Result<> run_actions(ActionPass pass) {
    return guarded([&] {
      std::optional<ActionFailure> failure;
      bool accepted = !tables_.needs_search || recognizes();
      const char* const limit = budget_.attempt([&] { accepted = accepted && pass(setup(call_), failure); });
      if (failure) return add_error(std::move(*failure));
      if (limit != nullptr) budget_.stop(limit);
      if (!accepted) find_errors();
    });
  }

private:
  PassSetup setup(const Call& call) {
    return {tables_, call.source, call.options, budget_, script_ ? script_->begin() : nullptr};
  }

  bool recognizes() {
    NoSink sink;
    return call_.recognizing_pass(setup(call_), sink) || search(call_);
  }

  std::optional<TreeData> build(const Call& call, TreePass pass) {
    do {
      TreeBuilder builder(tables_, call.source.text, budget_, TreeMemoryAccess::block_of(call.options.tree_memory));
      if (pass(setup(call), builder)) return builder.finish();
    } while (search(call));
    return std::nullopt;
  }

  PDAGEN_COLD std::optional<TreeData> build_repaired() {
    const TokenSource source{call_.source.text, call_.source.scanner_tables, repaired_->tape()};
    const Call on_tape{tables_, source, call_.options, nullptr, read_tokens<TapeLexer>};
    std::optional<TreeData> tree = build(on_tape, Driver<Pass, TapeLexer>::run_pass<TreeBuilder>);
    DestroyOnStop tree_cleanup(budget_, tree);
    if (tree)
      repaired_->add_error_nodes(*tree);
    else
      add_disagreement(budget_.place());
    return tree;
  }

  /// An observer is shown one cut: that of the parse, or else that of the first attempt at one.
  PDAGEN_COLD Buffer<Piece> pieces_to_observe() {
    CutRecorder recorder{Buffer<Piece>(budget_)};
    if (tables_.has_cuts() && call_.source.tape == nullptr) {
      const auto size = static_cast<Index>(call_.source.text.size());
      do {
        Pass<LayeredLexer<Scanner>, CutRecorder> pass(setup(call_), {Buffer<Piece>(budget_)});
        DestroyOnStop pass_cleanup(budget_, pass);
        const bool accepted = pass.run();
        recorder = std::move(pass.sink());
        if (accepted) recorder.token(tables_.end_token(), size, size);
        if (accepted) break;
      } while (search(call_));
    }
    return read_pieces(call_.source, recorder.cut, budget_);
  }

  /// Tells whether there is now a new script.
  PDAGEN_NOINLINE bool search(const Call& call) {
    if (script_ || !tables_.needs_search) return false;
    if (call.source.scanner_tables.roles.size == 0) {
      Tape tape(tables_, call.read_tokens(setup(call)), budget_);
      script_ = find_script(tables_, tape, budget_);
    } else {
      TokenReader reader(call.source);
      DestroyOnStop reader_cleanup(budget_, reader);
      Tape tape(tables_, reader, call.source.text.size(), budget_);
      script_ = find_script(tables_, tape, budget_);
    }
    return script_.has_value();
  }

  /// Tells whether there is now a repaired tape.
  PDAGEN_COLD bool find_errors() {
    const Place rejected_at = budget_.place();
    if (call_.options.recover) {
      Recovery recovery(tables_, call_.source, budget_);
      DestroyOnStop recovery_cleanup(budget_, recovery);
      repaired_ = recovery.run(errors_, call_.options.max_errors);
    } else if (std::optional<Error> error = first_error(tables_, call_.source, budget_)) {
      errors_.push_back(std::move(*error));
    }
    if (!errors_.empty()) return repaired_.has_value();
    add_disagreement(rejected_at);
    return false;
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
      const bool observed = call_.options.observer != nullptr;
      const bool seen_accepted =
          observed && observe(tables_, call_.source, pieces_to_observe(), budget_, call_.options);
      work();
      if (observed && (seen_accepted ? !errors_.empty() && errors_[0].kind == Error::Kind::syntax : errors_.empty())) {
        errors_.clear();
        add_disagreement(budget_.place());
      }
    });
    if (limit != nullptr) add_error(budget_.place(), Error::Kind::limit, limit);
    return Result<>(std::move(errors_));
  }

  const Call& call_;
  const Tables& tables_;
  Budget budget_;
  std::optional<Script> script_;
  std::optional<RepairedTape> repaired_;
  std::vector<Error> errors_;
};

PDAGEN_ONCE Result<> drive_recognition(const Call& call) { return ParseRun(call).recognize(); }

PDAGEN_ONCE Result<> drive_tree(const Call& call, TreePass pass, std::optional<TreeData>& tree) {
  return ParseRun(call).build_tree(pass, tree);
}

PDAGEN_ONCE Result<> drive_actions(const Call& call, ActionPass pass) { return ParseRun(call).run_actions(pass); }

} // namespace pdagen::detail

#endif
