#ifndef PDAGEN_DETAIL_DRIVER_HPP
#define PDAGEN_DETAIL_DRIVER_HPP

#include "../../actions.hpp"
#include "../../result.hpp"
#include "../../tree.hpp"
#include "../function_ref.hpp"
#include "pass.hpp"
#include "report_log.hpp"
#include "tree_builder.hpp"

namespace pdagen::detail {

using RecognizingPass = bool (*)(const PassSetup&, NoSink&);
using TreePass = bool (*)(const PassSetup&, TreeBuilder&);

/// One call of a parser, with the passes that are compiled for its grammar. Each tells whether it accepted.
struct Call {
  const Tables& tables;
  TokenSource source;
  const Options& options;
  RecognizingPass recognizing_pass;
  OpenFeed open_feed; ///< Null if the passes have their lexer built in.
  Meter* meter;
};
using ActionPass = FunctionRef<bool(const PassSetup&, std::optional<ActionFailure>&)>;
using ActionReplay = FunctionRef<void(Replay, Budget&, std::optional<ActionFailure>&)>;

// The rest of a parse is the same for every grammar: see "Note: how a parse runs" and "Note: compiled once".
Result<> drive_recognition(const Call& call);
Result<> drive_tree(const Call& call, TreePass pass, std::optional<TreeData>& tree);
Result<> drive_actions(const Call& call, ActionPass pass, ActionReplay replay);

/// All the tokens of a text but the end of input. None gives way.
void for_each_token(const TokenSource& source, FunctionRef<void(Piece)> visit);

template <class Token> std::vector<Lexeme<Token>> lexemes_of(std::string_view text, const ScannerTables& tables) {
  std::vector<Lexeme<Token>> lexemes;
  for_each_token({text, tables}, [&](Piece piece) {
    lexemes.push_back({static_cast<Token>(piece.token), piece.begin, piece.end - piece.begin});
  });
  return lexemes;
}

/// Names a lexer whose tokens go through a tape.
template <class Lexer> struct OnTape;

template <class Lexer> struct Reading {
  using Head = Lexer;
  static constexpr OpenFeed feed = nullptr;
};
template <class Lexer> struct Reading<OnTape<Lexer>> {
  using Head = TapeHead;
  static constexpr OpenFeed feed = open_feed<Lexer>;
};

/// The pass holds the sink while it runs, which saves a load at each use.
template <class Pass, class Sink> bool run_pass(const PassSetup& setup, Sink& sink) {
  Pass pass(setup, std::move(sink));
  DestroyOnStop pass_cleanup(setup.budget, pass);
  if (!pass.run()) return false;
  sink = std::move(pass.sink());
  return true;
}

template <class Pass> bool run_switched_off(const PassSetup& setup, NoSink& /*sink*/) {
  SwitchedBuilder nothing{{setup.tables, {}, setup.budget}, false};
  return run_pass<Pass>(setup, nothing);
}
template <class Pass> bool run_switched_on(const PassSetup& setup, TreeBuilder& builder) {
  SwitchedBuilder switched{std::move(builder), true};
  if (!run_pass<Pass>(setup, switched)) return false;
  builder = std::move(switched);
  return true;
}

/// A parser's entry points. `Parser` is `Pass`, a `TableMachine` or generated descent code, of which a `compact` driver
/// compiles one copy less. It serves one call.
template <template <class, class> class Parser, class Lexer, bool compact = false> class Driver {
  template <class Sink> using PassFor = Parser<typename Reading<Lexer>::Head, Sink>;

  static constexpr RecognizingPass recognizing_pass() {
    if constexpr (compact)
      return run_switched_off<PassFor<SwitchedBuilder>>;
    else
      return run_pass<PassFor<NoSink>>;
  }
  static constexpr TreePass tree_pass() {
    if constexpr (compact)
      return run_switched_on<PassFor<SwitchedBuilder>>;
    else
      return run_pass<PassFor<TreeBuilder>>;
  }

public:
  PDAGEN_INLINE Driver(const Tables& tables, const TokenSource& source, const Options& options, Meter* meter = nullptr)
      : call_{tables, source, options, recognizing_pass(), Reading<Lexer>::feed, meter} {}

  Result<> recognize() const { return drive_recognition(call_); }

  template <class Syntax> Result<Tree<Syntax>> parse_tree() const {
    std::optional<TreeData> data;
    Result<> verdict = drive_tree(call_, tree_pass(), data);
    return {std::move(verdict), data ? std::optional<Tree<Syntax>>(std::move(*data)) : std::nullopt};
  }

  /// `Actions` is a ValueSink with `Value result(start)`, for the start rule with that number.
  template <class Value, Index start, class Actions> Result<Value> parse(Actions actions) const {
    if constexpr (std::is_void_v<Value>) {
      return run_actions(actions, [](Actions&) {});
    } else {
      std::optional<Value> value;
      Result<> verdict = run_actions(actions, [&](Actions& done) { value.emplace(done.result(Constant<start>())); });
      return {std::move(verdict), std::move(value)};
    }
  }

private:
  template <class Actions, class Finish> Result<> run_actions(Actions& actions, Finish finish) const {
    const auto run = [&](const PassSetup& setup, std::optional<ActionFailure>& failure) {
      PassFor<Actions> pass(setup, std::move(actions));
      DestroyOnStop pass_cleanup(setup.budget, pass);
      const bool accepted = pass.sink().watch(setup.budget, failure, [&] { return pass.run(); });
      if (accepted) finish(pass.sink());
      return accepted;
    };
    const auto run_reports = [&]([[maybe_unused]] Replay replay, [[maybe_unused]] Budget& budget,
                                 [[maybe_unused]] std::optional<ActionFailure>& failure) {
      if constexpr (Actions::replays)
        if (actions.watch(budget, failure, [&] { return act_on(call_.tables, replay, actions); })) finish(actions);
    };
    return drive_actions(call_, run, run_reports);
  }

  Call call_;
};

} // namespace pdagen::detail

#ifndef PDAGEN_SEPARATE_RUNTIME
#include "driver_impl.hpp"
#endif

#endif
