# Lists every single fault that can be made in the given SystemVerilog files, one to a line:
# file, line number, kind and the line as changed, between tabs. Comments are left alone.
BEGIN {
    OFS = "\t"
    count = split("== != != == && || || && + - - + < <= <= < > >= >= > & | | & ^ | << >> >> << * +", pairs, " ")
    for (i = 1; i < count; i += 2) swapped[pairs[i]] = pairs[i + 1]
    digits = "0123456789ABCDEF"
}

function fault(kind, from, size, text) {
    print FILENAME, FNR, kind, substr(code, 1, from - 1) text substr(code, from + size)
}

function depth_at(at,    before) {
    before = substr(code, 1, at - 1)
    return gsub(/\(/, "", before) - gsub(/\)/, "", before)
}

# Outside brackets, the first "<=" of a statement is an assignment.
function is_assignment(at,    before) {
    before = substr(code, 1, at - 1)
    while (gsub(/\([^()]*\)/, "", before)) continue
    return before !~ /\(|= / && !continued
}

function operators(    at, token) {
    for (at = 1; match(substr(code, at), / [-+*<>=!&|^]+( |$)/); at++) {
        at += RSTART
        token = substr(code, at, RLENGTH - 1)
        sub(/ $/, "", token)
        if (token == "<=" && is_assignment(at)) lose_assignment(at)
        else if (token in swapped) fault("operator", at, length(token), swapped[token])
    }
}

# The register keeps its value.
function lose_assignment(at,    before, target) {
    before = substr(code, 1, at - 2)
    sub(/ +$/, "", before)
    if (code ~ /;$/ && match(before, /(\{[^{}]*\}|[a-z_0-9]+(\[.*\])?)$/)) {
        target = substr(before, RSTART)
        fault("assignment", at, length(code), "<= " target ";")
    }
}

# The next state is the present one.
function lose_next_state(    name) {
    if (!match(code, /[a-z_0-9]+_d +=[^=][^;]*;$/)) return
    name = substr(code, RSTART)
    sub(/_d .*/, "", name)
    if (code !~ "= " name "_q;$") fault("assignment", RSTART, RLENGTH, name "_d = " name "_q;")
}

function negations(    at) {
    for (at = 1; match(substr(code, at), /[!~][a-z({]/); at++) {
        at += RSTART - 1
        fault("negation", at, 1, "")
    }
}

# The lowest bit of a number with a base flips, and so do '0 and '1.
function constants(    at, last) {
    for (at = 1; match(substr(code, at), /'([bdh][0-9A-F_]+|[01])/); at++) {
        at += RSTART + RLENGTH - 2
        last = index(digits, substr(code, at, 1)) - 1
        fault("constant", at, 1, substr(digits, last + (last % 2 ? 0 : 2), 1))
    }
}

function conditions(    at, end) {
    if (!match(code, /if \(/)) return
    at = RSTART + RLENGTH
    for (end = at; end <= length(code) && depth_at(end + 1) >= depth_at(at); end++) continue
    if (end <= length(code)) {
        fault("condition", at, end - at, "1'b0")
        fault("condition", at, end - at, "1'b1")
    }
}

{
    code = $0
    sub(/ *\/\/.*/, "", code)
    # Assertions are no part of the behaviour.
    if (code ~ /^ *invariant /) asserting = 1
    skipped = asserting || FILENAME ~ /invariant\.sv$/
    if (code ~ /;$/) asserting = 0
    if (code == "" || skipped) next
    operators()
    lose_next_state()
    negations()
    constants()
    conditions()
    continued = code ~ /([-+&|^?:=]|\{)$/ && code !~ /^ *[A-Za-z]+:$/
}
