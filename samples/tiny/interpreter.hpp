#pragma once

#include "scopes.hpp"

#include <variant>

/// Runs what the checker has passed. It throws a Failure where a value is wrong.
class Interpreter {
public:
  using Value = std::variant<long long, bool, std::string>;
  struct Failure {
    tiny::Node node;
    std::string message;
  };

  explicit Interpreter(const Functions& functions) : functions_(functions) {}

  /// A statement that returns gives its value.
  std::optional<Value> run(view::Statement statement, Scopes<Value>& variables);
  Value value_of(view::Expr expr, Scopes<Value>& variables);

private:
  std::optional<Value> run(view::Block block, Scopes<Value>& variables);
  Value call(view::Expr::Call call, Scopes<Value>& variables);

  const Functions& functions_;
  int depth_ = 0;
};

std::string shown(const Interpreter::Value& value);
