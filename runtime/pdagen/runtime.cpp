// What is the same for every grammar. Only parsers that are compiled with PDAGEN_SEPARATE_RUNTIME need this file.
// It changes whenever a header does, so that build tools notice in time: /*fingerprint*/ 0

#define PDAGEN_COMPILING_RUNTIME
#ifndef PDAGEN_SEPARATE_RUNTIME
#define PDAGEN_SEPARATE_RUNTIME
#endif

#include "detail/lex/scanner_impl.hpp"
#include "detail/parse/driver_impl.hpp"
#include "detail/parse/tape_impl.hpp"
#include "detail/parse/tree_builder_impl.hpp"
