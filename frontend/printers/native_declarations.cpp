#include "frontend/printers/native_declarations.hpp"

#include "frontend/patterns.hpp"

#include <fmt/core.h>

namespace pdagen::tool {

namespace {

std::string print_closer(const Closer& closer, bool bytes) {
  std::string text;
  for (const Closer::Segment& segment : closer.segments)
    text += segment.group == 0 ? escape_literal(segment.text, bytes) : fmt::format("\\{}", segment.group);
  return (closer.nested ? " nested " : " until ") + (closer.pattern ? closer.spelling : "'" + text + "'");
}

std::string print_lexer_rule(const Grammar& grammar, const LexerRule& rule) {
  std::string text = rule.terminal ? "%token " + grammar.terminals[*rule.terminal].name : rule.more ? "%more" : "%skip";
  if (rule.skip_name) text += " " + grammar.lexicon.skip_names[*rule.skip_name];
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

/// The same declaration for several modes in a row is printed once.
std::string print_lexer_rules(const Grammar& grammar) {
  const Lexicon& lexicon = grammar.lexicon;
  using Modes = std::vector<std::uint32_t>;
  std::vector<std::pair<std::string, Modes>> lines;
  for (const LexerRule& rule : lexicon.rules) {
    if (rule.terminal && grammar.terminals[*rule.terminal].name.empty()) continue;
    const std::string line = print_lexer_rule(grammar, rule);
    if (lines.empty() || lines.back().first != line || std::ranges::count(lines.back().second, rule.mode) != 0)
      lines.emplace_back(line, Modes{});
    lines.back().second.push_back(rule.mode);
  }

  std::string text;
  Modes current = {0};
  std::vector<bool> declared(lexicon.modes.size());
  const auto enter = [&](const Modes& modes) {
    text += "\n%mode";
    for (const std::uint32_t mode : modes) {
      text += " " + lexicon.modes[mode];
      declared[mode] = true;
    }
    text += ";\n";
    current = modes;
  };
  for (const auto& [line, modes] : lines) {
    if (modes != current) enter(modes);
    text += line;
  }
  for (std::uint32_t empty = 1; empty < declared.size(); ++empty)
    if (!declared[empty]) enter({empty});
  return text;
}

std::string print_soft_and_indent(const Grammar& grammar) {
  const auto spellings = native_spellings(grammar);
  std::string text;
  for (const TerminalId id : grammar.terminals.ids())
    if (grammar.terminals[id].soft) text += " " + spellings[id];
  if (!text.empty()) text = "%soft" + text + ";\n";
  if (!grammar.lexicon.indentation) return text;
  const auto& [newline, indent, dedent, openers, closers] = *grammar.lexicon.indentation;
  text += fmt::format("%indent {} {} {}", spellings[newline], spellings[indent], spellings[dedent]);
  for (std::size_t i = 0; i != openers.size(); ++i)
    text += fmt::format("{} {} {}", i == 0 ? " except" : "", spellings[openers[i]], spellings[closers[i]]);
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
  if (lexicon.leaf) return text + "%characters;\n";
  for (const NamedPattern& piece : lexicon.named_patterns)
    text += fmt::format("%pattern {} {};\n", piece.name, piece.spelling);

  TerminalSet lexed;
  for (const LexerRule& rule : lexicon.rules)
    if (rule.terminal) lexed.insert(*rule.terminal);
  for (const TerminalId id : grammar.terminals.ids()) {
    const auto& [name, alias, span, soft, description] = grammar.terminals[id];
    if (!lexed.contains(id) && !name.empty() && !lexicon.comes_from_indentation(id))
      text += fmt::format("%token {}{};\n", name, alias ? " = " + quote_literal(*alias, lexicon.bytes) : "");
  }
  return text + print_lexer_rules(grammar) + print_soft_and_indent(grammar);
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
