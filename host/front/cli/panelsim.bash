# shellcheck shell=bash
# Completion for panelsim. The program itself names the candidates, from its own tables.

_panelsim() {
    local words candidate line=${COMP_LINE:0:COMP_POINT}
    # Split at blanks only: COMP_WORDS would also split KEY=VALUE.
    read -ra words <<<"$line"
    [[ $line == *[[:blank:]] ]] && words+=("")
    COMPREPLY=()
    while IFS= read -r candidate; do
        if [[ $candidate == :files ]]; then
            compopt -o default 2>/dev/null
        else
            [[ $candidate == *= ]] && compopt -o nospace 2>/dev/null
            COMPREPLY+=("$candidate")
        fi
    done < <("$1" --complete "${words[@]:1}" 2>/dev/null)
}

complete -F _panelsim panelsim
