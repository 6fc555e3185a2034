#include "codegen/print/print_lexer.hpp"

#include "codegen/print/print_states.hpp"
#include "codegen/print/print_tables.hpp"

namespace pdagen::tool {
namespace {

using detail::Index;

const char* inlining(bool is_inline) { return is_inline ? "PDAGEN_INLINE" : "PDAGEN_NOINLINE"; }

class LexerPrinter {
public:
  explicit LexerPrinter(const LexerParts& parts)
      : parts_(parts), automaton_(parts.automaton), layout_(parts.layout), plan_(layout_.plan) {}

  void print(CodeWriter& out) {
    print_class();
    out.line("namespace lexing {");
    out.line();
    sets_.print_aliases(out);
    out.line();
    out.verbatim(out_.text());
    out.line();
    out.line("} // namespace lexing");
    out.line("using lexing::Lexer;");
  }

private:
  bool has_modes() const { return plan_.has_modes(); }
  /// Even a single mode has a stack, on which it depends whether a `pop` is an error.
  bool saves_modes() const { return !automaton_.mode_switches.empty(); }
  bool needs_scan() const { return layout_.scan.has_value(); }
  std::string token(Index number) const { return token_text(parts_.token_names, number); }

  void print_class() {
    out_.open("class Lexer");
    out_.outdented("public:");
    out_.line("using Position = const Byte*;");
    out_.line(saves_modes() ? "using Saved = std::pair<Position, Scanner::Saved>;" : "using Saved = Position;");
    out_.line();
    out_.line("explicit Lexer(std::string_view text) : scanner_(tables, text), end_(scanner_.end()), begin_(end_) {}");
    out_.line();
    out_.line("Cursor<Position> start() {{ return {}(scanner_.rewind()); }}", has_modes() ? "scan" : "advance_slowly");
    print_advance();
    print_finish();
    out_.line("Index begin_offset() const { return scanner_.end_offset(begin_); }");
    out_.line("Index end_offset(Position end) const { return scanner_.end_offset(end); }");
    print_save_and_restore();
    out_.line("Scanner& scanner() { return scanner_; }");
    out_.line();
    out_.outdented("private:");
    if (!has_modes()) print_advance_slowly();
    if (layout_.scan) print_scan(*layout_.scan);
    for (const auto& [unread, reader] : layout_.readers) print_reader(unread, reader);
    out_.line("Scanner scanner_;");
    out_.line("Position end_;");
    out_.line("Position begin_; // Of the last token.");
    out_.close("};");
  }

  /// Takes only the common cases: blanks, then a name or a token that its first bytes name.
  void print_advance() {
    if (has_modes()) return out_.line("Cursor<Position> advance(Position p) { return scan(p); }");
    out_.line();
    out_.open(fmt::format("{} Cursor<Position> advance(Position p)", inlining(layout_.inlines_advance)));
    out_.line("if (PDAGEN_UNLIKELY(end_ - p < 3)) return advance_slowly(p);");
    if (plan_.white_space.any() && layout_.calls_for_loops) {
      out_.line("if (first_bytes[*p].token == blank && first_bytes[*++p].token == blank) return advance_slowly(p);");
    } else if (plan_.white_space.any()) {
      out_.open("if (first_bytes[*p].token == blank && first_bytes[*++p].token == blank)");
      if (layout_.expects_indentation)
        out_.line("p = skip_repeats(p, end_);");
      else
        out_.line("p = {}::skip(p + 1, end_);", sets_.name_of(plan_.white_space));
      out_.line("if (PDAGEN_UNLIKELY(end_ - p < 2 || first_bytes[*p].token == blank)) return advance_slowly(p);");
      out_.close();
    }
    out_.line("const FirstByte& first = first_bytes[*p];");
    if (plan_.names) print_names(*plan_.names);
    if (needs_scan()) out_.line("if ((first.unless & first_bytes[p[1]].follows) != 0) return scan(p);");
    out_.line("begin_ = p;");
    out_.line("return {p + 1, first.token};");
    out_.close();
    out_.line();
  }

  void print_names(const DirectBranch& names) {
    const DirectState& state = plan_.states.at(names.target);
    const detail::LexerAction& action = automaton_.actions[state.stop.action];
    Bytes going_on;
    for (const DirectBranch& branch : state.branches) going_on |= branch.bytes;
    out_.open(fmt::format("if ({}::has(*p))", sets_.name_of(names.bytes)));
    out_.line("const Position past = {}::{}(p + 1, end_);", sets_.name_of(state.loop),
              state.loops_on_wide ? "skip_text" : "skip");
    if (going_on.any()) out_.line("if (past != end_ && {}) return scan(p);", sets_.test(going_on, "*past"));
    out_.line("begin_ = p;");
    out_.line("return {{past, find_keyword(keyword_tables[{}], keywords, p, past, end_, {})}};", action.keywords,
              token(action.token));
    out_.close();
  }

  void print_advance_slowly() {
    out_.open("PDAGEN_NOINLINE Cursor<Position> advance_slowly(Position p)");
    if (needs_scan()) {
      out_.line("const Cursor<Position> next = name_by_first_bytes(p);");
      out_.line("return next.token != unnamed ? next : scan(next.position);");
    } else {
      out_.line("return name_by_first_bytes(p);");
    }
    out_.close();
    out_.line();
    out_.line("// Skips blanks, and gives the token that the next bytes name, or `unnamed` and its first byte.");
    out_.open("PDAGEN_INLINE Cursor<Position> name_by_first_bytes(Position p)");
    if (plan_.white_space.any()) out_.line("p = {}::skip(p, end_);", sets_.name_of(plan_.white_space));
    out_.line("begin_ = p;");
    out_.line("if (PDAGEN_UNLIKELY(p == end_)) return {{p, {}}};", token(automaton_.terminal_count));
    out_.line("const FirstByte& first = first_bytes[*p];");
    if (needs_scan())
      out_.line("if ((first.unless & first_bytes[p[p + 1 == end_ ? 0 : 1]].follows) != 0) return {p, unnamed};");
    out_.line("return {p + 1, first.token};");
    out_.close();
    out_.line();
  }

