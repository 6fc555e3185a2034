#include "codegen/print/print_descent.hpp"

#include "grammar/ebnf.hpp"

#include <unordered_map>

namespace pdagen::tool {
namespace {

using Way = RuleLayout::Way;
using Statement = RuleLayout::Statement;

/// What the code of an alternative does after its last symbol.
enum class Ending {
  falls_through,
  returns,
};

class DescentPrinter {
public:
  DescentPrinter(CodeWriter& out, const ParserParts& parts, const DescentParts& descent)
      : out_(out), layout_(descent.layout), written_(parts.written), plain_form_(parts.form), form_(layout_.form),
        tables_(parts.plan.tables), names_(parts.names), functions_(descent.names.functions),
        anchors_(descent.names.anchors), markers_(descent.names.markers), reads_tape_(parts.plan.reads_tape) {
    for (const RuleId rule : written_.rules.ids()) written_rules_.emplace(written_.rules[rule].name, rule);
  }

  void print() {
    const std::string base = fmt::format("Descent<tables, /*compact=*/{}, /*inlines_nodes=*/{}, Lexer, Sink>",
                                         layout_.compact, layout_.inlines_nodes);
    out_.open(fmt::format("template <class Lexer, class Sink> class Parser : public {}", base));
    out_.line("using Base = {};", base);
    out_.line("using Next = typename Base::Next;");
    out_.line("using Base::alternative, Base::anchor, Base::by_machine, Base::cut, Base::done, Base::end_list,");
    out_.line("    Base::expect, Base::failure, Base::forbidden, Base::look_ahead, Base::read_all, Base::retry,");
    out_.line("    Base::one_of, Base::read_any, Base::start_rule, Base::take, Base::too_deep;");
    out_.line();
    out_.outdented("public:");
    out_.line("using Base::Base;");
    print_run();
    out_.line();
    out_.outdented("private:");
    bool first = true;
    for (const RuleId rule : form_.rules.ids()) {
      if (!layout_.rules[rule].is_function) continue;
      if (!std::exchange(first, false)) out_.line();
      print_function(rule);
    }
    out_.close("};");
  }

private:
  void print_run() {
    if (form_.starts.empty()) return print_start("PDAGEN_NOINLINE bool run()", form_.start);
    out_.open("PDAGEN_NOINLINE bool run()");
    for (const RuleId start : std::span(form_.starts).subspan(1))
      print_start(fmt::format("if (start_rule() == {})", index(start)), start);
    print_start("", form_.starts[0]);
    out_.close();
  }

  void print_start(const std::string& head, RuleId start) {
    out_.open(head);
    out_.open("return read_all([this](Next next)");
    is_cold_ = layout_.rules[start].is_cold_as_start;
    if (is_cold_)
      print_rule(start, Ending::returns);
    else
      print_call(functions_[start] + "(next)", true);
    is_cold_ = false;
    out_.close("});");
    out_.close();
  }

  void print_function(RuleId rule) {
    const Rule& shown = (index(rule) < plain_form_.rules.size() ? plain_form_ : form_).rules[rule];
    const bool is_authors = shown.kind == RuleKind::written;
    std::string head = (is_authors ? shown.name : functions_[rule]) + " :";
    std::span<const Alternative> alternatives =
        (is_authors ? written_.rules[written_rules_.at(shown.name)] : shown).alternatives;
    if (layout_.rules[rule].statement == Statement::one_of) alternatives = {};
    for (const Alternative& each : alternatives) {
      out_.line("// {}",
                cpp_comment(head + ' ' + (is_authors ? ebnf_of(written_, each.symbols) : words_of(each.symbols))));
      head = std::string(head.size() - 1, ' ') + '|';
    }
    out_.open(
        fmt::format("{}Next {}(Next next)", layout_.rules[rule].is_inline ? "PDAGEN_INLINE " : "", functions_[rule]));
    if (layout_.rules[rule].checks_depth) out_.line("if (too_deep()) return by_machine({}, next);", index(rule));
    print_rule(rule, Ending::returns);
    out_.close();
  }

  /// An alternative of the form, with its rules named as their functions are.
  std::string words_of(const Sequence& symbols) const {
    std::string words;
    for (const Symbol symbol : symbols)
      if (symbol.is_grammatical())
        words += ' ' + (symbol.is_rule() ? functions_[symbol.rule()] : name_of(form_, symbol.terminal()));
    return words.empty() ? "ε" : words.substr(1);
  }

