#include "tests/fuzz/checks.hpp"

#include <cstdint>
#include <stdexcept>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string wrong = pdagen::test::check_file(PDAGEN_FUZZ_FILE, {reinterpret_cast<const char*>(data), size});
  if (!wrong.empty()) throw std::logic_error(wrong);
  return 0;
}
