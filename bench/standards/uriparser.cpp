#include "bench/contestant.hpp"

#include <uriparser/Uri.h>

namespace {

bool splits(std::string_view text) {
  UriUriA uri;
  if (uriParseSingleUriExA(&uri, text.data(), text.data() + text.size(), nullptr) != URI_SUCCESS) return false;
  uriFreeUriMembersA(&uri);
  return true;
}

const bench::Contestant contestant{bench::Side::baseline, "uriparser", "finds the parts", splits};

} // namespace
