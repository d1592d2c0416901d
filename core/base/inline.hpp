#pragma once

/// For the innermost loops, whose state stays in host registers only if nothing in them is a call.
/// Sanitizer and unoptimised builds leave the choice to the compiler, which keeps them quick to compile.
#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
#define POLYBASIC_INLINE [[gnu::always_inline]] inline
#else
#define POLYBASIC_INLINE inline
#endif