  void print_finish() {
    if (plan_.unread.empty()) {
      out_.line("Position finish(Cursor<Position> next) const { return next.position; }");
      out_.line("template <Index> Position finish(Cursor<Position> next) const { return next.position; }");
      return;
    }
    out_.line("// These tokens have been read only as far as their first byte.");
    out_.open("Position finish(Cursor<Position> next)");
    out_.line("switch (next.token) {");
    for (const auto& [unread, branches] : plan_.unread)
      out_.line("case {0}: return read_{0}(next.position - 1);", token(unread));
    out_.line("default: return next.position;");
    out_.line("}");
    out_.close();
    out_.open("template <Index token> PDAGEN_INLINE Position finish(Cursor<Position> next)");
    for (const auto& [unread, branches] : plan_.unread)
      out_.line("if constexpr (token == {0}) return read_{0}(next.position - 1);", token(unread));
    out_.line("return next.position;");
    out_.close();
    out_.line();
  }

  void print_save_and_restore() {
    out_.line("Saved save() const {{ return {}; }}", saves_modes() ? "{begin_, scanner_.save()}" : "begin_");
    out_.line("void restore(Saved saved) {{ {} }}",
              saves_modes() ? "begin_ = saved.first, scanner_.restore(saved.second);" : "begin_ = saved;");
  }

  void print_scan(const StateFunction& scan) {
    CodeWriter body = out_.continuation(1);
    StatePrinter states(body, sets_, parts_, StatePrinter::Returns::cursor);
    body.line("begin_ = begin = p;");
    if (has_modes()) body.line("if (p == end) return {{p, {}}};", token(automaton_.terminal_count));
    for (std::size_t mode = scan.starts.size() - 1; mode != 0; --mode) {
      const std::string name = cpp_comment(parts_.tokens.lexicon.modes[mode]);
      body.open(fmt::format("if (scanner_.mode() == {} /* {} */)", mode, name));
      states.print_start(scan.starts[mode], automaton_.mode_starts[mode]);
      body.close();
    }
    states.print_start(scan.starts[0], automaton_.mode_starts[0]);
    states.print_states(scan.states);

    out_.open(fmt::format("{} Cursor<Position> scan(Position p)", inlining(scan.is_inline)));
    out_.line("[[maybe_unused]] const Position end = end_;");
    out_.line("[[maybe_unused]] Cursor<Position> piece{};");
    out_.line("Position begin = p;");
    if (states.skips()) out_.outdented(has_modes() ? "next_token:" : "first_byte:");
    out_.verbatim(body.text());
    if (states.skips() && !has_modes()) {
      out_.outdented("next_token:");
      out_.line("piece = name_by_first_bytes(p);");
      out_.line("if (piece.token != unnamed) return piece;");
      out_.line("p = piece.position;");
      out_.line("goto first_byte;");
    }
    out_.close();
    out_.line();
  }

  void print_reader(Index unread, const StateFunction& reader) {
    out_.open(fmt::format("{}Position read_{}(Position p)", reader.is_inline ? "PDAGEN_INLINE " : "", token(unread)));
    out_.line("[[maybe_unused]] const Position begin = p, end = end_;");
    StatePrinter states(out_, sets_, parts_, StatePrinter::Returns::position);
    states.print_start(reader.starts[0], automaton_.mode_starts[0]);
    states.print_states(reader.states);
    out_.close();
    out_.line();
  }

  const LexerParts& parts_;
  const TokenAutomaton& automaton_;
  const LexerLayout& layout_;
  const DirectPlan& plan_;
  ByteSetNames sets_;
  CodeWriter out_; ///< The class, which is written before the sets that it turns out to need.
};

void print_first_bytes(CodeWriter& out, const LexerParts& parts) {
  const DirectPlan& plan = parts.layout.plan;
  std::vector<std::string> items;
  for (unsigned byte = 0; byte != 256; ++byte) {
    const auto& [token, unless, follows] = plan.first_bytes[byte];
    const std::string name = plan.white_space[byte]  ? "blank"
                             : token == detail::none ? "unnamed"
                                                     : parts.token_names[token];
    const bool plain = unless == 0 && follows == detail::FirstByte::always;
    items.push_back(plain ? fmt::format("{{{}}}", name) : fmt::format("{{{}, {}, {}}}", name, unless, follows));
  }
  out.line("[[maybe_unused]] constexpr Index unnamed = {}, blank = unnamed + 1;", parts.automaton.terminal_count + 2);
  out.array("FirstByte", "first_bytes", items);
}

} // namespace

void print_lexer_tables(CodeWriter& out, const LexerParts& parts) {
  out.line("namespace lexing {");
  if (!parts.layout.plan.has_modes()) print_first_bytes(out, parts);
  print_tables(out, parts.automaton, parts.token_names);
  out.line("} // namespace lexing");
  out.line("[[maybe_unused]] constexpr ScannerTables scanner_tables = lexing::tables;");
}

void print_lexer(CodeWriter& out, const LexerParts& parts) { LexerPrinter(parts).print(out); }

} // namespace pdagen::tool
