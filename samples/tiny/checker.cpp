#include "checker.hpp"

namespace {

using tiny::Token;

std::string quoted(tiny::Node node) { return '\'' + std::string(node.text()) + '\''; }

Checker::Type named(view::Type type) {
  for (const Checker::Type known : {"int", "bool", "string"})
    if (type.text() == known) return known;
  return {};
}

template <class View> std::optional<View> innermost(tiny::Node node) {
  for (std::optional<tiny::Node> around = node; around; around = around->parent())
    if (const auto found = pdagen::as<View>(*around)) return found;
  return std::nullopt;
}

/// Whether recovery had to guess at the statement, leaving aside its blocks.
bool is_mended(view::Statement statement) {
  bool mended = false;
  statement.walk([&](tiny::Node node) {
    mended = mended || node.is_error();
    return pdagen::as<view::Block>(node) ? pdagen::Walk::past_children : pdagen::Walk::into_children;
  });
  return mended;
}

} // namespace

void Checker::check(view::Program program) {
  for (const view::Item item : program.items())
    if (const auto function = pdagen::as<view::Item::Function>(item))
      if (!functions_.emplace(function->name().text(), *function).second)
        complain(function->name(), "there is already a function " + quoted(function->name()));
  for (const view::Item item : program.items()) item.visit([this](auto each) { check(each); });
}

void Checker::check(view::Item::Function function) {
  Scopes<Type> outer = std::exchange(variables_, {});
  for (const view::Parameter parameter : function.parameters())
    variables_.define(parameter.name().text(), named(parameter.type()));
  check(function.body());
  variables_ = std::move(outer);
}

void Checker::check(view::Block block) {
  variables_.open();
  for (const view::Statement statement : block.statements()) check(statement);
  variables_.close();
}

void Checker::check(view::Statement statement) {
  statement.visit(
      [this](view::Statement::Let let) {
        if (let.type()) expect(named(*let.type()), let.value());
        variables_.define(let.name().text(), let.type() ? named(*let.type()) : type_of(let.value()));
      },
      [this](view::Statement::Assign assign) { expect(type_of_variable(assign.name()), assign.value()); },
      [this](view::Statement::Print print) { type_of(print.value()); },
      [this](view::Statement::Return leave) {
        const auto function = innermost<view::Item::Function>(leave);
        expect(function ? named(function->result()) : complain(leave, "this is not in a function"), leave.value());
      },
      [this](view::Statement::If branch) {
        expect("bool", branch.condition());
        check(branch.body());
        if (branch.otherwise()) check(*branch.otherwise());
      },
      [this](view::Statement::While loop) {
        expect("bool", loop.condition());
        check(loop.body());
      });
}

Checker::Type Checker::type_of(view::Expr expr) {
  return expr.visit([this](view::Expr::Binary binary) { return type_of(binary); },
                    [this](view::Expr::Call call) { return type_of(call); },
                    [this](view::Expr::Group group) { return type_of(group.inner()); },
                    [this](view::Expr::Variable variable) { return type_of_variable(variable.name()); },
                    [this](view::Expr::Negation negation) {
                      expect("int", negation.operand());
                      return Type("int");
                    },
                    [](view::Expr::Literal literal) {
                      if (literal.value().is_error()) return Type();
                      const Token token = literal.value().token();
                      return Type(token == Token::NUMBER ? "int" : token == Token::STRING ? "string" : "bool");
                    });
}

Checker::Type Checker::type_of(view::Expr::Binary binary) {
  const Token op = binary.op().token();
  const Type left = type_of(binary.left());
  const bool takes_left = left.empty() || left == "int" || op == Token::EQUAL_EQUAL ||
                          (left == "string" && (op == Token::PLUS || op == Token::LESS));
  const Type operands =
      takes_left ? left : complain(binary.op(), quoted(binary.op()) + " takes no " + std::string(left));
  expect(operands, binary.right());
  return op == Token::EQUAL_EQUAL || op == Token::LESS ? "bool" : operands;
}

Checker::Type Checker::type_of(view::Expr::Call call) {
  const auto found = functions_.find(call.name().text());
  if (found == functions_.end()) return complain(call.name(), "there is no function " + quoted(call.name()));
  const auto parameters = found->second.parameters();
  if (parameters.size() != call.arguments().size())
    return complain(call, "the number of arguments must be " + std::to_string(parameters.size()));
  auto parameter = parameters.begin();
  for (const view::Expr argument : call.arguments()) expect(named((*parameter++).type()), argument);
  return named(found->second.result());
}

Checker::Type Checker::type_of_variable(tiny::Node name) {
  const Type* type = variables_.find(name.text());
  return type != nullptr ? *type : complain(name, "there is no variable " + quoted(name));
}

void Checker::expect(Type wanted, view::Expr expr) {
  const Type found = type_of(expr);
  if (!found.empty() && !wanted.empty() && found != wanted)
    complain(expr, "expected " + std::string(wanted) + ", found " + std::string(found));
}

Checker::Type Checker::complain(tiny::Node node, std::string message) {
  const auto statement = innermost<view::Statement>(node);
  if (!statement || !is_mended(*statement)) mistakes_.push_back({node.span(), std::move(message)});
  return {};
}
