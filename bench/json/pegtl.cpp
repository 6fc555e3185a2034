#include "bench/contestant.hpp"

#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/json.hpp>

namespace {

namespace pegtl = tao::pegtl;

bool accepts(std::string_view text) {
  // Lazy tracking counts no lines while it parses.
  pegtl::memory_input<pegtl::tracking_mode::lazy> input(text.data(), text.size(), "");
  try {
    return pegtl::parse<pegtl::seq<pegtl::json::text, pegtl::eof>>(input);
  } catch (const pegtl::parse_error&) {
    return false;
  }
}

const bench::Contestant contestant(bench::Side::peer, "PEGTL", "recognises", accepts);

} // namespace
