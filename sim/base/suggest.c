#include "base/suggest.h"

#include "base/ascii.h"
#include "base/error.h"

enum { COMPARED_MAX = 96, SUGGESTED_MAX = 3, LISTED_MAX = 24, FAR = 1000 };

/* Letter case and the choice of separator make no difference. */
static size_t fold(const char *name, char folded[COMPARED_MAX])
{
    size_t length = 0;
    for (; name[length] && length < COMPARED_MAX - 1; length++) {
        folded[length] = ascii_lower(name[length]);
        if (name[length] == '_' || name[length] == ' ') {
            folded[length] = '-';
        }
    }
    folded[length] = '\0';
    return length;
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Insertions, deletions, substitutions and exchanges of neighbours. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t rows[3][COMPARED_MAX] = {{0}};
    for (size_t j = 0; j <= b_length; j++) {
        rows[0][j] = j;
    }
    for (size_t i = 1; i <= a_length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        row[0] = i;
        for (size_t j = 1; j <= b_length; j++) {
            row[j] =
                smaller(smaller(row[j - 1], above[j]) + 1, above[j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = smaller(row[j], rows[(i + 1) % 3][j - 2] + 1);
            }
        }
    }
    return rows[a_length % 3][b_length];
}

/* Lower is nearer. A part of a name ranks between one slip and two. */
static size_t rank(const char *typed, const char *valid)
{
    char a[COMPARED_MAX], b[COMPARED_MAX];
    size_t a_length = fold(typed, a), b_length = fold(valid, b);
    size_t slips = edit_distance(a, a_length, b, b_length);
    size_t result = slips <= 1 + a_length / 4 && slips < a_length ? 2 * slips : FAR;
    bool part = (a_length >= 2 && strstr(b, a)) || (b_length >= 4 && strstr(a, b));
    return part ? smaller(result, 3) : result;
}

static const char *name_at(const void *table, size_t index, size_t entry_size)
{
    const char *name;
    memcpy(&name, (const char *)table + index * entry_size, sizeof name);
    return name ? name : "";
}

static size_t find_nearest(const char *name, const void *table, size_t count, size_t entry_size,
                           const char *nearest[SUGGESTED_MAX])
{
    size_t best = FAR, found = 0;
    for (size_t i = 0; i < count; i++) {
        const char *valid = name_at(table, i, entry_size);
        size_t distance = rank(name, valid);
        if (distance < best) {
            best = distance;
            found = 0;
        }
        if (distance == best && best < FAR && found < SUGGESTED_MAX) {
            nearest[found++] = valid;
        }
    }
    return found;
}

bool suggest_unknown_in(panelsim_error *error, const char *kind, const char *name,
                        const void *table, size_t count, size_t entry_size)
{
    char shown[200] = "", hint[800] = "";
    text_append(shown, sizeof shown, "%s", name);
    const char *nearest[SUGGESTED_MAX];
    size_t found = find_nearest(name, table, count, entry_size, nearest);
    for (size_t i = 0; i < found; i++) {
        const char *joint = i + 1 == found ? " or " : ", ";
        text_append(hint, sizeof hint, "%s'%s'%s", i ? joint : "; did you mean ", nearest[i],
                    i + 1 == found ? "?" : "");
    }
    for (size_t i = 0; !found && i < smaller(count, LISTED_MAX); i++) {
        text_append(hint, sizeof hint, "%s%s", i ? ", " : "; choose from ",
                    name_at(table, i, entry_size));
    }
    if (!found && count > LISTED_MAX) {
        text_append(hint, sizeof hint, " and %zu more", count - LISTED_MAX);
    }
    return error_set(error, "unknown %s '%s'%s", kind, shown, hint);
}

bool suggest_unknown(panelsim_error *error, const char *kind, const char *name,
                     const char *const *valid, size_t count)
{
    return suggest_unknown_in(error, kind, name, (const void *)valid, count, sizeof *valid);
}
