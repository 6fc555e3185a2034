#pragma once

#include "scopes.hpp"

/// Finds the type errors of a program, also in a tree that recovery has mended.
class Checker {
public:
  /// `int`, `bool` or `string`. After a mistake it is empty, and fits anywhere.
  using Type = std::string_view;

  void check(view::Program program);
  Type type_of(view::Expr expr);

  const Functions& functions() const { return functions_; }
  std::vector<Mistake> take_mistakes() { return std::exchange(mistakes_, {}); }

private:
  void check(view::Item::Function function);
  void check(view::Block block);
  void check(view::Statement statement);
  Type type_of(view::Expr::Binary binary);
  Type type_of(view::Expr::Call call);
  Type type_of_variable(tiny::Node name);
  void expect(Type wanted, view::Expr expr);
  Type complain(tiny::Node node, std::string message);

  Functions functions_;
  Scopes<Type> variables_;
  std::vector<Mistake> mistakes_;
};
