#pragma once

#include "grammar/grammar.hpp"

#include <pdagen/options.hpp>
#include <pdagen/result.hpp>
#include <pdagen/tree.hpp>

#include <memory>
#include <string_view>

namespace pdagen::detail {
class Meter;
} // namespace pdagen::detail

namespace pdagen::tool {

/// A parser that needs no compiler: the runtime's machine, on tables built in memory.
class LoadedParser {
public:
  /// `form` is what `to_form` made of `written`. Neither is needed afterwards. Throws Fault.
  LoadedParser(const WrittenGrammar& written, const FormGrammar& form, Diagnostics& diagnostics);

  Result<> recognize(std::string_view text, const Options& options = {}, detail::Meter* meter = nullptr) const;
  /// The tree refers to this parser, which must outlive it.
  Result<Tree<>> parse_tree(std::string_view text, const Options& options = {}) const;

  /// For a meter: the rule of the form that has this production.
  const Rule& rule_of(std::uint32_t production) const;

private:
  struct State;
  std::shared_ptr<const State> state_;
};

} // namespace pdagen::tool
