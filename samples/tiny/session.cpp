#include "session.hpp"

#include <pdagen/format.hpp>

#include <iostream>

namespace {

/// In the order of the text. Tells whether there were none.
bool report(std::vector<pdagen::Error> errors, const std::vector<Mistake>& mistakes, std::string_view text,
            std::string_view file) {
  const pdagen::LineIndex lines(text);
  for (const auto& [span, message] : mistakes) errors.push_back(pdagen::make_error(lines, span, message));
  std::stable_sort(errors.begin(), errors.end(), [](const auto& a, const auto& b) { return a.offset < b.offset; });
  for (const pdagen::Error& error : errors) std::cerr << pdagen::render_error(error, text, file);
  return errors.empty();
}

} // namespace

std::optional<Mistake> find_deep_nesting(tiny::Node root) {
  constexpr int deepest = 500;
  std::optional<Mistake> found;
  int depth = 0;
  const auto enter = [&](tiny::Node node) {
    if (++depth > deepest && !found) found = {node.span(), "this is nested too deeply"};
  };
  root.walk(enter, [&](tiny::Node /*node*/) { --depth; });
  return found;
}

bool Session::run(std::string text, std::string file) {
  Source& source = sources_.emplace_back(Source{std::move(text), std::move(file), std::nullopt});
  pdagen::Options options;
  options.recover = options.keep_skipped = true;
  const auto& parsed = source.parsed.emplace(tiny::parse_tree(source.text, options));
  if (!parsed.has_value()) return report(parsed.errors(), {}, source.text, source.file);
  const view::Program program(parsed->root());
  if (const auto deep = find_deep_nesting(program)) return report(parsed.errors(), {*deep}, source.text, source.file);

  Checker checker = checker_;
  checker.check(program);
  if (!report(parsed.errors(), checker.take_mistakes(), source.text, source.file)) return false;
  try {
    Scopes<Interpreter::Value> variables = variables_;
    Interpreter interpreter(checker.functions());
    for (const view::Item item : program.items())
      if (const auto statement = pdagen::as<view::Statement>(item)) interpreter.run(*statement, variables);
    checker_ = std::move(checker);
    variables_ = std::move(variables);
    return true;
  } catch (const Interpreter::Failure& failure) {
    const Source& where = source_of(failure.node);
    return report({}, {{failure.node.span(), failure.message}}, where.text, where.file);
  }
}

std::string Session::help_for(std::string_view function) const {
  const auto found = checker_.functions().find(function);
  if (found == checker_.functions().end()) return "there is no such function\n";
  std::string help;
  for (const pdagen::Skip& comment : source_of(found->second).parsed->skipped_before(found->second))
    help += std::string(comment.text) + '\n';
  return help;
}

std::string Session::types_in(std::string_view text) const {
  pdagen::Options options;
  options.prefix = true;
  Checker checker = checker_;
  std::string types;
  while (!tiny::tokenize(text).empty()) {
    const auto parsed = tiny::parse_tree<tiny::Rule::expr>(text, options);
    const auto deep = parsed ? find_deep_nesting(parsed->root()) : std::nullopt;
    const Checker::Type type = parsed && !deep ? checker.type_of(view::Expr(parsed->root())) : "";
    if (!report(parsed.errors(), deep ? std::vector{*deep} : checker.take_mistakes(), text, "<input>")) break;
    types += std::string(parsed->root().text()) + ": " + std::string(type) + '\n';
    text.remove_prefix(parsed.end());
  }
  return types;
}

const Session::Source& Session::source_of(tiny::Node node) const {
  while (node.parent()) node = *node.parent();
  return *std::find_if(sources_.begin(), sources_.end(),
                       [&](const Source& each) { return each.parsed->has_value() && (*each.parsed)->root() == node; });
}
