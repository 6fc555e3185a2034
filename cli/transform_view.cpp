#include "cli/transform_view.hpp"

#include "frontend/print.hpp"
#include "frontend/print_json.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace pdagen::tool {
namespace {

using Fragment = Explanation::Fragment;
using Stage = Explanation::Stage;
using Json = nlohmann::ordered_json;

class Typesetter {
public:
  Typesetter(const Explanation& explanation, Style style, Spacing spacing)
      : printer_(explanation.symbols, style, spacing), style_(style) {}

  std::string line(std::span<const Fragment> fragments) const {
    std::string text;
    for (const Fragment& fragment : fragments) {
      if (fragment.kind == Fragment::Kind::words)
        text += latex() ? escape_latex(fragment.words) : fragment.words;
      else
        text += latex() ? "$" + formula(fragment) + "$" : formula(fragment);
    }
    return text;
  }
  std::string line(const Fragment& fragment) const { return line({&fragment, 1}); }

private:
  bool latex() const { return style_ == Style::latex; }

  std::string formula(const Fragment& fragment) const {
    if (fragment.kind == Fragment::Kind::sequence) return symbols(fragment.parts[0]);
    std::string text;
    if (fragment.kind == Fragment::Kind::set) {
      for (const Symbol member : fragment.parts[0])
        text += (text.empty() ? "" : latex() ? ",\\allowbreak " : ", ") + printer_.symbol(member);
      return latex() ? "\\{" + text + "\\}" : "{" + text + "}";
    }
    // TeX reads a line of its input at once, into a buffer of fixed size.
    for (const Sequence& part : fragment.parts)
      text += (text.empty() ? "" : latex() ? "\n  \\mid " : " | ") + symbols(part);
    if (fragment.parts.empty()) text = latex() ? "\\emptyset" : "∅";
    return printer_.symbol(fragment.rule) + (latex() ? " \\to " : style_ == Style::native ? " : " : " -> ") + text;
  }

  std::string symbols(const Sequence& sequence) const {
    constexpr std::size_t longest_unbroken = 8;
    if (!latex() || sequence.size() <= longest_unbroken) return printer_.symbols(sequence);
    std::string text;
    for (const Symbol symbol : sequence) text += (text.empty() ? "" : "\\;\\allowbreak\n  ") + printer_.symbol(symbol);
    return text;
  }

  SymbolPrinter printer_;
  Style style_;
};

/// What text and LaTeX both show: a line and its place in the outline.
struct Row {
  enum Level { step, stage, line, detail };
  Level level;
  std::string text;
};

void add_rules(std::vector<Row>& rows, const Typesetter& type, const char* heading,
               const std::vector<Fragment>& rules) {
  if (!rules.empty()) rows.push_back({Row::line, heading});
  for (const Fragment& rule : rules) rows.push_back({Row::detail, type.line(rule)});
}

std::vector<Row> outline(const Explanation& explanation, Style style, Spacing spacing) {
  const Typesetter type(explanation, style, spacing);
  const auto words = [&](std::string text) { return type.line(Fragment{.words = std::move(text)}); };
  std::vector<Row> rows;
  for (std::size_t i = 0; i < explanation.steps.size(); ++i) {
    const Explanation::AppliedStep& step = explanation.steps[i];
    rows.push_back({Row::step, words(fmt::format("Step {}: {} (size {} to {})", i + 1, step.name, step.size_before,
                                                 step.size_after))});
    for (const Stage& stage : step.stages) {
      rows.push_back({Row::stage, words(stage.title)});
      for (const Explanation::Line& line : stage.lines)
        rows.push_back({line.detail ? Row::detail : Row::line, type.line(line.fragments)});
      if (!stage.title.empty() && stage.removed.empty() && stage.added.empty())
        rows.push_back({Row::line, "Nothing changes."});
      add_rules(rows, type, "Removed:", stage.removed);
      add_rules(rows, type, "Added:", stage.added);
      const bool is_last = &step == &explanation.steps.back() && &stage == &step.stages.back();
      if (!is_last) add_rules(rows, type, "The grammar is now:", stage.result);
    }
  }
  return rows;
}

/// A comment, broken between alternatives where it is long.
std::string comment(const std::string& mark, std::size_t indent, std::string_view text) {
  constexpr std::size_t width = 100;
  std::string lines = mark + std::string(indent, ' ');
  while (text.size() > width) {
    const std::size_t before = text.rfind(" | ", width);
    const std::size_t cut = before != std::string_view::npos ? before : text.find(" | ");
    if (cut == std::string_view::npos) break;
    lines += fmt::format("{}\n{}{:{}}", text.substr(0, cut), mark, "", indent + 4);
    text.remove_prefix(cut + 1);
  }
  return lines.append(text) + '\n';
}

Json rules_json(const Grammar& symbols, const std::vector<Fragment>& rules) {
  Json list = Json::array();
  for (const Fragment& rule : rules) {
    for (const Sequence& part : rule.parts) {
      Json names = Json::array();
      for (const Symbol symbol : part) names.push_back(name_of(symbols, symbol));
      list.push_back({{"lhs", name_of(symbols, rule.rule)}, {"rhs", std::move(names)}});
    }
  }
  return list;
}

Json stage_json(const Explanation& explanation, const Typesetter& type, const Stage& stage) {
  Json working = Json::array();
  for (const Explanation::Line& line : stage.lines) {
    if (line.detail && !working.empty())
      working.back()["details"].push_back(type.line(line.fragments));
    else
      working.push_back({{"text", type.line(line.fragments)}, {"details", Json::array()}});
  }
  return {{"title", stage.title},
          {"working", std::move(working)},
          {"removed", rules_json(explanation.symbols, stage.removed)},
          {"added", rules_json(explanation.symbols, stage.added)}};
}

} // namespace

