#ifndef PDAGEN_DETAIL_DRIVER_HPP
#define PDAGEN_DETAIL_DRIVER_HPP

#include "../../actions.hpp"
#include "../../result.hpp"
#include "../../tree.hpp"
#include "../errors/recovery.hpp"
#include "../search/observe.hpp"
#include "pass.hpp"
#include "tree_builder.hpp"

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
/// `Parser` is `Pass` or generated descent code. A driver serves one call.
template <template <class, class> class Parser, class Input> class Driver {
public:
  Driver(const Tables& tables, Input input, const Options& options)
      : tables_(tables), input_(input), options_(options), budget_(options) {}

  PDAGEN_NOINLINE Result<> recognize() {
    return guarded([&] {
      if (!recognizes()) find_errors();
    });
  }

  template <class Syntax> Result<Tree<Syntax>> parse_tree() {
    std::optional<Tree<Syntax>> tree;
    Result<> verdict = guarded([&] {
      std::optional<TreeData> data = build<Parser>(input_);
      if (!data) data = find_errors() ? build_repaired() : std::nullopt;
      if (data) tree.emplace(std::move(*data));
    });
    return {std::move(verdict), std::move(tree)};
  }

  /// `Actions` is a ValueSink with `Value result()`.
  template <class Value, class Actions> Result<Value> parse(Actions actions) {
    if constexpr (std::is_void_v<Value>) {
      return run_actions(std::move(actions), [](Actions&) {});
    } else {
      std::optional<Value> value;
      Result<> verdict = run_actions(std::move(actions), [&](Actions& done) { value.emplace(done.result()); });
      return {std::move(verdict), std::move(value)};
    }
  }

private:
  template <template <class, class> class Kind, class Source, class Sink>
  Kind<typename Source::Lexer, Sink> make_pass(const Source& source, Sink sink) {
    return {tables_, source, std::move(sink), script_ ? &*script_ : nullptr, budget_, options_};
  }

  bool recognizes() { return make_pass<Parser>(input_, NoSink{}).run() || search(input_); }

  template <template <class, class> class Kind, class Source> std::optional<TreeData> build(const Source& source) {
    do {
      auto pass = make_pass<Kind>(source, TreeBuilder(tables_, source.text, budget_));
      if (pass.run()) return pass.sink().finish();
    } while (search(source));
    return std::nullopt;
  }

  PDAGEN_COLD std::optional<TreeData> build_repaired() {
    std::optional<TreeData> tree = build<Pass>(TapeInput{input_.text, repaired_->tape()});
    if (tree)
      repaired_->add_error_nodes(*tree);
    else
      add_disagreement(budget_.place());
    return tree;
  }

  template <class Actions, class Finish> Result<> run_actions(Actions actions, Finish finish) {
    return guarded([&] {
      if (!tables_.needs_search || recognizes()) {
        auto pass = make_pass<Parser>(input_, std::move(actions));
        try {
          if (pass.run()) return finish(pass.sink());
        } catch (ActionFailure& failure) {
          return add_error(std::move(failure), pass.sink().last_token());
        }
      }
      find_errors();
    });
  }

  /// Tells whether there is now a new script.
  template <class Source> PDAGEN_NOINLINE bool search(const Source& source) {
    if (script_ || !tables_.needs_search) return false;
    script_ = find_script(tables_, read_tokens(tables_, source.lexer(), budget_), budget_);
    return script_.has_value();
  }

  /// Tells whether there is now a repaired tape.
  PDAGEN_COLD bool find_errors() {
    const Place rejected_at = budget_.place();
    if (options_.recover)
      repaired_ = Recovery(tables_, input_.text, input_.scanner(), budget_).run(errors_, options_.max_errors);
    else if (std::optional<Error> error = first_error(tables_, input_.text, input_.scanner(), budget_))
      errors_.push_back(std::move(*error));
    if (!errors_.empty()) return repaired_.has_value();
    add_disagreement(rejected_at);
    return false;
  }

  PDAGEN_COLD void add_error(ActionFailure failure, TokenValue last) {
    Error error = error_at(input_.text, tables_.bytes, failure.offset.value_or(last.offset),
                           failure.offset ? failure.length : last.text.size());
    error.kind = Error::Kind::action;
    error.message = std::move(failure.message);
    errors_.push_back(std::move(error));
  }

  PDAGEN_COLD void add_error(Place place, Error::Kind kind, const char* message) {
    errors_.push_back(stopped_at(tables_, input_.text, input_.scanner(), place, kind, message));
  }

  PDAGEN_COLD void add_disagreement(Place place) {
    add_error(place, Error::Kind::internal,
              "internal error: the parser's engines disagree about this text; please report that as a bug in pdagen");
  }

  template <class Work> Result<> guarded(Work work) {
    try {
      if (input_.text.size() >= none) throw OverLimit{"the input has 4 GB or more"};
      const bool observed = options_.observer != nullptr;
      const bool seen_accepted = observed && observe(tables_, input_.text, input_.scanner(), budget_, options_);
      work();
      if (observed && (seen_accepted ? !errors_.empty() && errors_[0].kind == Error::Kind::syntax : errors_.empty())) {
        errors_.clear();
        add_disagreement(budget_.place());
      }
    } catch (const OverLimit& limit) {
      add_error(budget_.place(), Error::Kind::limit, limit.message);
    }
    return Result<>(std::move(errors_));
  }

  const Tables& tables_;
  Input input_;
  const Options& options_;
  Budget budget_;
  std::optional<Script> script_;
  std::optional<RepairedTape> repaired_;
  std::vector<Error> errors_;
};

} // namespace pdagen::detail

#endif
