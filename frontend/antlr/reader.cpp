#include "frontend/antlr/reader.hpp"

#include "frontend/antlr/gather.hpp"
#include "frontend/antlr/rules.hpp"
#include "frontend/lower.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace pdagen::tool::antlr {
namespace {

using Kind = Element::Kind;

std::set<std::string> used_names(const File& file) {
  std::set<std::string> names;
  for (const Rule& rule : file.parser_rules)
    for (const Alternative& alternative : rule.alternatives)
      alternative.body.for_each(Kind::name, [&](const Element& name) { names.insert(name.text); });
  return names;
}

bool can_end_input(const Element& element) {
  if (element.kind == Kind::sequence) return !element.parts.empty() && can_end_input(element.parts.back());
  return element.is_end() || (element.kind != Kind::negation && std::ranges::any_of(element.parts, can_end_input));
}

/// An ANTLR grammar names no start rule. One that ends in EOF, and that no rule uses, is most likely meant.
const Rule& likely_start(const File& file, const std::set<std::string>& used, Diagnostics& diagnostics) {
  const auto found = std::ranges::find_if(file.parser_rules, [&](const Rule& rule) {
    return !used.contains(rule.name.text) && std::ranges::any_of(rule.alternatives, can_end_input, &Alternative::body);
  });
  if (found == file.parser_rules.end()) return file.parser_rules.front();
  if (found != file.parser_rules.begin())
    diagnostics.note(found->name.span,
                     fmt::format("starting from {}, which ends in EOF and is in no other rule; --start chooses another",
                                 found->name.text));
  return *found;
}

/// The end of the input follows the start rule anyway. After a lazy loop it stays, to end the loop.
void drop_last_end(Element& sequence) {
  std::vector<Element>& parts = sequence.parts;
  if (!parts.empty() && parts.back().is_end() && (parts.size() == 1 || !parts[parts.size() - 2].lazy)) parts.pop_back();
}

} // namespace

Grammar read(const Source& source, const ReadOptions& options, Diagnostics& diagnostics) {
  Omissions omissions;
  File file = gather(source, options, omissions);
  if (file.parser_rules.empty())
    throw Fault(file.name.span,
                file.kind == File::Kind::lexer
                    ? "this is a lexer grammar; give the parser grammar, which brings it in by tokenVocab"
                    : "the grammar has no parser rules");
  const std::set<std::string> used = used_names(file);
  const std::string start = options.start ? *options.start : likely_start(file, used, diagnostics).name.text;
  syntax::File out;
  for (Rule& rule : file.parser_rules) {
    if (rule.name.text != start) continue;
    out.start = rule.name;
    if (used.contains(start)) continue;
    for (Alternative& alternative : rule.alternatives) drop_last_end(alternative.body);
  }
  translate_rules(file, translate_tokens(file, out, omissions), out, omissions);
  Grammar grammar = lower(std::move(out));
  omissions.report(diagnostics);
  return grammar;
}

} // namespace pdagen::tool::antlr
