#pragma once

#include "grammar/grammar.hpp"

#include <map>
#include <set>

namespace pdagen::tool {

/// A value that a symbol leaves for the alternative that holds it.
struct Value {
  std::string name;     ///< Empty if nothing uses it.
  std::string element;  ///< A C++ type.
  bool appends = false; ///< `name+=`.
  /// How `element` is wrapped: a list for the values of a `+=` inside a group, maybe for an `=` that only some of a
  /// group's alternatives have.
  enum class Count { one, maybe, list } count = Count::one;
  std::size_t position = 0;
  Span span;

  std::string type() const;
};

struct AlternativeValues {
  std::vector<Value> inputs; ///< In the order of their symbols.
  std::string passed;        ///< If it has a type but no action, the name of the input that it passes on.
  bool has_function = false; ///< For its action, or to convert what it passes on.
  bool may_fail = false;
  bool moves_values = false; ///< Whether completing it does anything to the stacks of values.
};

/// Which values the actions of a grammar need, and their C++ types. The rule for an EBNF operator leaves one value for
/// each name that is bound inside it.
struct ValuePlan {
  static constexpr std::string_view token_type = "::pdagen::TokenValue";
  static std::string type_alias(std::size_t number) { return "pdagen_type_" + std::to_string(number); }

  std::vector<Code> types; ///< The author's, which all else calls by `type_alias`.
  TerminalSet valued;      ///< The terminals that leave a value wherever they stand.
  IdVector<RuleId, std::vector<Value>> outputs;
  IdVector<RuleId, std::vector<AlternativeValues>> alternatives;
  /// The bound names that some action wants the range of, with "" for `@$`, and a number for each.
  std::map<std::string, std::size_t> ranges;
  bool recovers = false; ///< Whether any rule has `%error`.
  bool has_work = false; ///< Whether any rule has a type or an action.
};

/// Throws Fault for a value that cannot be had.
ValuePlan plan_values(const WrittenGrammar& written);

/// Whether an action names ActionFailure, and so may return one.
bool may_fail(const Code& action);

/// The names that an action wants the range of, each once.
std::set<std::string> ranges_in(const Annotations& annotations);

/// One value for each name among the inputs, as an action gets it, in the order of first appearance.
std::vector<Value> named_values(const std::vector<Value>& inputs);

} // namespace pdagen::tool
