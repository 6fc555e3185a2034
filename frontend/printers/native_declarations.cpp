#include "frontend/printers/native_declarations.hpp"

#include "frontend/patterns.hpp"

#include <fmt/core.h>

namespace pdagen::tool {

namespace {

std::string print_closer(const Closer& closer, bool bytes) {
  std::string text;
  for (const Closer::Segment& segment : closer.segments)
    text += segment.group == 0 ? escape_literal(segment.text, bytes) : fmt::format("\\{}", segment.group);
  return fmt::format(" {} '{}'", closer.nested ? "nested" : "until", text);
}

std::string print_lexer_rule(const Grammar& grammar, const LexerRule& rule) {
  std::string text = rule.terminal ? "%token " + grammar.terminals[*rule.terminal].name : rule.more ? "%more" : "%skip";
  text += " " + rule.spelling;
  if (rule.closer) text += print_closer(*rule.closer, grammar.lexicon.bytes);
  for (const ModeChange& change : rule.mode_changes) {
    if (change.kind == ModeChange::Kind::pop)
      text += " pop";
    else
      text += (change.kind == ModeChange::Kind::push ? " push " : " set ") + grammar.lexicon.modes[change.mode];
  }
  return text + ";\n";
}

std::string_view directive_of(Associativity associativity) {
  switch (associativity) {
  case Associativity::left: return "%left";
  case Associativity::right: return "%right";
  case Associativity::nonassoc: return "%nonassoc";
  default: return "%precedence";
  }
}

} // namespace

IdVector<TerminalId, std::string> native_spellings(const Grammar& grammar) {
  IdVector<TerminalId, std::string> spellings;
  for (const Terminal& terminal : grammar.terminals)
    spellings.add(terminal.name.empty() ? quote_literal(terminal.literal.value_or(""), grammar.lexicon.bytes)
                                        : terminal.name);
  // Only its lexer rule knows whether a literal ignores case.
  for (const LexerRule& rule : grammar.lexicon.rules)
    if (rule.terminal && grammar.terminals[*rule.terminal].name.empty()) spellings[*rule.terminal] = rule.spelling;
  return spellings;
}

std::string spelling_of(const PrecedenceLevel::Member& member, const IdVector<TerminalId, std::string>& spellings) {
  return member.terminal ? spellings[*member.terminal] : member.name;
}

std::string print_cpp_settings(const CppSettings& cpp) {
  std::string text;
  for (const Code& code : cpp.header) text += fmt::format("%header {{{}}}\n", code.text);
  for (const Code& code : cpp.source) text += fmt::format("%source {{{}}}\n", code.text);
  if (cpp.name_space) text += fmt::format("%namespace {};\n", cpp.name_space->text);
  if (cpp.context) text += fmt::format("%context <{}>;\n", cpp.context->text);
  return text;
}

std::string print_tokens(const Grammar& grammar) {
  const Lexicon& lexicon = grammar.lexicon;
  std::string text = lexicon.bytes ? "%bytes;\n" : "";
  for (const NamedPattern& piece : lexicon.named_patterns)
    text += fmt::format("%pattern {} {};\n", piece.name, piece.spelling);

  TerminalSet lexed;
  for (const LexerRule& rule : lexicon.rules)
    if (rule.terminal) lexed.insert(*rule.terminal);
  for (const TerminalId id : grammar.terminals.ids()) {
    const auto& [name, alias, span] = grammar.terminals[id];
    if (!lexed.contains(id) && !name.empty())
      text += fmt::format("%token {}{};\n", name, alias ? " = " + quote_literal(*alias, lexicon.bytes) : "");
  }

  std::uint32_t mode = 0;
  std::vector<bool> declared(lexicon.modes.size());
  const auto enter = [&](std::uint32_t next) {
    text += fmt::format("\n%mode {};\n", lexicon.modes[next]);
    declared[mode = next] = true;
  };
  for (const LexerRule& rule : lexicon.rules) {
    if (rule.terminal && grammar.terminals[*rule.terminal].name.empty()) continue;
    if (rule.mode != mode) enter(rule.mode);
    text += print_lexer_rule(grammar, rule);
  }
  for (std::uint32_t empty = 1; empty < declared.size(); ++empty)
    if (!declared[empty]) enter(empty);
  return text;
}

std::string print_precedence(const Grammar& grammar) {
  const auto spellings = native_spellings(grammar);
  std::string text;
  for (const PrecedenceLevel& level : grammar.precedence) {
    if (level.members.empty()) continue;
    text += directive_of(level.associativity);
    for (const PrecedenceLevel::Member& member : level.members) text += " " + spelling_of(member, spellings);
    text += ";\n";
  }
  return text;
}

} // namespace pdagen::tool
