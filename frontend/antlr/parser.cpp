#include "frontend/antlr/parser.hpp"

#include "frontend/antlr/scanner.hpp"
#include "frontend/antlr/sets.hpp"
#include "frontend/limit_checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace pdagen::tool::antlr {
namespace {

using Kind = Element::Kind;
using Options = std::map<std::string, Name>;

/// After the literal of an alias, ANTLR allows one action, or two commands of which one may have an argument.
bool suit_an_alias(std::size_t actions, const std::vector<Command>& commands) {
  const auto calls = std::ranges::count_if(commands, [](const Command& each) { return !each.argument.text.empty(); });
  return commands.empty() ? actions <= 1 : actions == 0 && commands.size() <= 2 && calls <= 1;
}

class Parser {
public:
  Parser(const Source& source, Omissions& omissions) : in_(source, scan, past_code), omissions_(omissions) {}

  File run() {
    header();
    while (!in_.at(Word::Kind::end)) {
      if (in_.at("@"))
        named_action();
      else if (!in_.accept(";"))
        declaration_or_rule(name("a rule"));
    }
    Errors errors;
    for (const auto* rules : {&file_.lexer_rules, &file_.parser_rules}) {
      std::map<std::string, Span> places;
      for (const Rule& rule : *rules)
        if (const auto [first, is_new] = places.emplace(rule.name.text, rule.name.span); !is_new)
          errors.add_repeat(rule.name.span, fmt::format("the rule '{}' is defined twice", first->first), first->second);
    }
    errors.throw_if_any();
    return std::move(file_);
  }

private:
  Name name(std::string_view what) { return in_.expect(Word::Kind::name, what); }

  void header() {
    file_.kind = in_.accept("lexer")    ? File::Kind::lexer
                 : in_.accept("parser") ? File::Kind::parser
                                        : File::Kind::combined;
    if (!in_.accept("grammar")) in_.fail_expecting("'grammar NAME;', with which an ANTLR 4 file begins");
    file_.name = name("the grammar's name");
    in_.expect(";");
  }

  void declaration_or_rule(const Name& word) {
    if (word.text == "options" && in_.at("{")) {
      grammar_options();
    } else if ((word.text == "tokens" || word.text == "channels") && in_.accept("{")) {
      while (!in_.accept("}")) {
        Name declared = name("a name or '}'");
        if (word.text == "tokens") file_.tokens.push_back(std::move(declared));
        if (!in_.accept(",")) in_.accept(";");
      }
    } else if (word.text == "import" && in_.at(Word::Kind::name)) {
      do {
        const Name first = name("the name of a grammar");
        file_.imports.push_back(in_.accept("=") ? name("the name of a grammar") : first);
      } while (in_.accept(","));
      in_.expect(";");
    } else if (word.text == "mode" && in_.at(Word::Kind::name)) {
      file_.modes.push_back(in_.take().text);
      in_.expect(";");
    } else {
      const bool is_modifier =
          word.text == "fragment" || word.text == "public" || word.text == "private" || word.text == "protected";
      const bool modifies = is_modifier && in_.at(Word::Kind::name);
      rule({.name = modifies ? in_.take() : word, .is_fragment = modifies && word.text == "fragment"});
    }
  }

  void grammar_options() {
    for (const auto& [option, value] : options()) {
      if (option == "tokenVocab") file_.vocabulary = value;
      if (option == "caseInsensitive") file_.ignores_case = value.text == "true";
      if (option == "superClass")
        omissions_.warn(value.span, "the base class is dropped, and with it whatever its code does to the tokens");
    }
  }

  Options options() {
    Options found;
    in_.expect("{");
    while (!in_.accept("}")) {
      const Name option = name("an option or '}'");
      in_.expect("=");
      found[option.text] = option_value();
      in_.expect(";");
    }
    return found;
  }

