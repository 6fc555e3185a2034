#ifndef PDAGEN_DETAIL_DRIVER_HPP
#define PDAGEN_DETAIL_DRIVER_HPP

#include "../result.hpp"
#include "../tree.hpp"
#include "pass.hpp"
#include "search.hpp"
#include "syntax_error.hpp"
#include "tree_builder.hpp"

namespace pdagen::detail {

/// Text, with the quick lexer that passes use and the table-driven one for all else.
template <class QuickLexer> struct TextInput {
  using Lexer = QuickLexer;
  std::string_view text;
  const ScannerTables& scanner_tables;

  Scanner scanner() const { return {scanner_tables, text}; }
  Lexer lexer() const {
    if constexpr (std::is_same_v<Lexer, Scanner>)
      return scanner();
    else
      return Lexer(text);
  }
};

/// Note: how a parse runs.
///
/// 1. A pass runs over the input and undoes nothing. Where no bounded lookahead settles a decision it takes the
///    preferred alternative, as the search would at first. So if it accepts, it has found the preferred parse.
/// 2. If it fails and the grammar has such decisions, the search backtracks over them. If that finds a parse, the
///    pass runs again and follows the search's script.
/// 3. Otherwise there is an error, and the frontier locates it.
///
/// `Parser` is `Pass` or generated descent code.
template <template <class, class> class Parser, class Input> class Driver {
public:
  Driver(const Tables& tables, Input input, const Options& options)
      : tables_(tables), input_(input), options_(options), budget_(options) {}

  Result<> recognize() {
    return verdict([&] { return accepts([&] { return recognizes(); }); });
  }

  template <class Syntax> Result<Tree<Syntax>> parse_tree() {
    std::optional<Tree<Syntax>> tree;
    const auto builds = [&] {
      auto parser = make_parser(TreeBuilder(tables_, input_.text, budget_));
      if (parser.run()) tree.emplace(parser.sink().finish());
      return tree.has_value();
    };
    Result<> result = verdict([&] { return accepts(builds); });
    return {std::move(result), std::move(tree)};
  }

private:
  template <class Sink> Parser<typename Input::Lexer, Sink> make_parser(Sink sink) {
    return {tables_, input_.lexer(), std::move(sink), script_ ? &*script_ : nullptr, budget_, options_};
  }

  bool recognizes() { return make_parser(NoSink{}).run(); }

  template <class RunPass> bool accepts(RunPass run_pass) {
    for (bool scripted = false; !run_pass(); scripted = true)
      if (scripted || !tables_.needs_search || !search(nullptr, true)) return false;
    return true;
  }

  PDAGEN_NOINLINE bool search(Observer* observer, bool memo) {
    PieceReader reader(tables_, input_.scanner());
    Buffer<Index> tape(budget_);
    do tape.push(reader.next().token);
    while (tape.back() < tables_.end_token());
    Search search(tables_, {tape.begin(), tape.size()}, budget_, observer, memo);
    const bool accepted = search.run();
    if (accepted && observer == nullptr) script_ = search.script();
    return accepted;
  }

  template <class Accepts> Result<> verdict(Accepts accepts) {
    try {
      if (input_.text.size() >= none) throw OverLimit{"the input has 4 GB or more"};
      if (options_.observer != nullptr) observe();
      if (accepts()) return {};
      return Result<>({first_error(tables_, input_.text, input_.scanner(), budget_)});
    } catch (const OverLimit& limit) {
      Error error;
      error.kind = Error::Kind::limit;
      error.message = limit.message;
      return Result<>({std::move(error)});
    }
  }

  void observe() {
    search(options_.observer, options_.observe_with_memo);
    budget_.lift_step_limit();
  }

  const Tables& tables_;
  Input input_;
  const Options& options_;
  Budget budget_;
  std::optional<Script> script_;
};

} // namespace pdagen::detail

#endif
