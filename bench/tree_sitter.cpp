// The two sides of a race against tree-sitter. Each builds its tree and frees it.

#include "bench/contestant.hpp"
#include "by_descent.hpp"

#include <tree_sitter/api.h>

#include <memory>
#include <stdexcept>

extern "C" const TSLanguage* PDAGEN_BENCH_LANGUAGE();

namespace bench {
namespace {

using Parser = std::unique_ptr<TSParser, decltype(&ts_parser_delete)>;

Parser make_parser() {
  Parser parser(ts_parser_new(), ts_parser_delete);
  if (!ts_parser_set_language(parser.get(), PDAGEN_BENCH_LANGUAGE()))
    throw std::runtime_error("this tree-sitter library cannot load the grammar");
  return parser;
}

/// A tree with an error counts as a rejection, so that the time of its recovery stays out of the race.
bool tree_sitter_accepts(std::string_view text) {
  static const Parser parser = make_parser();
  TSTree* tree = ts_parser_parse_string(parser.get(), nullptr, text.data(), static_cast<std::uint32_t>(text.size()));
  const bool accepted = !ts_node_has_error(ts_tree_root_node(tree));
  ts_tree_delete(tree);
  return accepted;
}

const Contestant contestants[] = {
    {Side::baseline, "tree-sitter", "builds a tree", tree_sitter_accepts},
    {Side::ours, "pdagen descent", "builds a tree",
     [](std::string_view text) { return bool(by_descent::parse_tree(text)); }},
};

} // namespace
} // namespace bench
