package main

import (
	"os/exec"
	"strings"
	"testing"
)

func TestShellsComplete(t *testing.T) {
	t.Parallel()
	// Each script prints what the shell offers for the words in $LINE. For zsh,
	// which completes only in its line editor, that is what the script passes on.
	for name, script := range map[string]string{
		"bash": `source <(nqueens completion bash); COMP_WORDS=($LINE); COMP_CWORD=$((${#COMP_WORDS[@]}-1)); _nqueens; echo "${COMPREPLY[@]}"`,
		"fish": `nqueens completion fish | source; complete -C $LINE`,
		"zsh": `compdef() { : }; _describe() { print -l $names }; _arguments() { print -l -- $@ }
			source <(nqueens completion zsh); words=(${=LINE}); CURRENT=$#words; _nqueens`,
	} {
		t.Run(name, func(t *testing.T) {
			if _, err := exec.LookPath(name); err != nil {
				t.Skip(err)
			}
			for line, want := range map[string]string{
				"nqueens ver": "verify", "nqueens list 8 --uni": "--unique", "nqueens solve 8 -y mem": "memetic", "nqueens completion fi": "fish",
			} {
				cmd := exec.CommandContext(t.Context(), name, "-c", script)
				cmd.Env = append(cmd.Environ(), "LINE="+line, "HOME="+t.TempDir())
				if offered, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(offered), want) {
					t.Errorf("%s: got %q, %v; want %s", line, offered, err, want)
				}
			}
		})
	}
}
