#include "codegen/print/print_lexer_tables.hpp"

#include <array>

namespace pdagen::tool {
namespace {

using namespace detail;

std::string number_text(Index number) { return number == none ? "none" : std::to_string(number); }
std::string part_text(TablePart part) { return part.empty() ? "{}" : fmt::format("{{{}, {}}}", part.first, part.last); }

class TablePrinter {
public:
  TablePrinter(CodeWriter& out, const LexerStyle& style) : out_(out), style_(style) {}

  template <class T> std::string array(std::string_view type, std::string_view name, const std::vector<T>& items) {
    std::vector<std::string> texts;
    texts.reserve(items.size());
    for (const T& item : items) texts.push_back(text(item));
    return out_.array(type, name, texts);
  }

private:
  static std::string text(Index number) { return std::to_string(number); }

  std::string text(const LexerAction& action) const {
    const std::string token = token_text(style_, action.token);
    if (action.keywords == none && !action.runs_on() && !action.depends_on_next()) return fmt::format("{{{}}}", token);
    return fmt::format("{{{}, {}, {}, {}, {}, {}, {}}}", token, number_text(action.keywords),
                       number_text(action.closer), part_text(action.mode_switches), action.whole_word, action.at_end,
                       action.more);
  }

  static std::string text(const KeywordTable& table) {
    return fmt::format("{{{}, {}, 0x{:016X}, {}, {}, {}}}", table.first_slot, table.longest, table.multiplier,
                       table.shift, table.ignores_case, table.perfect);
  }

  std::string text(const Keyword& keyword) const {
    if (keyword.length == 0) return "{}";
    return fmt::format("{{{}, {}, {}, {}}}", cpp_string({keyword.text, keyword.length}), keyword.length,
                       keyword.crowded, token_text(style_, keyword.token));
  }

  static std::string text(const ModeSwitch& change) {
    constexpr std::array kinds = {"push", "pop", "set"};
    return fmt::format("{{ModeSwitch::{}, {}}}", kinds.at(change.kind), change.mode);
  }

  static std::string text(const TokenCloser& closer) {
    return fmt::format("{{{}, {}, {}, {}}}", part_text(closer.parts), closer.first_step, closer.step_count,
                       closer.opener_state);
  }

  static std::string text(const PatternStep& step) {
    constexpr std::array kinds = {"done", "character", "fork", "lazy_fork", "mark", "end"};
    return fmt::format("{{PatternStep::{}, {}, {}, {}}}", kinds.at(step.kind), step.next, step.other,
                       part_text(step.characters));
  }

  static std::string text(const CharacterSpan& span) {
    return fmt::format("{{0x{:X}, 0x{:X}}}", Index{span.first}, Index{span.last});
  }

  CodeWriter& out_;
  const LexerStyle& style_;
};

} // namespace

std::string token_text(const LexerStyle& style, Index token) {
  return token == skipped ? "skipped" : style.token_names.at(token);
}

std::vector<std::string> print_tables(CodeWriter& out, const TokenAutomaton& automaton, const LexerStyle& style) {
  TablePrinter print(out, style);
  return {std::to_string(automaton.terminal_count),
          automaton.bytes ? "true" : "false",
          print.array("Byte", "byte_classes", automaton.byte_classes),
          print.array("Index", "rows", automaton.rows),
          print.array("Index", "mode_starts", automaton.mode_starts),
          print.array("LexerAction", "actions", automaton.actions),
          print.array("KeywordTable", "keyword_tables", automaton.keyword_tables),
          print.array("Keyword", "keywords", automaton.keywords),
          print.array("ModeSwitch", "mode_switches", automaton.mode_switches),
          print.array("TokenCloser", "closers", automaton.closers),
          print.array("CloserPart", "closer_parts", automaton.closer_parts),
          print.array("PatternStep", "steps", automaton.steps),
          print.array("CharacterSpan", "characters", automaton.characters),
          part_text(automaton.letters)};
}

} // namespace pdagen::tool
