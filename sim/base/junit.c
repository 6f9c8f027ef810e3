#include "base/junit.h"

#include <math.h>

#include "base/escape.h"

static void attribute(FILE *out, const char *name, const char *value)
{
    fprintf(out, " %s=\"", name);
    escape_xml(out, value);
    fputc('"', out);
}

void junit_begin(FILE *out, const char *suite, const size_t counts[JUNIT_RESULT_COUNT])
{
    size_t total = 0;
    for (int i = 0; i < JUNIT_RESULT_COUNT; i++) {
        total += counts[i];
    }
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite", out);
    attribute(out, "name", suite);
    fprintf(out, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\">\n", total,
            counts[JUNIT_FAILED], counts[JUNIT_ERROR], counts[JUNIT_SKIPPED]);
}

void junit_add(FILE *out, const junit_case *test)
{
    static const char *const elements[] = {"system-out", "failure", "error", "skipped"};
    fputs("    <testcase", out);
    attribute(out, "classname", test->group);
    attribute(out, "name", test->name);
    if (test->seconds > 0) {
        /* As integers, since %f follows the locale. */
        long long milliseconds = llround(test->seconds * 1e3);
        fprintf(out, " time=\"%lld.%03lld\"", milliseconds / 1000, milliseconds % 1000);
    }
    const char *details = test->details ? test->details : "";
    if (test->result == JUNIT_PASSED && !details[0]) {
        fputs("/>\n", out);
        return;
    }
    fprintf(out, ">\n      <%s", elements[test->result]);
    if (test->result != JUNIT_PASSED) {
        attribute(out, "message", test->summary);
    }
    fputc('>', out);
    escape_xml(out, details);
    fprintf(out, "</%s>\n    </testcase>\n", elements[test->result]);
}

void junit_end(FILE *out)
{
    fputs("  </testsuite>\n</testsuites>\n", out);
}
