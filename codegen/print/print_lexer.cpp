#include "codegen/print/print_lexer.hpp"

#include "codegen/print/print_states.hpp"
#include "codegen/print/print_tables.hpp"

namespace pdagen::tool {
namespace {

using detail::Index;

const char* inlining(bool is_inline) { return is_inline ? "PDAGEN_INLINE" : "PDAGEN_NOINLINE"; }

/// The name of one mode's table.
std::string table_name(const DirectPlan& plan, std::string_view stem, std::size_t mode) {
  return plan.has_modes() ? fmt::format("{}_{}", stem, mode) : std::string(stem);
}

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
    out_.line("static constexpr bool inlines_advance = {};", layout_.inlines_advance);
    out_.line();
    out_.line("explicit Lexer(std::string_view text) : scanner_(tables, text), end_(scanner_.end()), begin_(end_) {}");
    out_.line();
    out_.line("Cursor<Position> start() { return advance_slowly(scanner_.rewind()); }");
    print_advance();
    print_finish();
    out_.line("Index begin_offset() const { return scanner_.end_offset(begin_); }");
    out_.line("Index end_offset(Position end) const { return scanner_.end_offset(end); }");
    print_save_and_restore();
    out_.line("Scanner& scanner() { return scanner_; }");
    out_.line();
    out_.outdented("private:");
    if (has_modes()) print_set_mode();
    print_advance_slowly();
    if (layout_.scan) print_scan(*layout_.scan);
    for (const auto& [unread, reader] : layout_.readers) print_reader(unread, reader);
    out_.line("Scanner scanner_;");
    out_.line("Position end_;");
    out_.line("Position begin_; // Of the last token.");
    out_.close("};");
  }

  /// What `print_mode` writes must not run on to the next line.
  template <class Print> void print_for_each_mode(CodeWriter& out, Print print_mode) const {
    if (!has_modes()) return print_mode(0);
    out.line("switch (scanner_.mode()) {");
    for (std::size_t mode = 0; mode != plan_.modes.size(); ++mode) {
      const std::string label = mode == 0 ? "default" : fmt::format("case {}", mode);
      out.open(fmt::format("{}: /* {} */", label, cpp_comment(parts_.tokens.lexicon.modes[mode])));
      print_mode(mode);
      out.close();
    }
    out.line("}");
  }

  /// Takes only the common cases: blanks, then a name or a token that its first bytes name.
  void print_advance() {
    out_.line();
    out_.open(fmt::format("{} Cursor<Position> advance(Position p)", inlining(layout_.inlines_advance)));
    out_.line("if (PDAGEN_UNLIKELY(end_ - p < 3)) return advance_slowly(p);");
    print_for_each_mode(out_, [&](std::size_t number) {
      const DirectMode& mode = plan_.modes[number];
      if (mode.white_space.any()) print_blanks(number);
      if (mode.names) print_names(*mode.names);
      out_.line("begin_ = p;");
      print_first_byte(number, "p[1]", "scan(p)");
    });
    out_.close();
    out_.line();
  }

  void print_blanks(std::size_t mode) {
    const std::string table = table_name(plan_, "first_bytes", mode);
    const std::string test = fmt::format("if ({0}[*p].token == blank && {0}[*++p].token == blank)", table);
    if (layout_.calls_for_loops) return out_.line("{} return advance_slowly(p);", test);
    out_.open(test);
    if (layout_.expects_indentation)
      out_.line("p = skip_repeats(p, end_);");
    else
      out_.line("p = {}::skip(p + 1, end_);", sets_.name_of(plan_.modes[mode].white_space));
    out_.line("if (PDAGEN_UNLIKELY(end_ - p < 2 || {}[*p].token == blank)) return advance_slowly(p);", table);
    out_.close();
  }

  void print_names(const DirectNames& names) {
    out_.open(fmt::format("if ({}::has(*p))", sets_.name_of(names.first)));
    out_.line("const Position past = {}::skip(p + 1, end_);", sets_.name_of(names.rest));
    // Any byte beyond ASCII is quicker to test for than some of them.
    const Bytes wide = ~Bytes() << 128,
                going_on = (names.going_on & wide).any() ? names.going_on | wide : names.going_on;
    if (going_on.any())
      out_.line("if (PDAGEN_UNLIKELY(past != end_ && {})) return scan(p);", sets_.test(going_on, "*past"));
    out_.line("begin_ = p;");
    out_.line(return_word(parts_, names.action, "p", "past"));
    out_.close();
  }

