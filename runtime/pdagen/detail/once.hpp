#ifndef PDAGEN_DETAIL_ONCE_HPP
#define PDAGEN_DETAIL_ONCE_HPP

// Note: compiled once.
//
// Most of the runtime is the same for every grammar. Such code lies behind plain functions, which X.hpp declares and
// X_impl.hpp defines, marked PDAGEN_ONCE. By default X.hpp ends by including X_impl.hpp, so that NAME.cpp is complete.
// With PDAGEN_SEPARATE_RUNTIME it does not, and pdagen/runtime.cpp holds the definitions.
//
// They are inline even there, so that one program may have any number of copies, made in either way.

#if !defined(PDAGEN_COMPILING_RUNTIME)
#define PDAGEN_ONCE inline
#elif defined(__GNUC__)
#define PDAGEN_ONCE __attribute__((used)) inline
#else
#define PDAGEN_ONCE
#endif

#endif
