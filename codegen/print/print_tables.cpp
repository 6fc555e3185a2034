#include "codegen/print/print_tables.hpp"

#include "codegen/layout/number_width.hpp"

#include <array>

namespace pdagen::tool {
namespace {

using detail::Index;

/// The C++ for one value. Structs are taken apart by bindings, so that a member that is forgotten here is an error.
class ValueSpeller {
public:
  explicit ValueSpeller(std::span<const std::string> token_names) : token_names_(token_names) {}

  static std::string text(bool flag) { return flag ? "true" : "false"; }
  static std::string text(Index number) { return number == detail::none ? "none" : std::to_string(number); }
  static std::string text(std::integral auto number) { return std::to_string(number); }
  static std::string text(const std::string& code) { return code; }
  static std::string text(std::string_view name) { return braced(cpp_string(name), name.size()); }

  static std::string text(const detail::AlternativeInfo& info) {
    const auto& [rule, number, label] = info;
    return braced(rule, number, label);
  }

  static std::string text(const detail::SparseRow& row) {
    const auto& [base, otherwise] = row;
    return braced(base, otherwise);
  }

  static std::string text(const detail::Row& row) {
    const auto& [predictions, viable, first_production, anchored, follow] = row;
    return braced(predictions, viable, first_production, anchored, follow);
  }

  static std::string text(const detail::Decision& decision) {
    const auto& [first_candidate, candidates, further, skips] = decision;
    return braced(first_candidate, candidates, further, skips);
  }

  static std::string text(const detail::GuardInfo& guard) {
    constexpr std::array kinds = {"tokens", "wants_skip", "bars_skip", "keep", "give_way"};
    const auto& [may_stop, forbidden, kind, skips] = guard;
    return braced(may_stop, forbidden, fmt::format("GuardKind::{}", kinds.at(index(kind))), skips);
  }

  static std::string text(const detail::Reduction& reduction) {
    constexpr std::array shapes = {"node", "no_node", "node_unless_single", "node_if_root"};
    const auto& [kind, shape, rules, leading, first_empty, empties, first_naming, namings] = reduction;
    return braced(kind, fmt::format("Shape::{}", shapes.at(index(shape))), rules, leading, first_empty, empties,
                  first_naming, namings);
  }

  static std::string text(const detail::Naming& naming) {
    const auto& [field, target, later_rules, later_tokens] = naming;
    return braced(field, std::string(target == detail::Naming::token ? "Naming::token" : "Naming::phrase"), later_rules,
                  later_tokens);
  }

  static std::string text(const detail::Move& move) {
    const auto& [kind, growth, top, below] = move;
    std::string symbols;
    for (int i = 0; i < growth; ++i) symbols += (i == 0 ? "" : ", ") + text(below[i]);
    return braced(kind, growth, top, braced(symbols));
  }

  static std::string text(const detail::FrameStep& step) {
    const auto& [pushed, next, links] = step;
    return braced(pushed, next, links);
  }

  static std::string text(const detail::FrameReturn& back) {
    const auto& [target, links] = back;
    return braced(target, links);
  }

  static std::string text(const detail::StackLink& link) {
    const auto& [from, way] = link;
    return braced(from, way);
  }

  static std::string text(const detail::TablePart& part) {
    const auto& [first, last] = part;
    return part.empty() ? "{}" : braced(first, last);
  }

  std::string text(const detail::LexerAction& action) const {
    constexpr std::array tests = {"any", "one_of", "none_of", "at_end"};
    const auto& [token, keywords, closer, mode_switches, more, test, tested, otherwise, skip_bit, next_mode,
                 skip_name] = action;
    const std::string name = token_text(token_names_, token);
    if (keywords == detail::none && !action.runs_on() && !action.depends_on_next() && otherwise == 0 && skip_bit == 0 &&
        next_mode == detail::none && skip_name == detail::none)
      return braced(name);
    return braced(name, keywords, closer, mode_switches, more, fmt::format("NextTest::{}", tests.at(index(test))),
                  tested, otherwise, skip_bit, next_mode, skip_name);
  }

  static std::string text(const detail::Leap& leap) {
    const auto& [lowest, stops, first, second] = leap;
    return braced(lowest, braced(stops[0], stops[1], stops[2]), first, second);
  }