  /// Returns the token that the byte at `p` names before the `second`, or else `otherwise`.
  void print_first_byte(std::size_t mode, std::string_view second, std::string_view otherwise) {
    const std::string table = table_name(plan_, "first_bytes", mode);
    out_.line("const FirstByte& first = {}[*p];", table);
    if (needs_scan()) out_.line("if ((first.unless & {}[{}].follows) != 0) return {};", table, second, otherwise);
    if (plan_.modes[mode].next_modes.empty())
      out_.line("return {p + 1, first.token};");
    else
      out_.line("return set_mode(p, p + 1, {{first.token, {}[*p]}});", table_name(plan_, "next_modes", mode));
  }

  void print_set_mode() {
    out_.open("PDAGEN_INLINE Cursor<Position> set_mode(Position begin, Position end, WordMeaning word)");
    out_.line("scanner_.set_mode(begin, word.next_mode);");
    out_.line("return {end, word.token};");
    out_.close();
    out_.line();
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
    print_for_each_mode(out_, [&](std::size_t mode) {
      const Bytes& blanks = plan_.modes[mode].white_space;
      if (blanks.any()) out_.line("p = {}::skip(p, end_);", sets_.name_of(blanks));
      out_.line("begin_ = p;");
      out_.line("if (PDAGEN_UNLIKELY(p == end_)) return {{p, {}}};", token(automaton_.terminal_count));
      print_first_byte(mode, "p[p + 1 == end_ ? 0 : 1]", "{p, unnamed}");
    });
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
    print_for_each_mode(body,
                        [&](std::size_t mode) { states.print_start(scan.starts[mode], automaton_.mode_starts[mode]); });
    states.print_states(scan.states);

    out_.open(fmt::format("{} Cursor<Position> scan(Position p)", inlining(scan.is_inline)));
    out_.line("[[maybe_unused]] const Position end = end_;");
    out_.line("[[maybe_unused]] Cursor<Position> piece{};");
    out_.line("Position begin = p;");
    if (states.skips()) out_.outdented("first_byte:");
    out_.verbatim(body.text());
    if (states.skips()) {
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

void print_first_bytes(CodeWriter& out, const LexerParts& parts, std::size_t number) {
  const DirectPlan& plan = parts.layout.plan;
  const DirectMode& mode = plan.modes[number];
  std::vector<std::string> items, next_modes;
  for (unsigned byte = 0; byte != 256; ++byte) {
    const auto& [token, unless, follows] = mode.first_bytes[byte];
    const std::string name = mode.white_space[byte]  ? "blank"
                             : token == detail::none ? "unnamed"
                                                     : parts.token_names[token];
    const bool plain = unless == 0 && follows == detail::FirstByte::always;
    items.push_back(plain ? fmt::format("{{{}}}", name) : fmt::format("{{{}, {}, {}}}", name, unless, follows));
  }
  out.array("FirstByte", table_name(plan, "first_bytes", number), items);
  for (const Index next : mode.next_modes) next_modes.push_back(std::to_string(next));
  out.array("Index", table_name(plan, "next_modes", number), next_modes);
}

} // namespace

void print_lexer_tables(CodeWriter& out, const LexerParts& parts) {
  out.line("namespace lexing {");
  out.line("[[maybe_unused]] constexpr Index unnamed = {}, blank = unnamed + 1;", parts.automaton.terminal_count + 2);
  for (std::size_t mode = 0; mode != parts.layout.plan.modes.size(); ++mode) print_first_bytes(out, parts, mode);
  print_tables(out, parts.automaton, parts.token_names);
  out.line("} // namespace lexing");
  out.line("[[maybe_unused]] constexpr ScannerTables scanner_tables = lexing::tables;");
}

void print_lexer(CodeWriter& out, const LexerParts& parts) { LexerPrinter(parts).print(out); }

} // namespace pdagen::tool
