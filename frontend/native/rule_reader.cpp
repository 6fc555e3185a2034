#include "frontend/native/rule_reader.hpp"

#include "frontend/cpp_code.hpp"
#include "frontend/limit_checks.hpp"
#include "frontend/native/counts.hpp"
#include "frontend/native/pattern_reader.hpp"

namespace pdagen::tool::native {

namespace {

using Kind = Lexeme::Kind;
using syntax::Item;

std::vector<syntax::Alternative> read_alternatives(LexemeStream& in, std::size_t depth);

bool at_condition(const LexemeStream& in) { return in.at("&") || in.at("!"); }

bool at_item(const LexemeStream& in) {
  return at_condition(in) || (in.at(Kind::name) && !in.at_rule()) || in.at(Kind::literal) || in.at(Kind::pattern) ||
         in.at("(");
}

Item read_class(LexemeStream& in) {
  const Span start = in.here();
  const Lexeme& lexeme = in.take();
  if (in.has_tokens())
    throw Fault(start, "a pattern cannot stand in a rule of a grammar that has tokens; declare `%token NAME /.../;` "
                       "and write its name here");
  PatternContext context{in.source(), in.bytes()};
  Pattern pattern = read_pattern(lexeme, context).pattern;
  if (pattern.kind != Pattern::Kind::characters)
    throw Fault(start, "a pattern in a rule is one class of characters, as in /[0-9]/+; for more, declare "
                       "`%token NAME /.../;` and write its name here");
  in.has_classes = true;
  return {.kind = Item::Kind::literal,
          .text = std::string(lexeme.text) + (lexeme.ignore_case ? "i" : ""),
          .span = in.since(start),
          .characters = std::move(pattern.ranges)};
}

Item read_primary(LexemeStream& in, std::size_t depth) {
  const Span start = in.here();
  if (in.at(Kind::pattern)) return read_class(in);
  if (!in.accept("(")) return in.symbol("a name, a literal or '('");
  check_nesting(depth + 1, start);
  Item group{.kind = Item::Kind::group, .alternatives = read_alternatives(in, depth + 1)};
  if (in.at(";") || in.at(Kind::end) || in.at_rule()) throw Fault(start, "this '(' is never closed");
  if (!in.accept(")")) in.fail_expecting("a symbol, '|' or ')'");
  group.span = in.since(start);
  return group;
}

/// An item with no operand yet, if an operator comes.
std::optional<Item> accept_operator(LexemeStream& in) {
  if (!in.at_rule() && in.accept("?")) return Item{Item::Kind::optional};
  if (in.accept("*")) return Item{Item::Kind::star};
  if (in.accept("+")) return Item{Item::Kind::plus};
  if (!in.at(Kind::count)) return std::nullopt;
  std::string_view count = in.take().text;
  return Item{.kind = Item::Kind::counted, .bounds = take_count(in.source(), count)};
}

Item read_repeated(LexemeStream& in, std::size_t depth) {
  Item item = read_primary(in, depth);
  std::optional<Item> found = accept_operator(in);
  if (!found) return item;
  if (const Span second = in.here(); accept_operator(in))
    throw Fault(second, "to repeat a repetition, put it in parentheses; rules have no lazy repetition");
  Item repeated = std::move(*found);
  repeated.span = in.since(item.span);
  if (item.kind == Item::Kind::group) {
    repeated.alternatives = std::move(item.alternatives);
  } else {
    repeated.alternatives.push_back({.span = item.span});
    repeated.alternatives.back().items.push_back(std::move(item));
  }
  return repeated;
}

Item read_item(LexemeStream& in, std::size_t depth) {
  if (!in.at(Kind::name) || (in.peek(1).text != "=" && in.peek(1).text != "+=")) return read_repeated(in, depth);
  syntax::Name binding = in.name("a name");
  const bool appends = in.take().text == "+=";
  Item item = read_repeated(in, depth);
  item.binding = std::move(binding);
  item.appends = appends;
  return item;
}

syntax::Condition read_condition(LexemeStream& in, std::size_t position) {
  syntax::Condition condition{position, in.take().text == "!"};
  const bool is_group = in.accept("(");
  do
    condition.members.push_back(in.at(Kind::pattern) ? read_class(in)
                                                     : in.symbol("a token or a named skip for the condition to test"));
  while (is_group && in.accept("|"));
  if (is_group && !in.accept(")")) in.fail_expecting("'|' or ')', since a condition tests only what comes next");
  if (const Span after = in.here(); accept_operator(in))
    throw Fault(after, "a condition reads nothing, so it cannot be repeated");
  return condition;
}

/// Reads a label, a `%prec` or an action, if one comes.
bool read_annotation(LexemeStream& in, syntax::Alternative& alternative, std::size_t depth) {
  const Span span = in.here();
  const auto require_first = [&](bool first, const std::string& what) {
    if (depth > 0) throw Fault(span, what + " cannot stand inside a group; give the group a rule of its own");
    if (!first) throw Fault(span, "the alternative already has " + what);
  };
  if (in.accept("->")) {
    require_first(alternative.label.empty(), "a label");
    alternative.label = in.name("a label after '->'").text;
  } else if (in.accept("%prec")) {
    require_first(alternative.precedence.empty() && !alternative.has_no_level, "a %prec");
    alternative.has_no_level = in.accept("%none");
    if (!alternative.has_no_level)
      alternative.precedence.push_back(in.symbol("a name, a literal or %none after %prec"));
  } else if (in.at("%right") && in.peek(1).kind != Kind::name && in.peek(1).kind != Kind::literal) {
    in.take();
    require_first(!std::exchange(alternative.groups_right, true), "a %right");
  } else if (in.at(Kind::code)) {
    require_first(!alternative.action, "an action");
    alternative.action = in.code(Kind::code, "an action");
    alternative.mentions = mentions_in(*alternative.action);
  } else if (in.at(Kind::count)) {
    throw Fault(span, "there is no symbol here for this count to repeat");
  } else {
    return false;
  }
  return true;
}

syntax::Alternative read_error_alternative(LexemeStream& in, std::size_t depth) {
  syntax::Alternative alternative{.span = in.here(), .is_error = true};
  if (depth > 0) throw Fault(in.here(), "%error cannot stand inside a group; give the group a rule of its own");
  in.take();
  if (in.at(Kind::code)) read_annotation(in, alternative, depth);
  if (at_item(in) || in.at("->") || in.at("%prec")) throw Fault(in.here(), "%error takes nothing but an action");
  return alternative;
}

syntax::Alternative read_alternative(LexemeStream& in, std::size_t depth) {
  if (in.at("%error")) return read_error_alternative(in, depth);
  const Span start = in.here();
  syntax::Alternative alternative;
  const bool said_empty = in.accept("%empty");
  while (at_item(in)) {
    if (at_condition(in))
      alternative.conditions.push_back(read_condition(in, alternative.items.size()));
    else
      alternative.items.push_back(read_item(in, depth));
  }
  if (in.at("%empty") || (said_empty && !alternative.items.empty()))
    throw Fault(said_empty ? start : in.here(), "%empty must stand alone in its alternative");
  if (in.at("%error")) throw Fault(in.here(), "%error must stand alone in its alternative");
  alternative.at_end = in.accept("%end");
  if (alternative.at_end && at_item(in)) throw Fault(in.here(), "no symbol can follow %end in its alternative");
  alternative.span = in.since(start);
  while (read_annotation(in, alternative, depth))
    if (at_item(in))
      throw Fault(in.here(), "symbols must come before the label, %prec and action of their alternative");
  return alternative;
}

std::vector<syntax::Alternative> read_alternatives(LexemeStream& in, std::size_t depth) {
  std::vector<syntax::Alternative> alternatives;
  do alternatives.push_back(read_alternative(in, depth));
  while (in.accept("|"));
  return alternatives;
}

} // namespace

syntax::Rule read_rule(LexemeStream& in) {
  const Span start = in.here();
  const bool collapses = in.accept("?");
  syntax::Rule rule{in.name("a rule or a directive")};
  const bool hidden = rule.name.text.starts_with('_');
  if (collapses && hidden)
    throw Fault(start, "a rule whose name starts with '_' never has a node, so '?' has no effect");
  if (collapses) rule.shape = NodeShape::unless_single;
  if (hidden) rule.shape = NodeShape::never;
  if (in.at(Kind::type)) rule.type = in.code(Kind::type, "a type");
  rule.ordered = in.accept("%ordered");
  if (in.at("->") || in.at("::="))
    throw Fault(in.here(), "a rule is written `name : ... ;` here; for textbook notation, pass --notation textbook");
  if (!in.accept(":")) in.fail_expecting("':' after the name of the rule");
  rule.alternatives = read_alternatives(in, 0);
  if (in.at(Kind::punctuation) && !in.at(";") && !in.at_rule()) in.fail_expecting("a symbol, '|' or ';'");
  in.expect_semicolon("the rule '" + rule.name.text + "'");
  return rule;
}

} // namespace pdagen::tool::native
