// Says what a JSON file holds, by walking the tree that the generated parser builds.

#include "json.hpp"

#include <pdagen/format.hpp>

#include <algorithm>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <map>
#include <sstream>

namespace {

struct Summary {
  std::size_t objects = 0, arrays = 0, strings = 0, numbers = 0, deepest = 0;
  std::map<std::string_view, std::size_t> keys;
};

bool is_container(json::Node node) {
  return node.is_rule() && (node.rule() == json::Rule::object || node.rule() == json::Rule::array);
}

void count(json::Node node, Summary& summary) {
  if (node.is_token()) return;
  const json::Node first = node.children().front();
  switch (node.rule()) {
  case json::Rule::object: ++summary.objects; break;
  case json::Rule::array: ++summary.arrays; break;
  case json::Rule::member: ++summary.keys[first.text()]; break;
  case json::Rule::value:
    if (first.is_token() && first.token() == json::Token::STRING) ++summary.strings;
    if (first.is_token() && first.token() == json::Token::NUMBER) ++summary.numbers;
    break;
  }
}

Summary summarise(json::Node root) {
  Summary summary;
  std::size_t depth = 0;
  const auto enter = [&](json::Node node) {
    count(node, summary);
    if (is_container(node)) summary.deepest = std::max(summary.deepest, ++depth);
  };
  const auto leave = [&](json::Node node) {
    if (is_container(node)) --depth;
  };
  root.walk(enter, leave);
  return summary;
}

void print(const Summary& summary) {
  std::cout << "objects  " << summary.objects << "\narrays   " << summary.arrays << "\nstrings  " << summary.strings
            << "\nnumbers  " << summary.numbers << "\ndepth    " << summary.deepest << '\n';
  std::vector<std::pair<std::string_view, std::size_t>> keys(summary.keys.begin(), summary.keys.end());
  std::stable_sort(keys.begin(), keys.end(), [](const auto& a, const auto& b) { return a.second > b.second; });
  keys.resize(std::min<std::size_t>(keys.size(), 5));
  if (!keys.empty()) std::cout << "commonest keys:\n";
  for (const auto& [key, uses] : keys) std::cout << std::setw(8) << uses << ' ' << key << '\n';
}

} // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: json_summary FILE\n";
    return 2;
  }
  std::ifstream file(argv[1], std::ios::binary);
  if (!file) {
    std::cerr << "cannot open " << argv[1] << '\n';
    return 2;
  }
  std::ostringstream content;
  content << file.rdbuf();
  const std::string text = content.str();

  const auto tree = json::parse_tree(text);
  if (!tree) {
    std::cerr << pdagen::render_error(tree.error(), text, argv[1]);
    return 1;
  }
  print(summarise(tree->root()));
}
