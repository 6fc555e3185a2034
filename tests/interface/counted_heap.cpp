#include "tests/interface/counted_heap.hpp"

#include <cstdlib>
#include <new>

using pdagen::test::counted_heap;

// NOLINTBEGIN(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp, readability-identifier-naming)
extern "C" {
void* __real_malloc(std::size_t size);
void* __real_realloc(void* block, std::size_t size);
void __real_free(void* block);

void* __wrap_malloc(std::size_t size) {
  ++counted_heap.blocks;
  return __real_malloc(size);
}
void* __wrap_realloc(void* block, std::size_t size) {
  if (counted_heap.reallocs_left == 0) return nullptr;
  --counted_heap.reallocs_left;
  counted_heap.blocks += block == nullptr ? 1 : 0;
  return __real_realloc(block, size);
}
void __wrap_free(void* block) {
  counted_heap.blocks -= block != nullptr ? 1 : 0;
  __real_free(block);
}
}
// NOLINTEND(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp, readability-identifier-naming)

void* operator new(std::size_t size) { return __wrap_malloc(size); }
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept { return __wrap_malloc(size); }
void operator delete(void* block) noexcept { __wrap_free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { __wrap_free(block); }
