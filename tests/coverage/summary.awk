# Sums up Verilator's coverage files by source file. A point counts once, however many instances and
# tests have it. Those never reached go to the file `missed`.
function field(text, name) {
    return match(text, "\001" name "\002[^\001]*") ? substr(text, RSTART + length(name) + 2, RLENGTH - length(name) - 2) : ""
}

function share(file, kind) {
    if (!total[file, kind]) return sprintf("%22s", "-")
    return sprintf("%6d/%-6d %6.1f %%", reached[file, kind], total[file, kind],
                   100 * reached[file, kind] / total[file, kind])
}

/^C / {
    count = $NF
    sub(/' [0-9]+$/, "")
    hits[$0] += count
}

END {
    for (text in hits) {
        file = field(text, "f")
        sub(/.*\/rtl\//, "", file)
        kind = field(text, "page") ~ /^v_toggle/ ? "toggle" : "line"
        points[kind " " file ":" field(text, "l") ":" field(text, "n") " " field(text, "o")] += hits[text]
    }
    printf "" >missed
    for (point in points) {
        split(point, parts, /[ :]/)
        files[parts[2]]
        for (i = 0; i < 2; i++) {
            total[i ? "all" : parts[2], parts[1]]++
            reached[i ? "all" : parts[2], parts[1]] += points[point] > 0
        }
        if (!points[point]) print point >missed
    }
    printf "%-30s %22s %22s\n", "File", "Lines and branches", "Toggles"
    fflush()
    for (file in files) printf "%-30s %s %s\n", file, share(file, "line"), share(file, "toggle") | "sort"
    close("sort")
    printf "%-30s %s %s\n", "All", share("all", "line"), share("all", "toggle")
    printf "\nThe points never reached are in %s\n", missed
    exit !total["all", "line"] || 100 * reached["all", "line"] < least * total["all", "line"]
}
