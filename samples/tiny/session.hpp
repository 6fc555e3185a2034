#pragma once

#include "checker.hpp"
#include "interpreter.hpp"

#include <deque>

/// Checks and runs texts, each of which sees what the earlier ones have defined. Errors go to standard error.
class Session {
public:
  /// False if it had errors, and then it defines nothing.
  bool run(std::string text, std::string file);
  /// The comments before a function.
  std::string help_for(std::string_view function) const;
  /// The type of each expression in a text, a line each.
  std::string types_in(std::string_view text) const;

private:
  /// The views of a function refer to its tree, and that to its text.
  struct Source {
    std::string text, file;
    std::optional<pdagen::Result<tiny::Tree>> parsed;
  };

  const Source& source_of(tiny::Node node) const;

  std::deque<Source> sources_;
  Checker checker_;
  Scopes<Interpreter::Value> variables_;
};

/// The checker recurses, so it must not be given a tree for which this has a mistake.
std::optional<Mistake> find_deep_nesting(tiny::Node root);
