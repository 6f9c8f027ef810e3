/* JUnit XML, as CI servers read it. */
#ifndef BASE_JUNIT_H
#define BASE_JUNIT_H

#include <stdio.h>

typedef enum junit_result {
    JUNIT_PASSED,
    JUNIT_FAILED,
    JUNIT_ERROR,
    JUNIT_SKIPPED,
    JUNIT_RESULT_COUNT
} junit_result;

typedef struct junit_case {
    const char *group, *name;
    junit_result result;
    const char *summary; /* why it did not pass, in one line */
    const char *details; /* or NULL */
    double seconds;      /* 0: not stated */
} junit_case;

/* One suite is junit_begin(), with the number of cases for each result, its cases, junit_end(). */
void junit_begin(FILE *out, const char *suite, const size_t counts[JUNIT_RESULT_COUNT]);
void junit_add(FILE *out, const junit_case *test);
void junit_end(FILE *out);

#endif
