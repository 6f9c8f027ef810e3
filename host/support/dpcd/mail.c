/* A log as it stands in a mail. */
#include "base/ascii.h"
#include "dpcd/kernel_log.h"

/* The lines that a soft break joins come back as empty ones after the whole. */
static void decode_quoted_printable(char *text)
{
    char *out = text;
    int joined = 0;
    for (const char *at = text; *at; at++) {
        if (at[0] == '=' && at[1] == '\n') {
            joined++;
            at++;
        } else if (at[0] == '=' && ascii_hex(at[1]) >= 2 && ascii_hex(at[2]) >= 0) {
            *out++ = (char)(ascii_hex(at[1]) << 4 | ascii_hex(at[2]));
            at += 2;
        } else {
            for (*out++ = *at; *at == '\n' && joined > 0; joined--) {
                *out++ = '\n';
            }
        }
    }
    *out = '\0';
}

void kernel_log_unquote(char *text)
{
    if (strstr(text, "=3D") || strstr(text, "=\n")) {
        decode_quoted_printable(text);
    }
    for (char *at = text; *at; at += *at == '\n') {
        for (; *at == '>' || *at == ' '; at++) {
            *at = ' ';
        }
        at += strcspn(at, "\n");
    }
}
