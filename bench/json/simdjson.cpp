#include "bench/contestant.hpp"

#include <simdjson.h>

namespace {

static_assert(bench::padding >= simdjson::SIMDJSON_PADDING);

bool accepts(std::string_view text) {
  // Reusing the parser's memory is how simdjson is meant to be used. It picks its instructions at run time.
  static simdjson::dom::parser parser;
  return parser.parse(text.data(), text.size(), false).error() == simdjson::SUCCESS;
}

const bench::Contestant contestant(bench::Side::peer, "simdjson", "decodes strings and numbers and builds a DOM",
                                   accepts);

} // namespace
