#ifndef PDAGEN_DETAIL_HUGE_PAGES_HPP
#define PDAGEN_DETAIL_HUGE_PAGES_HPP

#include "base.hpp"

namespace pdagen::detail {

// Fresh memory costs a fault for each page, which is more than it costs to parse what fills the page. So a large block
// asks for huge pages. That is only advice: if it is not taken, all works as before.

#if defined(__linux__) && defined(__GNUC__) && !defined(PDAGEN_NO_HUGE_PAGES)

/// The C library's function. <sys/mman.h> would bring its macros into the author's code.
int system_madvise(void* first, std::size_t bytes, int advice) noexcept __asm__("madvise");

inline void ask_for_huge_pages(void* block, std::size_t bytes) {
  constexpr std::size_t page = std::size_t{4} << 10, huge_page = std::size_t{2} << 20;
  constexpr int madv_hugepage = 14;
  if (bytes < huge_page) return;
  // From the start of its page, so that the block stays one mapping, which `realloc` can move without copying.
  const auto address = reinterpret_cast<std::uintptr_t>(block);
  system_madvise(reinterpret_cast<void*>(address - address % page), bytes + address % page, madv_hugepage);
}

#else

inline void ask_for_huge_pages(void* /*block*/, std::size_t /*bytes*/) {}

#endif

} // namespace pdagen::detail

#endif