  Name option_value() {
    if (in_.at("{")) return {"", in_.take_code()};
    if (in_.at(Word::Kind::number)) return in_.take();
    if (in_.at(Word::Kind::literal)) {
      const auto [text, span] = in_.take();
      return {text.substr(1, text.size() - 2), span};
    }
    Name value = name("a value");
    while (in_.accept(".")) value.text += "." + name("a name").text;
    return value;
  }

  /// `<assoc=right>` and the like.
  Options element_options() {
    Options found;
    if (!in_.accept("<")) return found;
    do {
      const Name option = name("an option");
      found[option.text] = in_.accept("=") ? option_value() : option;
    } while (in_.accept(","));
    in_.expect(">");
    return found;
  }

  void drop_action() { omissions_.warn(in_.take_code(), "this action is dropped"); }

  void named_action() {
    in_.expect("@");
    do name("the name of an action");
    while (in_.accept("::"));
    drop_action();
  }

  bool accept_arguments() {
    if (!in_.at("[")) return false;
    omissions_.note(in_.here(), "arguments, results and locals are dropped, as they only serve actions");
    in_.take_until(past_code(in_.here()));
    return true;
  }

  void rule(Rule rule) {
    in_lexer_ = is_token_name(rule.name.text);
    rule.mode = file_.modes.empty() ? std::string(default_mode) : file_.modes.back();
    while (!in_.accept(":")) rule_prequel(rule);
    do rule.alternatives.push_back(outer_alternative());
    while (in_.accept("|"));
    if (in_.at(":")) throw Fault(in_.here(), fmt::format("the rule '{}' needs a ';' before this one", rule.name.text));
    if (!in_.accept(";")) in_.fail_expecting("an element, '|' or ';'");
    (in_lexer_ ? file_.lexer_rules : file_.parser_rules).push_back(std::move(rule));
    while (in_.at("catch") || in_.at("finally")) {
      in_.take();
      accept_arguments();
      drop_action();
    }
  }

  void rule_prequel(Rule& rule) {
    if (in_.accept("options")) {
      const Options found = options();
      if (found.contains("caseInsensitive")) rule.ignores_case = found.at("caseInsensitive").text == "true";
    } else if (in_.accept("throws")) {
      do option_value();
      while (in_.accept(","));
    } else if (in_.at("@")) {
      named_action();
    } else if (!accept_arguments() && !in_.accept("returns") && !in_.accept("locals")) {
      in_.fail_expecting("':' after the name of the rule");
    }
  }

  Alternative outer_alternative() {
    const Options found = element_options();
    const bool literal_first = in_.at(Word::Kind::literal);
    actions_ = 0;
    Alternative alternative{sequence(0)};
    alternative.groups_right = found.contains("assoc") && found.at("assoc").text == "right";
    if (!in_lexer_ && in_.accept("#")) alternative.label = name("a label").text;
    if (in_lexer_ && in_.accept("->")) alternative.commands = commands();
    const std::vector<Element>& parts = alternative.body.parts;
    alternative.is_bare_literal = literal_first && parts.size() == 1 && parts.front().kind == Kind::literal &&
                                  suit_an_alias(actions_, alternative.commands);
    return alternative;
  }

  std::vector<Command> commands() {
    std::vector<Command> found;
    do {
      Command& command = found.emplace_back(Command{name("a lexer command")});
      char& initial = command.name.text.front(); // ANTLR also takes `Skip` and `Channel`.
      if (initial >= 'A' && initial <= 'Z') initial = static_cast<char>(initial - 'A' + 'a');
      if (!in_.accept("(")) continue;
      command.argument = option_value();
      in_.expect(")");
    } while (in_.accept(","));
    return found;
  }

