// Lists the functions that a Lua file defines by name, and reports all of its syntax errors.
#include "lua.hpp"

#include <pdagen/format.hpp>

#include <fstream>
#include <iostream>
#include <sstream>

int main(int argc, char** argv) {
  const std::ifstream file(argc == 2 ? argv[1] : "", std::ios::binary);
  if (!file) {
    std::cerr << "usage: lua_functions FILE, which must be readable\n";
    return 2;
  }
  std::ostringstream content;
  content << file.rdbuf();
  const std::string text = content.str();

  pdagen::Options options;
  options.recover = true;
  const auto tree = lua::parse_tree(text, options);
  for (const pdagen::Error& error : tree.errors()) std::cerr << pdagen::render_error(error, text, argv[1]);
  if (!tree.has_value()) return 1;

  tree->root().walk([](lua::Node node) {
    if (node.is_token()) return;
    if (node.rule() == lua::Rule::funcname) std::cout << node.text() << '\n';
    if (node.label() == lua::Label::local_function) {
      // Error nodes may stand among the children, so the name is found by its kind and not by its place.
      for (const lua::Node child : node.children())
        if (child.is_token() && child.token() == lua::Token::Name) std::cout << child.text() << '\n';
    }
  });
  return tree ? 0 : 1;
}
