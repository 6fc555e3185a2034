// tiny FILE            checks a program and runs it
// tiny --outline FILE  lists what it has, even if that has mistakes
// tiny --each          prints the value of each expression on standard input, as soon as it is complete
// tiny                 is a prompt, which also knows `:type EXPRESSION...` and `:help FUNCTION`

#include "session.hpp"

#include <fstream>
#include <iostream>
#include <sstream>

namespace {

bool prompt() {
  Session session;
  std::string text;
  for (std::string line; std::cout << (text.empty() ? "> " : ". "), std::getline(std::cin, line);) {
    if (line.rfind(":type ", 0) == 0) {
      std::cout << session.types_in(line.substr(6));
    } else if (line.rfind(":help ", 0) == 0) {
      std::cout << session.help_for(line.substr(6));
    } else {
      text += line + '\n';
      const auto checked = tiny::recognize(text);
      const bool goes_on = checked ? tiny::tokenize(text).empty() : checked.error().incomplete;
      if (!goes_on) session.run(std::exchange(text, {}), "<input>");
    }
  }
  std::cout << '\n';
  return session.run(text, "<input>");
}

bool outline(std::string_view text) {
  pdagen::Options options;
  options.recover = true;
  const auto headings = tiny::parse(text, options);
  const pdagen::LineIndex lines(text);
  for (const Heading& heading : headings.has_value() ? *headings : std::vector<Heading>()) {
    const pdagen::Location title = lines.locate(heading.title_span.begin);
    std::cout << title.line << ':' << title.column << ": " << heading.title << ", to line "
              << lines.locate(heading.span.end).line << '\n';
  }
  return static_cast<bool>(headings);
}

bool evaluate_each() {
  bool all_right = true;
  const auto complain = [&](pdagen::Location place, const std::string& message) {
    std::cerr << "<input>:" << place.line << ':' << place.column << ": error: " << message << '\n';
    all_right = false;
  };
  const auto read = tiny::parse_tree_each<tiny::Rule::expr>(std::cin, [&](pdagen::Sentence<tiny::Tree>& sentence) {
    const view::Expr expr(sentence->root());
    if (const auto deep = find_deep_nesting(expr)) return complain(sentence.locate(deep->span.begin), deep->message);
    Checker checker;
    checker.type_of(expr);
    const std::vector<Mistake> mistakes = checker.take_mistakes();
    for (const auto& [span, message] : mistakes) complain(sentence.locate(span.begin), message);
    try {
      Scopes<Interpreter::Value> none;
      if (mistakes.empty()) std::cout << shown(Interpreter(checker.functions()).value_of(expr, none)) << std::endl;
    } catch (const Interpreter::Failure& failure) {
      complain(sentence.locate(failure.node.span().begin), failure.message);
    }
  });
  if (!read) complain({read.error().line, read.error().column}, read.error().message);
  return all_right;
}

} // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  if (arguments.empty()) return prompt() ? 0 : 1;
  if (arguments[0] == "--each") return evaluate_each() ? 0 : 1;
  std::ifstream file(arguments.back(), std::ios::binary);
  if (!file) {
    std::cerr << arguments.back() << ": error: cannot read this file\n";
    return 2;
  }
  std::ostringstream text;
  text << file.rdbuf();
  return (arguments[0] == "--outline" ? outline(text.str()) : Session().run(text.str(), arguments.back())) ? 0 : 1;
}