  void print_rule(RuleId rule, Ending ending) {
    const RuleLayout& layout = layout_.rules[rule];
    if (layout.anchored) return print_anchored(rule, ending);
    if (layout.statement == Statement::none) return print_way(rule, layout.ways[0], false, ending);
    if (layout.statement == Statement::one_of)
      return print_call(fmt::format("one_of({}, next)", index(rule)), ending == Ending::returns);
    if (layout.statement == Statement::if_or_while)
      return print_if_or_while(rule, layout.ways[1 - *layout.fallback], layout.ways[*layout.fallback], ending);
    if (layout.loops) out_.open("for (;;)");
    print_switch(rule, ending);
    if (layout.loops && ending == Ending::falls_through) out_.line("break;");
    if (layout.loops) out_.close();
  }

  /// A failure inside goes to a label, from where the loop may begin an earlier round again.
  void print_anchored(RuleId rule, Ending ending) {
    const std::string& list = anchors_[rule];
    out_.open(fmt::format("for (Index {} = none;;)", list));
    out_.line("anchor({}, {}, next);", list, index(rule));
    const std::optional<Retry> outer = std::exchange(retry_, Retry{"retry_" + functions_[rule]});
    print_switch(rule, Ending::falls_through);
    const Retry own = *std::exchange(retry_, outer);
    out_.line("if (end_list({}, next)) {}", list, ending == Ending::returns ? "return next;" : "break;");
    if (own.is_used) out_.outdented(own.label + ':');
    print_call(fmt::format("retry({})", list), false);
    out_.close();
  }

  void print_if_or_while(RuleId rule, const Way& special, const Way& usual, Ending ending) {
    out_.open(fmt::format("{} ({})", special.repeats ? "while" : "if", is_one_of(special.terminals)));
    print_way(rule, special, true, special.repeats ? Ending::falls_through : ending);
    const bool needs_else = !special.repeats && ending == Ending::falls_through;
    if (needs_else && !symbols_of(rule, usual).empty()) out_.outdented("} else {");
    if (!needs_else) out_.close();
    print_way(rule, usual, false, ending);
    if (needs_else) out_.close();
  }

  void print_switch(RuleId rule, Ending ending) {
    const RuleLayout& layout = layout_.rules[rule];
    out_.open(fmt::format("switch ({})", selector(rule)));
    for (const Way& way : layout.ways) {
      const bool is_fallback = layout.fallback && &way == &layout.ways[*layout.fallback];
      if (is_fallback) {
        out_.outdented("default:");
      } else {
        for (const TerminalId terminal : way.terminals.members())
          out_.outdented(fmt::format("case {}:", constant(terminal)));
        if (way.by_look_ahead) out_.outdented(fmt::format("case alternative({}):", way.alternative + 1));
      }
      print_way(rule, way, !is_fallback, way.repeats ? Ending::falls_through : ending);
      if (way.repeats || ending == Ending::falls_through) out_.line(way.repeats ? "continue;" : "break;");
    }
    if (!layout.fallback) {
      out_.outdented("default:");
      out_.line(fail());
    }
    out_.close();
  }

  std::string selector(RuleId rule) const {
    const RuleLayout& layout = layout_.rules[rule];
    std::string ask = fmt::format("look_ahead({}, next)", index(rule));
    if (layout.statement == Statement::switch_on_look_ahead) return ask;
    const std::string when = is_one_of(layout.looks_ahead);
    return when.empty() ? "next.token" : fmt::format("{} ? {} : next.token", when, ask);
  }

  /// `seen` says that the decision has checked the next token against this way's first terminal, if it has one.
  void print_way(RuleId rule, const Way& way, bool seen, Ending ending) {
    const std::span<const Symbol> symbols = symbols_of(rule, way);
    for (std::size_t i = 0; i < symbols.size(); ++i) {
      const auto list = std::ranges::find(way.lists, i, &RuleLayout::List::item);
      if (list != way.lists.end()) i = list->loop;
      const Symbol symbol = symbols[i];
      const bool returns = i + 1 == symbols.size() && ending == Ending::returns;
      if (list != way.lists.end()) {
        print_list(symbols.subspan(list->item, i - list->item), symbol.rule(),
                   returns ? Ending::returns : Ending::falls_through);
      } else if (symbol.is_marker()) {
        print_marker(symbol.marker());
      } else if (symbol.is_guard()) {
        out_.line("if (forbidden({}, next)) {}", index(symbol.guard()), fail());
      } else if (symbol.is_rule() && form_.rules[symbol.rule()].kind == RuleKind::cut) {
        print_call(fmt::format("cut({}, next)", index(symbol.rule())), returns);
      } else if (symbol.is_rule() && !layout_.rules[symbol.rule()].is_function) {
        print_rule(symbol.rule(), returns ? Ending::returns : Ending::falls_through);
      } else if (symbol.is_rule()) {
        print_call(functions_[symbol.rule()] + "(next)", returns);
      } else {
        print_token(symbol.terminal(), seen, returns);
      }
      seen = seen && !symbol.is_grammatical();
    }
    if (ending == Ending::returns && (symbols.empty() || !symbols.back().is_grammatical())) out_.line("return next;");
  }

