// Counts the requests in an access log by kind of client, by path and by status: log_summary FILE

#include "access_log.hpp"

#include <pdagen/format.hpp>

#include <fstream>
#include <iomanip>
#include <iostream>
#include <map>
#include <sstream>

namespace {

using Counts = std::map<std::string_view, std::size_t>;

void print(std::string_view title, const Counts& counts) {
  std::cout << title << '\n';
  for (const auto& [name, count] : counts) std::cout << std::setw(8) << count << ' ' << name << '\n';
}

void summarise(access_log::Node root) {
  using access_log::Rule;
  Counts clients, paths, statuses;
  root.walk([&](access_log::Node node) {
    if (node.is_token()) return;
    switch (node.rule()) {
    case Rule::ipv4: ++clients["IPv4"]; break;
    case Rule::ipv6: ++clients["IPv6"]; break;
    case Rule::host_name: ++clients["by name"]; break;
    case Rule::path: ++paths[node.text()]; break;
    case Rule::status: ++statuses[node.text()]; break;
    case Rule::log: break;
    }
  });
  print("clients", clients);
  print("paths", paths);
  print("statuses", statuses);
}

} // namespace

int main(int argc, char** argv) {
  const std::ifstream file(argc == 2 ? argv[1] : "", std::ios::binary);
  if (!file) {
    std::cerr << "usage: log_summary FILE, which must be readable\n";
    return 2;
  }
  std::ostringstream content;
  content << file.rdbuf();
  const std::string text = content.str();

  const auto tree = access_log::parse_tree(text);
  if (!tree) {
    std::cerr << pdagen::render_error(tree.error(), text, argv[1]);
    return 1;
  }
  summarise(tree->root());
}
