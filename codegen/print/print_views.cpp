#include "codegen/print/print_views.hpp"

#include "codegen/layout/views.hpp"
#include "codegen/print/print_enums.hpp"
#include "grammar/ebnf.hpp"

namespace pdagen::tool {
namespace {

std::string result_of(const ViewAccessor& accessor) {
  if (accessor.amount.most == Amount::many) return "::pdagen::Children<syntax::Syntax, " + accessor.type + '>';
  return accessor.amount.least == 0 ? "std::optional<" + accessor.type + '>' : accessor.type;
}

std::string base_of(const ViewClass& view) {
  if (view.cases.empty())
    return fmt::format("::pdagen::detail::PhraseView<{}, syntax::Syntax, {}{}>", view.name, view.rule_number,
                       view.label ? fmt::format(", {}", *view.label) : "");
  std::string base = "::pdagen::OneOf<syntax::Syntax";
  for (const std::string& each : view.cases) base += ", " + each;
  return base + '>';
}

void print_class(CodeWriter& out, const WrittenGrammar& written, const ViewClass& view) {
  constexpr std::size_t most_shown = 12;
  const Rule& rule = written.rules[view.rule];
  for (const std::uint32_t i : std::span(view.alternatives).first(std::min(view.alternatives.size(), most_shown)))
    out.line("/// {}", cpp_comment(rule.name + " : " + ebnf_of(written, rule.alternatives[i].symbols)));
  out.open(fmt::format("class {} : public {}", view.name, base_of(view)));
  out.outdented("public:");
  out.line(view.cases.empty() ? "using PhraseView::PhraseView;" : "using OneOf::OneOf;");
  for (const auto& [short_name, name] : view.members) out.line("using {} = view::{};", short_name, name);
  for (const ViewAccessor& accessor : view.accessors) out.line("{} {}() const;", result_of(accessor), accessor.name);
  out.close("};");
  out.line();
}

void print_accessor(CodeWriter& out, const ViewClass& view, const ViewAccessor& accessor) {
  const bool many = accessor.amount.most == Amount::many;
  out.open(fmt::format("inline {} {}::{}() const", result_of(accessor), view.name, accessor.name));
  out.line("return ::pdagen::detail::{}<{}>(*this, {}){};", many ? "views_in" : "first_view_in", accessor.type,
           accessor.field, many || accessor.amount.least == 0 ? "" : ".value()");
  out.close();
}

/// Inside a class, the short name of a label or the name of its base could hide a class of the same name.
std::string qualified(std::string_view type) {
  std::string text;
  for (std::size_t at = 0; at != type.size(); ++at) {
    const bool starts_name =
        at == 0 || type[at - 1] == ' ' || (type[at - 1] == '<' && !type.substr(at).starts_with("syntax::"));
    text += (starts_name ? "view::" : "") + std::string(1, type[at]);
  }
  return text;
}

} // namespace

void print_views(CodeWriter& out, const ParserParts& parts) {
  const CppNames& names = parts.names;
  std::vector<ViewClass> views = lay_out_views(parts.written, parts.plan.tables);
  std::set<std::string> words;
  for (ViewClass& view : views) {
    words.insert(view.name);
    for (const auto& [short_name, name] : view.members) words.insert(short_name);
    for (ViewAccessor& accessor : view.accessors) {
      words.insert(accessor.name);
      accessor.type = qualified(accessor.type);
    }
  }
  out.line("#ifndef PDAGEN_VIEWS_{}_HPP", names.unique);
  out.line("#define PDAGEN_VIEWS_{}_HPP", names.unique);
  out.line();
  out.line("#include \"{}.hpp\"", names.file_stem);
  out.line("#include \"pdagen/view.hpp\"");
  out.line();
  set_macros_aside(out, words);
  out.line();
  out.line("namespace pdagen::syntax_of_{}::view {{", names.unique);
  out.line();
  out.line("namespace syntax = ::pdagen::syntax_of_{};", names.unique);
  out.line("template <syntax::Token kind> using Leaf = ::pdagen::Leaf<syntax::Syntax, kind>;");
  out.line("template <class... Views> using OneOf = ::pdagen::OneOf<syntax::Syntax, Views...>;");
  out.line("using AnyNode = ::pdagen::detail::AnyNode<syntax::Syntax>;");
  out.line();
  for (const ViewClass& view : views) out.line("class {};", view.name);
  out.line();
  for (const ViewClass& view : views) print_class(out, parts.written, view);
  for (const ViewClass& view : views)
    for (const ViewAccessor& accessor : view.accessors) print_accessor(out, view, accessor);
  out.line();
  out.line("}} // namespace pdagen::syntax_of_{}::view", names.unique);
  out.line();
  restore_macros(out, words);
  out.line();
  out.line("#endif");
}

} // namespace pdagen::tool
