// In JFLAP each character is a stack symbol, and the stack starts as Z. So a first move pushes the start symbol, and a
// last one pops Z into a final state, which suits both of JFLAP's ways to accept.

#include "cli/course/pushdown_views.hpp"
#include "frontend/unicode.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

namespace pdagen::tool {
namespace {

std::string escape_xml(std::string_view text) {
  std::string escaped;
  for (const char c : text) escaped += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : std::string(1, c);
  return escaped;
}

/// Java's characters have 16 bits.
bool can_be_typed(std::string_view text) {
  const auto is_plain = [](char32_t code) { return code < 0xFFFD && is_visible(code); };
  return !text.empty() && detail::visible(text) == text && std::ranges::all_of(code_points(text), is_plain);
}

/// What each terminal is on the tape, and the one character that each symbol is on the stack.
class JflapSymbols {
public:
  explicit JflapSymbols(const Pushdown& automaton) : grammar_(automaton.grammar) {
    // Terminals keep their own characters before any rule does.
    for (const Sequence* symbols : {&automaton.input, &automaton.stack})
      for (const Symbol symbol : *symbols)
        if (const std::string text = spelling(symbol);
            can_be_typed(text) && count_characters(text) == 1 && taken_.insert(text).second)
          characters_[symbol] = text;
    for (const Symbol symbol : automaton.stack)
      stand_in_for(symbol, can_be_typed(spelling(symbol)) || symbol.is_rule());
    for (const Symbol symbol : automaton.input)
      if (!can_be_typed(spelling(symbol))) stand_in_for(symbol, false);
  }

  std::string on_tape(TerminalId terminal) const {
    return can_be_typed(spelling(terminal)) ? spelling(terminal) : characters_.at(terminal);
  }
  std::string on_stack(std::span<const Symbol> symbols) const {
    std::string text;
    for (const Symbol symbol : symbols) text += characters_.at(symbol);
    return text;
  }
  /// A line for each character that is not its symbol's own spelling.
  const std::string& legend() const { return legend_; }

private:
  std::string spelling(Symbol symbol) const {
    if (symbol.is_rule()) return grammar_.rules[symbol.rule()].name;
    const Terminal& terminal = grammar_.terminals[symbol.terminal()];
    return terminal.literal.value_or(terminal.name);
  }

  void stand_in_for(Symbol symbol, bool only_on_stack) {
    if (characters_.contains(symbol)) return;
    const std::string& character = characters_[symbol] = free_character();
    legend_ += fmt::format("{} is {}{}\n", character, detail::legible(name_of(grammar_, symbol)),
                           only_on_stack ? "" : ", on the tape too");
  }

  /// Capitals, then small letters, accented ones, and ideographs, of which there are enough for a large grammar.
  std::string free_character() {
    constexpr std::pair<char32_t, char32_t> ranges[] = {{'A', 'Y'}, {'a', 'z'}, {0xC0, 0x17E}, {0x4E00, 0x9FA5}};
    for (const auto& [first, last] : ranges)
      for (next_ = std::max(next_, first); next_ <= last; ++next_)
        if (taken_.insert(to_utf8(next_)).second) return to_utf8(next_);
    throw LimitReached({}, "the automaton has more stack symbols than JFLAP has characters for");
  }

  const Grammar& grammar_;
  std::map<Symbol, std::string> characters_;
  std::set<std::string> taken_{"Z"};
  char32_t next_ = 0;
  std::string legend_;
};

std::string xml_element(std::string_view tag, std::string_view text) {
  return text.empty() ? fmt::format("<{}/>", tag) : fmt::format("<{0}>{1}</{0}>", tag, escape_xml(text));
}

} // namespace

void write_pushdown_for_jflap(detail::Output& out, const Pushdown& automaton) {
  // JFLAP stacks the labels of a loop above its state.
  constexpr std::size_t margin = 100, label_height = 16;
  const JflapSymbols symbols(automaton);
  const std::size_t level = margin + label_height * automaton.moves.size();
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\" "
         "standalone=\"no\"?>\n<structure>\n\t<type>pda</type>\n\t<automaton>\n";
  constexpr std::string_view roles[] = {"<initial/>", "", "<final/>"};
  for (std::size_t state = 0; state < std::size(roles); ++state)
    out << fmt::format("\t\t<state id=\"{0}\" name=\"q{0}\"><x>{1}.0</x><y>{2}.0</y>{3}</state>\n", state,
                       margin * (1 + 2 * state), level, roles[state]);
  const auto transition = [&](int from, int to, std::string_view read, std::string_view pop, std::string_view push) {
    out << fmt::format("\t\t<transition><from>{}</from><to>{}</to>{}{}{}</transition>\n", from, to,
                       xml_element("read", read), xml_element("pop", pop), xml_element("push", push));
  };
  transition(0, 1, "", "Z", symbols.on_stack(Sequence{automaton.grammar.start}) + 'Z');
  for (const Pushdown::Move& move : automaton.moves)
    transition(1, 1, move.read ? symbols.on_tape(*move.read) : "", symbols.on_stack({&move.pop, 1}),
               symbols.on_stack(move.push));
  transition(1, 2, "", "Z", "");
  if (const std::string& legend = symbols.legend(); !legend.empty())
    out << fmt::format("\t\t<note>{}<x>{}.0</x><y>20.0</y></note>\n",
                       xml_element("text", legend.substr(0, legend.size() - 1)), 5 * margin);
  out << "\t</automaton>\n</structure>\n";
}

} // namespace pdagen::tool