std::string grammar_as_text(const Grammar& grammar, Spacing spacing) {
  return spacing == Spacing::joined ? print_letters(grammar).value() : print_grammar(grammar).text;
}

std::string explain_as_text(const Explanation& explanation, const Grammar& result, Spacing spacing) {
  const std::string mark = result.notation == Notation::native ? "//" : "#";
  std::string text;
  for (Row& row : outline(explanation, style_of(result), spacing)) {
    // A step's argument is the user's text, and must not end its comment.
    std::ranges::replace_if(
        row.text, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
    if (row.level == Row::step && !text.empty()) text += '\n';
    if (row.level == Row::stage) text += mark + '\n';
    const std::size_t indent = row.level == Row::detail ? 5 : row.level == Row::line ? 3 : 1;
    if (!row.text.empty()) text += comment(mark, indent, row.text);
  }
  return text + (text.empty() ? "" : "\n") + grammar_as_text(result, spacing);
}

std::string explain_as_latex(const Explanation& explanation, const Grammar& result, Spacing spacing) {
  std::string body = "\\raggedright\n";
  for (const Row& row : outline(explanation, Style::latex, spacing)) {
    if (row.level == Row::step) body += fmt::format("\n\\section*{{{}}}\n", row.text);
    if (row.level == Row::stage)
      body += row.text.empty() ? "\\medskip\n" : fmt::format("\\subsection*{{{}}}\n", row.text);
    if (row.level == Row::line) body += fmt::format("\\hangindent=4em\\relax {}\\par\n", row.text);
    if (row.level == Row::detail) body += fmt::format("\\hangindent=4em\\hspace*{{2em}}{}\\par\n", row.text);
  }
  return latex_document(body + "\n\\section*{Result}\n" + print_latex(result, spacing));
}

std::string explain_as_json(const Explanation& explanation, const Grammar& result) {
  const Typesetter type(explanation, style_of(result), Spacing::apart);
  Json whole = grammar_json(result);
  Json& steps = whole["steps"] = Json::array();
  for (const Explanation::AppliedStep& step : explanation.steps) {
    Json stages = Json::array();
    for (const Stage& stage : step.stages) stages.push_back(stage_json(explanation, type, stage));
    steps.push_back({{"step", step.name},
                     {"size_before", step.size_before},
                     {"size_after", step.size_after},
                     {"stages", std::move(stages)}});
  }
  return whole.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

} // namespace pdagen::tool