  std::string text(const detail::TokenSwitches& entry) const {
    const auto& [mode, token, switches] = entry;
    return braced(mode, token_text(token_names_, token), switches);
  }

  static std::string text(const detail::KeywordTable& table) {
    const auto& [first_slot, longest, multiplier, shift, ignores_case, perfect] = table;
    return braced(first_slot, longest, fmt::format("0x{:016X}", multiplier), shift, ignores_case, perfect);
  }

  std::string text(const detail::Keyword& keyword) const {
    const auto& [word, length, crowded, next_mode, token] = keyword;
    return length == 0
               ? "{}"
               : braced(cpp_string({word, length}), length, crowded, next_mode, token_text(token_names_, token));
  }

  static std::string text(const detail::ModeSwitch& change) {
    constexpr std::array kinds = {"push", "pop", "set"};
    const auto& [kind, mode] = change;
    return braced(fmt::format("ModeSwitch::{}", kinds.at(kind)), mode);
  }

  static std::string text(const detail::TokenCloser& closer) {
    const auto& [parts, steps, opener_steps, opener_state] = closer;
    return braced(parts, steps, opener_steps, opener_state);
  }

  static std::string text(const detail::PatternStep& step) {
    constexpr std::array kinds = {"done", "character", "fork",        "lazy_fork", "mark",
                                  "end",  "next_is",   "next_is_not", "group_text"};
    const auto& [kind, next, other, characters] = step;
    return braced(fmt::format("PatternStep::{}", kinds.at(kind)), next, other, characters);
  }

  static std::string text(const detail::CharacterSpan& span) {
    const auto& [first, last] = span;
    return fmt::format("{{0x{:X}, 0x{:X}}}", Index{first}, Index{last});
  }

private:
  template <class First, class... Rest> static std::string braced(const First& first, const Rest&... rest) {
    return "{" + (text(first) + ... + (", " + text(rest))) + "}";
  }

  std::span<const std::string> token_names_;
};

/// Goes by the lists of "Note: table fields".
class TablePrinter {
public:
  TablePrinter(CodeWriter& out, std::span<const std::string> token_names) : out_(out), speller_(token_names) {}

  /// Defines the constant `name`. The names of its arrays begin with `prefix`.
  template <OwnsTables Owner>
  void print(std::string_view type, const std::string& name, const std::string& prefix, const Owner& owner) {
    std::vector<std::string> members;
    owner.for_each_field([&](std::string_view field_type, const std::string& field, const auto& data) {
      const std::string value = initialiser(field_type, prefix + field, data);
      members.push_back(value == prefix + field ? value : fmt::format("/*{}=*/{}", field, value));
    });
    out_.open(fmt::format("constexpr {} {} =", type, name));
    out_.list(members);
    out_.close("};");
  }

private:
  template <class T> std::string initialiser(std::string_view type, const std::string& name, const T& data) {
    if constexpr (OwnsTables<T>) {
      print(type, name, name + '_', data);
      return name;
    } else {
      return speller_.text(data);
    }
  }

  template <class T>
  std::string initialiser(std::string_view type, const std::string& name, const std::vector<T>& items) {
    std::vector<std::string> texts;
    texts.reserve(items.size());
    for (const T& item : items) texts.push_back(speller_.text(item));
    if constexpr (std::same_as<T, Index>)
      if (type == "Numbers") return out_.array(fit_narrow(items) ? "std::uint16_t" : "Index", name, texts);
    constexpr std::string_view opening = "Slice<";
    return out_.array(type.substr(opening.size(), type.size() - opening.size() - 1), name, texts);
  }

  CodeWriter& out_;
  ValueSpeller speller_;
};

} // namespace

std::string token_text(std::span<const std::string> token_names, Index token) {
  return token == detail::skipped ? "skipped" : token_names[token];
}

void print_tables(CodeWriter& out, const TableData& tables) {
  TablePrinter(out, {}).print("Tables", "tables", "", tables);
}

void print_tables(CodeWriter& out, const TokenAutomaton& automaton, std::span<const std::string> token_names) {
  TablePrinter(out, token_names).print("ScannerTables", "tables", "", automaton);
}

} // namespace pdagen::tool
