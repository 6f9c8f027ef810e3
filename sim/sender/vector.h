#ifndef SENDER_VECTOR_H
#define SENDER_VECTOR_H

/* Builds a hot loop twice, and lets the loader pick the AVX2 one where the processor has it.
 * Elsewhere the compiler's baseline vectors serve. Neither build fuses multiplies and adds, so
 * both give the same bits. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__)
#define VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define VECTORISED
#endif

#endif
