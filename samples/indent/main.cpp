// Runs a program by walking its tree.
#include "lexer.hpp"

#include <pdagen/format.hpp>

#include <fstream>
#include <iostream>
#include <map>
#include <sstream>

namespace {

using indent::Label;
using indent::Node;

class Interpreter {
public:
  void run_block(Node block) {
    for (const Node statement : block.children()) run(statement);
  }

private:
  // With no `default`, the compiler tells of any label that this forgets.
  long long run(Node node) {
    const std::vector<Node> parts = node.children();
    switch (node.label()) {
    case Label::assign: return variables_[parts[0].text()] = run(parts[2]);
    case Label::print: std::cout << run(parts[1]) << '\n'; break;
    case Label::choose:
      if (run(parts[1]) != 0)
        run_block(parts[first_block]);
      else if (parts.size() > second_block)
        run_block(parts[second_block]);
      break;
    case Label::repeat:
      while (run(parts[1]) != 0) run_block(parts[first_block]);
      break;
    case Label::less: return run(parts[0]) < run(parts[2]) ? 1 : 0;
    case Label::add: return run(parts[0]) + run(parts[2]);
    case Label::subtract: return run(parts[0]) - run(parts[2]);
    case Label::variable: return variables_[node.text()];
    case Label::number: return std::stoll(std::string(node.text()));
    case Label::none: break;
    }
    return 0;
  }

  // IF expr COLON NEWLINE INDENT block DEDENT ELSE COLON NEWLINE INDENT block DEDENT
  static constexpr std::size_t first_block = 5, second_block = 11;
  std::map<std::string_view, long long> variables_;
};

} // namespace

int main(int argc, char** argv) {
  const std::ifstream file(argc == 2 ? argv[1] : "");
  if (!file) {
    std::cerr << "usage: indent FILE, which must be readable\n";
    return 2;
  }
  std::ostringstream content;
  content << file.rdbuf();
  const std::string text = content.str();
  const auto tree = indent::parse_tree(text, cut_into_tokens(text));
  if (!tree) {
    std::cerr << pdagen::render_error(tree.error(), text, argv[1]);
    return 1;
  }
  Interpreter().run_block(tree->root());
}
