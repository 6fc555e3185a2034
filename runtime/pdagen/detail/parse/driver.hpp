#ifndef PDAGEN_DETAIL_DRIVER_HPP
#define PDAGEN_DETAIL_DRIVER_HPP

#include "../../actions.hpp"
#include "../../result.hpp"
#include "../../tree.hpp"
#include "../function_ref.hpp"
#include "pass.hpp"
#include "tree_builder.hpp"

namespace pdagen::detail {

/// One call of a parser, with the passes that are compiled for its grammar. Each tells whether it accepted.
struct Call {
  const Tables& tables;
  TokenSource source;
  const Options& options;
  bool (*recognizing_pass)(const PassSetup&, NoSink&);
  Buffer<Index> (*read_tokens)(const PassSetup&);
};
using TreePass = bool (*)(const PassSetup&, TreeBuilder&);
using ActionPass = FunctionRef<bool(const PassSetup&, std::optional<ActionFailure>&)>;

// The rest of a parse is the same for every grammar: see "Note: how a parse runs" and "Note: compiled once".
Result<> drive_recognition(const Call& call);
Result<> drive_tree(const Call& call, TreePass pass, std::optional<TreeData>& tree);
Result<> drive_actions(const Call& call, ActionPass pass);

/// The tokens up to the end of input or the first bad text, which comes last.
template <class Lexer> Buffer<Index> read_tokens(const PassSetup& setup) {
  const Index end_token = setup.tables.end_token();
  Lexer lexer = lexer_of<Lexer>(setup.source);
  DestroyOnStop lexer_cleanup(setup.budget, lexer);
  Buffer<Index> tokens(setup.budget);
  auto next = lexer.start();
  while (next.token < end_token) {
    tokens.push(next.token);
    const auto end = lexer.finish(next);
    next = end != nullptr ? lexer.advance(end) : decltype(next){nullptr, setup.tables.bad_token()};
  }
  tokens.push(next.token);
  return tokens;
}

/// A parser's entry points. `Parser` is `Pass`, a `TableMachine` or generated descent code. It serves one call.
template <template <class, class> class Parser, class Lexer> class Driver {
public:
  PDAGEN_INLINE Driver(const Tables& tables, const TokenSource& source, const Options& options)
      : call_{tables, source, options, run_pass<NoSink>, tables.needs_search ? read_tokens<Lexer> : nullptr} {}

  Result<> recognize() const { return drive_recognition(call_); }

  template <class Syntax> Result<Tree<Syntax>> parse_tree() const {
    std::optional<TreeData> data;
    Result<> verdict = drive_tree(call_, run_pass<TreeBuilder>, data);
    return {std::move(verdict), data ? std::optional<Tree<Syntax>>(std::move(*data)) : std::nullopt};
  }

  /// `Actions` is a ValueSink with `Value result()`.
  template <class Value, class Actions> Result<Value> parse(Actions actions) const {
    if constexpr (std::is_void_v<Value>) {
      return run_actions(actions, [](Actions&) {});
    } else {
      std::optional<Value> value;
      Result<> verdict = run_actions(actions, [&](Actions& done) { value.emplace(done.result()); });
      return {std::move(verdict), std::move(value)};
    }
  }

  /// The pass holds the sink while it runs, which saves a load at each use.
  template <class Sink> static bool run_pass(const PassSetup& setup, Sink& sink) {
    Parser<Lexer, Sink> pass(setup, std::move(sink));
    DestroyOnStop pass_cleanup(setup.budget, pass);
    if (!pass.run()) return false;
    sink = std::move(pass.sink());
    return true;
  }

private:
  template <class Actions, class Finish> Result<> run_actions(Actions& actions, Finish finish) const {
    return drive_actions(call_, [&](const PassSetup& setup, std::optional<ActionFailure>& failure) {
      Parser<Lexer, Actions> pass(setup, std::move(actions));
      DestroyOnStop pass_cleanup(setup.budget, pass);
      const bool accepted = pass.sink().watch(setup.budget, failure, [&] { return pass.run(); });
      if (accepted) finish(pass.sink());
      return accepted;
    });
  }

  Call call_;
};

} // namespace pdagen::detail

#ifndef PDAGEN_SEPARATE_RUNTIME
#include "driver_impl.hpp"
#endif

#endif
