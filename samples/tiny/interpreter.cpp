#include "interpreter.hpp"

#include <charconv>
#include <iostream>
#include <limits>

namespace {

using tiny::Token;
using Value = Interpreter::Value;
using Failure = Interpreter::Failure;
using Returned = std::optional<Value>;

constexpr int deepest_evaluation = 1000;

/// Numbers have 32 bits, so that no operation on two of them overflows.
Value number(long long value, tiny::Node where) {
  if (value < std::numeric_limits<int>::min() || value > std::numeric_limits<int>::max())
    throw Failure{where, "this number is too large"};
  return value;
}

Value literal_value(tiny::Node token) {
  const std::string_view text = token.text();
  if (token.token() == Token::STRING) return std::string(text.substr(1, text.size() - 2));
  if (token.token() != Token::NUMBER) return text == "true";
  long long value = std::numeric_limits<long long>::max();
  std::from_chars(text.data(), text.data() + text.size(), value);
  return number(value, token);
}

Value apply(view::Expr::Binary binary, const Value& left, const Value& right) {
  const auto a = [&] { return std::get<long long>(left); };
  const auto b = [&] { return std::get<long long>(right); };
  return binary.op().visit([&](view::Leaf<Token::EQUAL_EQUAL>) { return Value(left == right); },
                           [&](view::Leaf<Token::LESS>) { return Value(left < right); },
                           [&](view::Leaf<Token::MINUS>) { return number(a() - b(), binary); },
                           [&](view::Leaf<Token::STAR>) { return number(a() * b(), binary); },
                           [&](view::Leaf<Token::SLASH>) {
                             if (b() == 0) throw Failure{binary.right(), "this divisor is zero"};
                             return number(a() / b(), binary);
                           },
                           [&](view::Leaf<Token::PLUS>) {
                             const auto* text = std::get_if<std::string>(&left);
                             return text != nullptr ? *text + std::get<std::string>(right) : number(a() + b(), binary);
                           });
}

/// Counts how deep evaluation is, also while a Failure passes.
class Deeper {
public:
  Deeper(int& depth, tiny::Node node) : depth_(depth) {
    if (depth_ == deepest_evaluation) throw Failure{node, "this is nested too deeply"};
    ++depth_;
  }
  Deeper(const Deeper&) = delete;
  Deeper& operator=(const Deeper&) = delete;
  ~Deeper() { --depth_; }

private:
  int& depth_;
};

} // namespace

std::string shown(const Value& value) {
  if (const auto* text = std::get_if<std::string>(&value)) return *text;
  if (const auto* truth = std::get_if<bool>(&value)) return *truth ? "true" : "false";
  return std::to_string(std::get<long long>(value));
}

Returned Interpreter::run(view::Block block, Scopes<Value>& variables) {
  const Deeper deeper(depth_, block);
  Returned returned;
  variables.open();
  for (const view::Statement statement : block.statements())
    if ((returned = run(statement, variables))) break;
  variables.close();
  return returned;
}

Returned Interpreter::run(view::Statement statement, Scopes<Value>& variables) {
  const auto holds = [&](view::Expr condition) { return std::get<bool>(value_of(condition, variables)); };
  Returned returned;
  statement.visit(
      [&](view::Statement::Let let) { variables.define(let.name().text(), value_of(let.value(), variables)); },
      [&](view::Statement::Assign assign) {
        *variables.find(assign.name().text()) = value_of(assign.value(), variables);
      },
      [&](view::Statement::Print print) { std::cout << shown(value_of(print.value(), variables)) << '\n'; },
      [&](view::Statement::Return leave) { returned = value_of(leave.value(), variables); },
      [&](view::Statement::If branch) {
        if (const auto block = holds(branch.condition()) ? branch.body() : branch.otherwise())
          returned = run(*block, variables);
      },
      [&](view::Statement::While loop) {
        while (!returned && holds(loop.condition())) returned = run(loop.body(), variables);
      });
  return returned;
}

Value Interpreter::value_of(view::Expr expr, Scopes<Value>& variables) {
  const Deeper deeper(depth_, expr);
  return expr.visit([&](view::Expr::Call each) { return call(each, variables); },
                    [&](view::Expr::Group group) { return value_of(group.inner(), variables); },
                    [&](view::Expr::Variable variable) { return *variables.find(variable.name().text()); },
                    [&](view::Expr::Literal literal) { return literal_value(literal.value()); },
                    [&](view::Expr::Negation negation) {
                      return number(-std::get<long long>(value_of(negation.operand(), variables)), negation);
                    },
                    [&](view::Expr::Binary binary) {
                      const Value left = value_of(binary.left(), variables);
                      return apply(binary, left, value_of(binary.right(), variables));
                    });
}

Value Interpreter::call(view::Expr::Call call, Scopes<Value>& variables) {
  const view::Item::Function function = functions_.find(call.name().text())->second;
  Scopes<Value> own;
  auto parameter = function.parameters().begin();
  for (const view::Expr argument : call.arguments())
    own.define((*parameter++).name().text(), value_of(argument, variables));
  const Returned returned = run(function.body(), own);
  if (!returned) throw Failure{function.name(), "this function has ended with no return"};
  return *returned;
}
