#include "codegen/print/print_entry_points.hpp"

#include "codegen/print/authors_code.hpp"

namespace pdagen::tool {
namespace {

/// One of the functions that a parser offers.
struct EntryPoint {
  std::string comment, result, name, parameters;
  std::string call; ///< On a Driver.
  bool takes_tokens = false;
};

/// The name, in `syntax`, of the type of a start rule. They are numbered as in `start_rules`.
std::string value_name(std::size_t start) { return start == 0 ? "Value" : fmt::format("Value{}", start); }
bool has_value(const ParserParts& parts, RuleId start) { return !parts.values.outputs[start].empty(); }

/// Those of one start rule, whose type is `value`.
std::vector<EntryPoint> entry_points(const ParserParts& parts, std::size_t start, const std::string& value) {
  const bool has_context = parts.written.cpp.context.has_value();
  const std::string run_actions =
      fmt::format("parse<{}, {}>(pdagen_actions(text{}))", value, start, has_context ? ", context" : "");
  std::vector<EntryPoint> points{
      {"Accepts or rejects.", "::pdagen::Result<>", "recognize", "", "recognize()"},
      {"Builds the tree, which refers to the text. Actions do not run.", "::pdagen::Result<syntax::Tree>", "parse_tree",
       "", "parse_tree<syntax::Syntax>()"},
      {"Runs the actions.", "::pdagen::Result<" + value + '>', "parse", has_context ? "syntax::Context& context, " : "",
       parts.values.has_work ? run_actions : "recognize()"},
  };
  for (EntryPoint point : parts.tokenizer ? points : std::vector<EntryPoint>()) {
    point.comment = "The same for tokens from the user's own lexer.";
    point.parameters.insert(0, "const std::vector<syntax::Lexeme>& tokens, ");
    point.takes_tokens = true;
    points.push_back(std::move(point));
  }
  std::ranges::stable_sort(points, std::greater(), &EntryPoint::name);
  return points;
}

std::vector<EntryPoint> entry_points(const ParserParts& parts, std::size_t start = 0) {
  const RuleId rule = start_rules(parts.written)[start];
  return entry_points(parts, start, has_value(parts, rule) ? "syntax::" + value_name(start) : "void");
}

std::string signature(const EntryPoint& point, std::string_view start = "") {
  return fmt::format("{} {}{}(std::string_view text, {}const ::pdagen::Options& options", point.result, point.name,
                     start, point.parameters);
}

/// By its number, since the enumerators are defined last.
std::string enumerator_of(const ParserParts& parts, RuleId rule) {
  const std::vector<std::string_view>& names = parts.plan.tables.vocabulary.rules;
  return fmt::format("syntax::Rule{{{}}}", std::ranges::find(names, parts.written.rules[rule].name) - names.begin());
}

/// Only a parser with several start rules has templates, so that the address of another's functions needs no cast.
void declare_starts(CodeWriter& out, const ParserParts& parts) {
  const std::vector<RuleId> starts = start_rules(parts.written);
  if (starts.size() == 1) return;
  out.line("/// The same from any rule that %start lists.");
  for (const EntryPoint& point : entry_points(parts, 0, "typename syntax::Start<start>::Value")) {
    out.line("template <syntax::Rule start, class = typename syntax::Start<start>::Value>");
    out.line("{} = {{}});", signature(point));
  }
  for (std::size_t i = 0; i != starts.size(); ++i)
    for (const EntryPoint& point : entry_points(parts, i))
      out.line("template <> {});", signature(point, '<' + enumerator_of(parts, starts[i]) + '>'));
}

constexpr std::string_view tokenize_signature = "std::vector<syntax::Lexeme> tokenize(std::string_view text)";

void print_entry_point(CodeWriter& out, const ParserParts& parts, const std::string& head, const EntryPoint& point,
                       std::size_t start) {
  const std::string engine = "::pdagen::detail::" + engine_namespace(parts);
  out.open(head + ')');
  if (point.name == "parse" && parts.written.cpp.context && !parts.values.has_work)
    out.line("static_cast<void>(context);");
  if (point.takes_tokens) out.line("const auto tape = ::pdagen::detail::tape_of(text, tokens, {}::t_end);", engine);
  out.line("return {0}::driver({0}::parsing::{1}, text, {2}options).{3};", engine, tables_name(start),
           point.takes_tokens ? "tape, " : "", point.call);
  out.close();
  out.line();
}

/// They are templates, and so cost nothing unless they are called.
void print_stream_functions(CodeWriter& out, const ParserParts& parts) {
  const bool several = start_rules(parts.written).size() > 1;
  const std::string start = fmt::format("syntax::Rule start = {}, ", enumerator_of(parts, parts.written.start));
  const auto lambda = [&](std::string_view function, bool takes_context) {
    return fmt::format("[{}](std::string_view t, const ::pdagen::Options& o) {{ return pdagen_{}::{}{}(t, {}o); }}",
                       takes_context ? "&context" : "", parts.names.unique, function, several ? "<start>" : "",
                       takes_context ? "context, " : "");
  };
  out.line();
  out.line("// The same for each sentence of a stream. The callback gets a `pdagen::Sentence&`, and may return false "
           "to stop.");
  for (const std::string_view function : {"recognize", "parse_tree", "parse"}) {
    const bool takes_context = function == "parse" && parts.written.cpp.context;
    out.line("template <{}class Callback>", several ? start : "");
    out.open(fmt::format("::pdagen::Result<> {}_each(std::istream& input, {}Callback&& callback, "
                         "const ::pdagen::Options& options = {{}})",
                         function, takes_context ? "syntax::Context& context, " : ""));
    out.line("return ::pdagen::detail::read_sentences(input, callback, options,");
    out.line("    {},", lambda("recognize", false));
    out.line("    {});", function == "recognize" ? "nullptr" : lambda(function, takes_context));
    out.close();
  }
}

} // namespace

std::string engine_namespace(const ParserParts& parts) { return "generated_" + parts.names.unique; }

std::string tables_name(std::size_t start) { return start == 0 ? "tables" : fmt::format("tables_of_start_{}", start); }

void print_value_aliases(CodeWriter& out, const ParserParts& parts) {
  const std::vector<RuleId> starts = start_rules(parts.written);
  for (std::size_t i = 0; i != starts.size(); ++i)
    if (has_value(parts, starts[i]))
      print_value_alias(out, "pdagen_" + value_name(i), *parts.written.rules[starts[i]].type);
}

void print_value_types(CodeWriter& out, const ParserParts& parts) {
  const std::vector<RuleId> starts = start_rules(parts.written);
  for (std::size_t i = 0; i != starts.size(); ++i)
    if (has_value(parts, starts[i])) out.line("using {1} = ::{0}::pdagen_{1};", parts.names.name_space, value_name(i));
  if (starts.size() > 1) {
    out.line("namespace syntax = syntax_of_{};", parts.names.unique);
    out.line(
        R"(template <Rule start> struct Start { static_assert(start != start, "%start does not list this rule"); };)");
    for (std::size_t i = 0; i != starts.size(); ++i)
      out.line("template <> struct Start<{}> {{ using Value = {}; }};", enumerator_of(parts, starts[i]),
               has_value(parts, starts[i]) ? "syntax::" + value_name(i) : "void");
  }
}

void declare_entry_points(CodeWriter& out, const ParserParts& parts) {
  for (const EntryPoint& point : entry_points(parts)) {
    out.line("/// {}", point.comment);
    out.line("{} = {{}});", signature(point));
  }
  declare_starts(out, parts);
  if (parts.can_tokenize()) {
    out.line(parts.tokenizer ? "/// Cuts text by the tokens that have a pattern, for a lexer that only adds to them."
                             : "/// Cuts text into tokens with no parsing. What is no token is a `Token::invalid`.");
    out.line("{};", tokenize_signature);
  }
  print_stream_functions(out, parts);
}

void define_entry_points(CodeWriter& out, const ParserParts& parts) {
  const std::string engine = "::pdagen::detail::" + engine_namespace(parts);
  for (const EntryPoint& point : entry_points(parts)) print_entry_point(out, parts, signature(point), point, 0);
  const std::vector<RuleId> starts = start_rules(parts.written);
  for (std::size_t i = 0; starts.size() > 1 && i != starts.size(); ++i)
    for (const EntryPoint& point : entry_points(parts, i))
      print_entry_point(out, parts, "template <> " + signature(point, '<' + enumerator_of(parts, starts[i]) + '>'),
                        point, i);
  if (!parts.can_tokenize()) return;
  out.open(tokenize_signature);
  out.line("return ::pdagen::detail::lexemes_of<syntax::Token>(text, {}::{});", engine,
           parts.tokenizer ? "tokenizing::tables" : "scanner_tables");
  out.close();
  out.line();
}

} // namespace pdagen::tool
