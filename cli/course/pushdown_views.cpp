#include "cli/course/pushdown_views.hpp"

#include "cli/course/sheet.hpp"

#include <fmt/core.h>

namespace pdagen::tool {
namespace {

/// An empty sequence is ε in every notation.
std::string pushed_by(const Pushdown::Move& move, const SymbolPrinter& printer, const std::string& epsilon) {
  if (move.push.empty()) return epsilon;
  return move.push.size() == 1 ? printer.member(move.push[0]) : printer.symbols(move.push);
}

void write_parts(Sheet& sheet, const Pushdown& automaton, const SymbolPrinter& printer) {
  const auto alphabet = [&](const std::string& name, const Sequence& symbols) {
    std::vector<std::string> members;
    for (const Symbol symbol : symbols) members.push_back(printer.member(symbol));
    sheet.formula(set_formula(sheet, name + " = ", std::move(members)));
  };
  sheet.formula({sheet.sign("M = (Q, Σ, Γ, δ, q0, Z0, F)", "M = (Q, \\Sigma, \\Gamma, \\delta, q_0, Z_0, F)")});
  sheet.say("It accepts by empty stack. The top of the stack is at the left.");
  sheet.skip();
  sheet.formula(set_formula(sheet, "Q = ", {"q"}));
  alphabet(sheet.sign("Σ", "\\Sigma"), automaton.input);
  alphabet(sheet.sign("Γ", "\\Gamma"), automaton.stack);
  sheet.formula({sheet.sign("q0 = q", "q_0 = q")});
  sheet.formula({sheet.sign("Z0 = ", "Z_0 = ") + printer.member(automaton.grammar.start)});
  alphabet("F", {});
}

void write_delta(Sheet& sheet, const std::vector<Pushdown::Move>& moves, const SymbolPrinter& printer) {
  const std::string epsilon = sheet.sign("ε", "\\varepsilon");
  for (auto move = moves.begin(); move != moves.end();) {
    const Pushdown::Move& first = *move;
    std::vector<std::string> results;
    for (; move != moves.end() && move->read == first.read && move->pop == first.pop; ++move)
      results.push_back("(q, " + pushed_by(*move, printer, epsilon) + ')');
    const std::string arguments =
        fmt::format("(q, {}, {}) = ", first.read ? printer.member(*first.read) : epsilon, printer.member(first.pop));
    sheet.formula(set_formula(sheet, sheet.sign("δ", "\\delta") + arguments, std::move(results)));
  }
}

} // namespace

void write_pushdown(detail::Output& out, const Pushdown& automaton, std::string_view remark, Medium medium,
                    Spacing spacing) {
  Sheet sheet(out, medium);
  const SymbolPrinter printer(automaton.grammar, sheet.is_latex() ? Style::latex : style_of(automaton.grammar),
                              spacing);
  if (!remark.empty()) {
    sheet.say(remark);
    sheet.skip();
  }
  write_parts(sheet, automaton, printer);
  if (!automaton.moves.empty()) sheet.skip();
  write_delta(sheet, automaton.moves, printer);
  sheet.finish();
}

void write_pushdown_as_json(detail::Output& out, const Pushdown& automaton) {
  const auto name = [&](Symbol symbol) {
    detail::write_quoted(out, name_of(automaton.grammar, symbol), detail::Escape::json);
  };
  const auto list = [&](std::string_view key, const Sequence& symbols) {
    out << ",\"" << key << "\":[";
    for (const Symbol& symbol : symbols) {
      if (&symbol != symbols.data()) out << ',';
      name(symbol);
    }
    out << ']';
  };
  out << R"({"states":["q"],"start":"q","accepting":[])";
  list("input", automaton.input);
  list("stack", automaton.stack);
  out << R"(,"bottom":)";
  name(automaton.grammar.start);
  out << R"(,"moves":[)";
  for (const Pushdown::Move& move : automaton.moves) {
    out << (&move == automaton.moves.data() ? "" : ",") << R"({"from":"q","read":)" << (move.read ? "" : "null");
    if (move.read) name(*move.read);
    out << R"(,"pop":)";
    name(move.pop);
    out << R"(,"to":"q")";
    list("push", move.push);
    out << '}';
  }
  out << "]}\n";
}

void write_pushdown_as_dot(detail::Output& out, const Pushdown& automaton, Spacing spacing) {
  const SymbolPrinter printer(automaton.grammar, style_of(automaton.grammar), spacing);
  out << "digraph automaton {\n  rankdir=LR;\n  label=\"The stack starts as ";
  detail::write_dot_text(out, printer.member(automaton.grammar.start));
  out << ".\\nIt accepts by empty stack.\";\n  start [shape=none, label=\"\", width=0];\n  q [shape=circle];\n  start "
         "-> "
         "q;\n";
  // One string for each move, since Graphviz limits their length.
  for (const Pushdown::Move& move : automaton.moves) {
    out << (&move == automaton.moves.data() ? "  q -> q [fontname=monospace, label=\n      \"" : "\n    + \"");
    detail::write_dot_text(out, fmt::format("{}, {} → {}", move.read ? printer.member(*move.read) : "ε",
                                            printer.member(move.pop), pushed_by(move, printer, "ε")));
    out << "\\l\"";
  }
  out << (automaton.moves.empty() ? "}\n" : "];\n}\n");
}

} // namespace pdagen::tool
