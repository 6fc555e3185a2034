#include "bench/contestant.hpp"

#ifdef __SSE2__
#define RAPIDJSON_SSE2
#endif
#include <rapidjson/document.h>
#include <rapidjson/reader.h>

namespace {

// The other parsers check UTF-8 too.
constexpr unsigned flags = rapidjson::kParseValidateEncodingFlag;

bool streams(std::string_view text) {
  rapidjson::StringStream stream(text.data());
  rapidjson::BaseReaderHandler<> ignore;
  return !rapidjson::Reader().Parse<flags>(stream, ignore).IsError();
}

bool builds(std::string_view text) { return !rapidjson::Document().Parse<flags>(text.data()).HasParseError(); }

const bench::Contestant contestants[] = {
    {bench::Side::peer, "RapidJSON", "decodes strings and numbers", streams},
    {bench::Side::peer, "RapidJSON", "decodes them and builds a DOM", builds},
};

} // namespace
