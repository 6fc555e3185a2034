#include "frontend/print.hpp"
#include "frontend/printers/spelling.hpp"
#include "frontend/read.hpp"
#include "frontend/textbook/reader.hpp"
#include "frontend/unicode.hpp"

#include <fmt/core.h>

#include <map>

namespace pdagen::tool {

namespace {

using Names = IdVector<RuleId, std::string>;

/// Which terminals get quotes.
enum class Quoting { awkward, doubtful, all };

bool has_textbook_name(const Rule& rule) { return textbook::is_rule_name(rule.name); }

bool has_plain_name(const Rule& rule) {
  const std::size_t stem = rule.name.find_last_not_of('\'') + 1;
  return is_identifier(rule.name.substr(0, stem)) && rule.name.size() - stem <= 2 && has_textbook_name(rule);
}

std::string textbook_name_for(const Rule& rule) {
  std::string name = "N_";
  for (const char c : rule.name)
    if (c > 0 && is_name_character(static_cast<char32_t>(c))) name += c;
  return name + (name.ends_with('_') ? "1" : "");
}

/// Whether the reader's guesses could take it for punctuation, the empty string or several letters.
bool is_doubtful(std::string_view text) {
  return text.size() > 1 || std::string_view(";,./#&@^_e").find(text) != std::string_view::npos;
}

IdVector<TerminalId, std::string> terminal_spellings(const Grammar& grammar, const Names& names, Quoting quoting) {
  const std::unordered_set<std::string> rule_names(names.begin(), names.end());
  IdVector<TerminalId, std::string> spellings;
  for (const Terminal& terminal : grammar.terminals) {
    const std::string text = text_of(terminal);
    const bool quoted = quoting == Quoting::all || (quoting == Quoting::doubtful && is_doubtful(text)) ||
                        !can_stand_bare(text) || rule_names.contains(text);
    spellings.add(quoted ? quote_for_textbook(text) : text);
  }
  return spellings;
}

std::string print_with(const Grammar& grammar, const Names& names, Quoting quoting, Spacing spacing = Spacing::apart) {
  constexpr std::size_t line_width = 100;
  const auto terminals = terminal_spellings(grammar, names, quoting);
  const bool starts_first = grammar.start == RuleId{0} && !grammar.rules[grammar.start].alternatives.empty();
  std::string text = starts_first ? "" : fmt::format("%start {}\n", names[grammar.start]);
  for (const RuleId id : grammar.rules.ids()) {
    if (grammar.rules[id].alternatives.empty()) {
      if (id != grammar.start) text += fmt::format("%nonterminal {}\n", names[id]);
      continue;
    }
    const std::size_t indent = count_characters(names[id]) + 2;
    std::size_t width = 0;
    for (const Alternative& alternative : grammar.rules[id].alternatives) {
      std::string body;
      bool after_letter = false;
      for (const Symbol symbol : alternative.symbols) {
        if (!symbol.is_grammatical()) continue;
        const std::string& spelling = symbol.is_rule() ? names[symbol.rule()] : terminals[symbol.terminal()];
        const bool is_letter = spacing == Spacing::joined && is_one_letter(spelling);
        body += (std::exchange(after_letter, is_letter) && is_letter ? "" : " ") + spelling;
      }
      if (body.empty()) body = " ε";
      const bool wraps = width + body.size() > line_width;
      text += width == 0 ? names[id] + " ->"
              : wraps    ? "\n" + std::string(std::min<std::size_t>(indent, 24), ' ') + "|"
                         : " |";
      width = (width == 0 || wraps ? indent : width) + 2 + body.size();
      text += body;
    }
    text += '\n';
  }
  return text;
}

/// Each rule's alternatives by name, so that grammars compare whatever their ids are.
std::map<std::string, std::string> contents(const Grammar& grammar, const Names& names) {
  std::map<std::string, std::string> found{{"", names[grammar.start]}};
  for (const RuleId id : grammar.rules.ids())
    for (const Alternative& alternative : grammar.rules[id].alternatives) {
      std::string& text = found[names[id]] += "|";
      for (const Symbol symbol : alternative.symbols) {
        if (symbol.is_rule()) text += names[symbol.rule()] + " ";
        if (symbol.is_terminal()) text += quote_for_textbook(text_of(grammar.terminals[symbol.terminal()])) + " ";
      }
    }
  return found;
}

/// Whether the text reads as the grammar, and if `quietly`, without a doubt that the reader would have to voice.
bool reads_back(const std::string& text, const Grammar& grammar, const Names& names, bool quietly = true) {
  try {
    Diagnostics diagnostics;
    const Grammar again = read_grammar("", text, {}, diagnostics);
    Names names_again;
    for (const Rule& rule : again.rules) names_again.add(rule.name);
    return (!quietly || diagnostics.all().empty()) && contents(again, names_again) == contents(grammar, names);
  } catch (const LimitReached&) {
    return !quietly;
  } catch (const Fault&) {
    return false;
  }
}

} // namespace

std::string print_textbook(const Grammar& grammar) {
  // The reader guesses at what has no quotes, so it is the one to say how few will do. No one reads a huge grammar.
  constexpr std::size_t largest_to_try = 20'000;
  const Names names = usable_names(grammar, has_textbook_name, textbook_name_for);
  if (size_of(grammar) <= largest_to_try)
    for (const Quoting quoting : {Quoting::awkward, Quoting::doubtful})
      if (std::string text = print_with(grammar, names, quoting); reads_back(text, grammar, names)) return text;
  // Signs in a name such as <a # b> can still start a comment or a quotation.
  std::string text = print_with(grammar, names, Quoting::all);
  if (std::ranges::all_of(grammar.rules, has_plain_name) || reads_back(text, grammar, names, false)) return text;
  return print_with(grammar, usable_names(grammar, has_plain_name, textbook_name_for), Quoting::all);
}

std::optional<std::string> print_letters(const Grammar& grammar) {
  const Names names = usable_names(grammar, has_textbook_name, textbook_name_for);
  for (const Quoting quoting : {Quoting::awkward, Quoting::doubtful}) {
    const std::string text = print_with(grammar, names, quoting, Spacing::joined);
    for (const char* directive : {"", "%symbols letters\n"})
      if (reads_back(directive + text, grammar, names)) return directive + text;
  }
  return std::nullopt;
}

} // namespace pdagen::tool
