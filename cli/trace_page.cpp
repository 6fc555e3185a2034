#include "cli/trace_page.hpp"

#include "codegen/embedded_file.hpp"

#include <pdagen/detail/output/trace_labels.hpp>

#include <map>

namespace pdagen::tool {
namespace {

using detail::Output;

void write_string(Output& out, std::string_view text) { detail::write_quoted(out, text, detail::Escape::json); }

/// Numbers the symbols as they come.
class SymbolList {
public:
  std::size_t number(std::string_view name, const std::string& label) {
    const auto [found, is_new] = numbers_.emplace(name, numbers_.size());
    if (is_new) write_string(labels_ << (found->second == 0 ? "" : ","), label);
    return found->second;
  }
  std::string labels() { return labels_.take(); }

private:
  std::map<std::string_view, std::size_t> numbers_;
  Output labels_;
};

void write_tree(Output& out, const Tree<>& tree) {
  for (std::size_t i = 0; i < tree.size(); ++i) {
    const Node<> node = tree.node(i);
    write_string(out << (i == 0 ? "[" : ",["), detail::visible(node.is_token() ? node.text() : node.name()));
    if (node.is_rule()) out << ',' << node.children().size();
    out << ']';
  }
}

/// Only `<` could end a script element early, and in JSON it occurs only inside strings.
void write_inside_script(Output& out, std::string_view json) {
  for (std::size_t at = 0; (at = json.find('<')) != std::string_view::npos; json.remove_prefix(at + 1))
    out << json.substr(0, at) << "\\u003c";
  out << json;
}

std::string_view page_file(std::string_view name) {
  return std::ranges::find(trace_page_files(), name, &EmbeddedFile::path)->content;
}

} // namespace

TracePage::TracePage(std::string_view title, std::string_view remark, bool with_tree) : with_tree_(with_tree) {
  write_string(data_ << R"({"title":)", title);
  write_string(data_ << R"(,"remark":)", remark);
}

void TracePage::begin(const ObservedRun& run) {
  const std::vector<ObservedRun::Production> productions = run.productions();
  const detail::TraceLabels labels(productions, run.terminals());
  SymbolList symbols;
  const auto number = [&](std::string_view name) { return symbols.number(name, labels.of(name)); };
  data_ << R"(,"start":)" << number(run.start()) << R"(,"productions":[)";
  for (const ObservedRun::Production& production : productions) {
    data_ << (&production == &productions.front() ? "[" : ",[") << number(production.rule);
    for (const std::string_view name : production.symbols) data_ << ',' << number(name);
    data_ << ']';
  }
  data_ << R"(],"tape":[)";
  Output texts;
  for (std::size_t position = 0; position < run.tape_size(); ++position) {
    const ObservedRun::Token token = run.token(position);
    data_ << (position == 0 ? "" : ",") << symbols.number(token.name, labels.of(token));
    write_string(texts << (position == 0 ? "" : ","), token.name[0] == '\'' ? "" : detail::visible(token.text));
  }
  data_ << R"(],"texts":[)" << texts.take() << R"(],"labels":[)" << symbols.labels();
  write_string(data_ << R"(],"separator":)", labels.separator());
}

void TracePage::step(const Step& step, const StackView& /*stack*/) {
  const std::size_t note = step.remembered ? 1 : static_cast<std::size_t>(step.dead_end);
  steps_ << (step.number == 1 ? "" : ",") << static_cast<std::size_t>(step.action) << ',';
  steps_ << (step.action == Step::Action::expand ? step.production : step.to) << ',' << note;
}

void TracePage::write(Output& out, const Result<Tree<>>& result) {
  data_ << R"(,"steps":[)" << steps_.take() << R"(],"tree":[)";
  if (with_tree_ && result.has_value()) write_tree(data_, *result);
  write_string(data_ << R"(],"error":)", result ? "" : result.error().message);
  data_ << '}';

  // In the page, `@name@` stands for another file or for the data.
  for (std::string_view rest = page_file("page.html");;) {
    const std::size_t open = rest.find('@'), close = rest.find('@', open + 1);
    out << rest.substr(0, open);
    if (open == std::string_view::npos) return;
    if (const std::string_view name = rest.substr(open + 1, close - open - 1); name == "data")
      write_inside_script(out, data_.take());
    else
      out << page_file(name);
    rest.remove_prefix(close + 1);
  }
}

} // namespace pdagen::tool