  Element sequence(std::size_t depth) {
    Element whole{.span = in_.here()};
    while (true) {
      if (in_.at("{"))
        action_or_predicate();
      else if (in_.at(Word::Kind::name) || in_.at(Word::Kind::literal) || in_.at("(") || in_.at("~") || in_.at(".") ||
               (in_lexer_ && in_.at("[")))
        whole.parts.push_back(repeated(atom(depth)));
      else
        break;
    }
    whole.span = in_.since(whole.span);
    return whole;
  }

  void action_or_predicate() {
    const Span brace = in_.take_code();
    ++actions_;
    omissions_.warn(brace, in_.accept("?")
                               ? "this predicate is dropped and taken to hold, so the language may differ from ANTLR's"
                               : "this action is dropped");
    element_options();
  }

  Element repeated(Element operand) {
    if (!in_.at("?") && !in_.at("*") && !in_.at("+")) return operand;
    const Kind kind = in_.at("?") ? Kind::optional : in_.at("*") ? Kind::star : Kind::plus;
    in_.take();
    const bool lazy = in_.accept("?");
    Element whole{.kind = kind, .span = in_.since(operand.span), .lazy = lazy};
    whole.parts.push_back(std::move(operand));
    return whole;
  }

  Element atom(std::size_t depth) {
    const Span start = in_.here();
    check_nesting(depth, start);
    if (in_.at("(")) return block(depth + 1);
    if (in_lexer_ && in_.at("[")) {
      Element set = read_set(start);
      in_.take_until(set.span.end);
      return set;
    }
    if (in_.accept("~")) {
      Element negation{.kind = Kind::negation};
      negation.parts.push_back(atom(depth + 1));
      negation.span = in_.since(start);
      return negation;
    }
    Element element = in_.at(Word::Kind::literal) ? literal_or_range() : Element{.kind = Kind::any, .span = start};
    if (element.kind == Kind::any && !in_.accept(".")) {
      element = {.kind = Kind::name, .span = start, .text = name("an element").text};
      if (const bool appends = in_.accept("+="); appends || in_.accept("=")) {
        Element labelled = atom(depth + 1);
        labelled.label = {element.text, start};
        labelled.appends = appends;
        return labelled;
      }
      if (!in_lexer_) accept_arguments();
    }
    if (element_options().contains("assoc"))
      omissions_.warn(start, "as in ANTLR, <assoc> counts only at the beginning of an alternative");
    return element;
  }

  Element literal_or_range() {
    const Span start = in_.take().span;
    const std::u32string first = read_literal(start);
    if (in_.accept("..")) {
      const std::u32string last = read_literal(in_.expect(Word::Kind::literal, "a literal after '..'").span);
      if (first.size() != 1 || last.size() != 1 || last < first)
        throw Fault(in_.since(start), "a range runs from one character up to another");
      return range_set({first[0], last[0]}, in_.since(start));
    }
    Element literal{.kind = Kind::literal, .span = start};
    for (const char32_t code : first) {
      if (normalized({{code, code}}).empty())
        return {.kind = Kind::set, .span = start}; // No text has a lone surrogate.
      literal.text += to_utf8(code);
    }
    return literal;
  }

  Element block(std::size_t depth) {
    Element choice{.kind = Kind::choice, .span = in_.take().span};
    if (in_.accept("options")) options();
    while (in_.at("@")) named_action();
    in_.accept(":");
    do {
      element_options();
      choice.parts.push_back(sequence(depth));
    } while (in_.accept("|"));
    if (in_.at(";") || in_.at(Word::Kind::end)) throw Fault(choice.span, "this '(' is never closed");
    if (!in_.accept(")")) in_.fail_expecting("an element, '|' or ')'");
    choice.span = in_.since(choice.span);
    return choice;
  }

  WordStream in_;
  Omissions& omissions_;
  File file_;
  bool in_lexer_ = false;
  std::size_t actions_ = 0; ///< And predicates, in the present alternative.
};

} // namespace

File parse(const Source& source, Omissions& omissions) { return Parser(source, omissions).run(); }

} // namespace pdagen::tool::antlr
