package main

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite docs/commands.md")

const (
	manualPath = "../../docs/commands.md"

	// What comes before this line of the manual is written by hand.
	manualMarker = "<!-- The rest is generated: go test ./cmd/nqueens -run Manual -update -->\n"
)

func TestTheManualIsCurrent(t *testing.T) {
	current, err := os.ReadFile(manualPath)
	must(t, err)
	introduction, _, _ := strings.Cut(string(current), manualMarker)
	want := introduction + manualMarker + manual(commands(new(session)))
	if *update {
		must(t, os.WriteFile(manualPath, []byte(want), 0o644))
	} else if string(current) != want {
		t.Error("docs/commands.md is out of date; run: go test ./cmd/nqueens -run Manual -update")
	}
}

// manual describes the commands. Those that repeat an earlier command's group of
// flags refer to it.
func manual(all []command) string {
	var text strings.Builder
	cell := strings.NewReplacer("|", `\|`).Replace
	text.WriteString("\n## The commands\n\n| Command | Does |\n|---|---|\n")
	for _, c := range all {
		fmt.Fprintf(&text, "| [`%s`](#%[1]s) | %s |\n", c.name, c.summary)
	}
	firstWith := map[string]string{}
	for _, c := range all {
		fmt.Fprintf(&text, "\n### %s\n\n`%s`\n\n%s. %s\n\n```sh\n", c.name, c.usage(), c.summary, c.details)
		for _, e := range c.examples {
			fmt.Fprintf(&text, "%s  # %s\n", e.line, e.purpose)
		}
		text.WriteString("```\n")
		for _, group := range c.optionGroups() {
			table := fmt.Sprintf("\n| %s | |\n|---|---|\n", group[0].group)
			for _, o := range group {
				table += fmt.Sprintf("| `%s` | %s |\n", cell(o.spelling()), cell(o.description()))
			}
			if first, repeated := firstWith[table]; repeated && len(group) > 2 {
				fmt.Fprintf(&text, "\n%s: the flags of [`%s`](#%[2]s).\n", group[0].group, first)
				continue
			}
			firstWith[table] = c.name
			text.WriteString(table)
		}
	}
	return text.String()
}
