// Note: versions.
//
// All of the runtime lies in an inline namespace that is named by a fingerprint of its sources, so that a linker never
// mixes up two versions. `detail` lies in a further one that tells whether there are exceptions, since its code depends
// on that. The public types do not, so a parser and its callers may differ there. Once this file has declared
// `detail`, `namespace pdagen::detail` opens that very namespace.
//
// pdagen fills in the fingerprint in the copies that it writes. Its own build defines it as 0.

#if defined(PDAGEN_FINGERPRINT) ? PDAGEN_FINGERPRINT != 0 && PDAGEN_FINGERPRINT != /*fingerprint*/ 0                   \
                                : defined(PDAGEN_OPTIONS_HPP)
#error "These parsers come from two versions of pdagen. One program can have both, but in different source files."
#endif

#ifndef PDAGEN_DETAIL_VERSION_HPP
#define PDAGEN_DETAIL_VERSION_HPP

#ifndef PDAGEN_FINGERPRINT
#define PDAGEN_FINGERPRINT /*fingerprint*/ 0
#endif
#define PDAGEN_PASTE(a, b) a##b
#define PDAGEN_JOIN(a, b) PDAGEN_PASTE(a, b)
#define PDAGEN_VERSION_NAMESPACE PDAGEN_JOIN(version_, PDAGEN_FINGERPRINT)

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define PDAGEN_EXCEPTIONS 1
#define PDAGEN_MODE_NAMESPACE with_exceptions
#else
#define PDAGEN_EXCEPTIONS 0
#define PDAGEN_MODE_NAMESPACE without_exceptions
#endif

namespace pdagen {
inline namespace PDAGEN_VERSION_NAMESPACE {
inline namespace PDAGEN_MODE_NAMESPACE {
namespace detail {}
} // namespace PDAGEN_MODE_NAMESPACE
} // namespace PDAGEN_VERSION_NAMESPACE
} // namespace pdagen

#endif