  void print_list(std::span<const Symbol> first_round, RuleId loop, Ending ending) {
    const RuleLayout& layout = layout_.rules[loop];
    const std::span<const Symbol> round = symbols_of(loop, layout.ways[1 - *layout.fallback]);
    out_.open("for (bool first_round = true;; first_round = false)");
    print_call(functions_[first_round[0].rule()] + "(next)", false);
    out_.open("if (first_round)");
    for (const Symbol marker : first_round.subspan(1)) print_marker(marker.marker());
    out_.outdented("} else {");
    for (const Symbol marker : round.subspan(2)) print_marker(marker.marker());
    out_.close();
    out_.line("if (next.token != {}) break;", constant(round[0].terminal()));
    print_token(round[0].terminal(), true, false);
    out_.close();
    print_way(loop, layout.ways[*layout.fallback], false, ending);
  }

  void print_token(TerminalId terminal, bool seen, bool returns) {
    const std::string& token = constant(terminal);
    if (is_cold_ && seen) return print_call("read_any(next)", returns);
    if (returns || !reads_tape_)
      return print_call(fmt::format("{}({}, next)", seen ? "take" : "expect", token), returns);
    // A token on a tape is complete, so taking it cannot fail.
    if (!seen) out_.line("if (PDAGEN_UNLIKELY(next.token != {})) {}", token, fail());
    out_.line("next = take({}, next);", token);
  }

  void print_call(const std::string& call, bool returns) {
    out_.line(returns ? "return " + call + ';' : "if (!(next = " + call + ")) " + fail("return next;"));
  }
  std::string fail(const char* outside_lists = "return failure();") {
    if (!retry_) return outside_lists;
    retry_->is_used = true;
    return "goto " + retry_->label + ';';
  }

  void print_marker(MarkerId id) {
    const Marker& marker = form_.markers[id];
    const Rule& rule = written_.rules[marker.rule];
    const std::string call = fmt::format("done({});", markers_[tables_.marker_numbers[id]]);
    if (rule.kind != RuleKind::written || marker.kind == Marker::Kind::begins_text) return out_.line(call);
    const std::string text = ebnf_of(written_, rule.alternatives[marker.alternative].symbols);
    out_.line("{} // {}", call, cpp_comment(rule.name + " : " + text));
  }

  std::span<const Symbol> symbols_of(RuleId rule, const Way& way) const {
    const std::span symbols = form_.rules[rule].alternatives[way.alternative].symbols;
    return symbols.first(symbols.size() - (way.repeats ? 1 : 0));
  }

  const std::string& constant(TerminalId terminal) const { return names_.constants[index(terminal)]; }

  std::string is_one_of(const TerminalSet& terminals) const {
    std::string test;
    for (const TerminalId terminal : terminals.members())
      test += (test.empty() ? "next.token == " : " || next.token == ") + constant(terminal);
    return test;
  }

  CodeWriter& out_;
  const DescentLayout& layout_;
  const WrittenGrammar& written_;
  const FormGrammar &plain_form_, &form_;
  const TableData& tables_;
  const CppNames& names_;
  const IdVector<RuleId, std::string>&functions_, &anchors_;
  const std::vector<std::string>& markers_;
  bool reads_tape_, is_cold_ = false;
  std::unordered_map<std::string_view, RuleId> written_rules_;
  struct Retry {
    std::string label;
    bool is_used = false;
  };
  std::optional<Retry> retry_; // Inside an anchored list.
};

} // namespace

void print_descent(CodeWriter& out, const ParserParts& parts, const DescentParts& descent) {
  DescentPrinter(out, parts, descent).print();
}

} // namespace pdagen::tool
