package main

import (
	"os"
	"strings"
	"testing"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/nqueens/nqueens/internal/natstest"
)

func TestAWrongPasswordOrNoServerIsTheEnvironmentsFault(t *testing.T) {
	t.Parallel()
	s := natstest.Start(t, func(o *server.Options) { o.Username, o.Password = "me", "right" })
	host := s.Addr().String()
	p := newProcess(t, "", "work", "--nats", host, "--idle", "1ns", "--json")
	p.Env = append(os.Environ(), "NATS_USER=me", "NATS_PASSWORD=right")
	if got := p.start(t).exits(t, exitOK).stdout.String(); got != `{"units":0}`+"\n" {
		t.Errorf("with the right password: %q", got)
	}
	for _, want := range []string{"check the credentials", "the server is running"} {
		for _, command := range [][]string{{"work"}, {"count", "8"}} {
			said := newProcess(t, "", append(command, "--nats", "nats://me:secret@"+host)...).start(t).exits(t, exitEnvironment).stderr.String()
			if !strings.Contains(said, want) || strings.Contains(said, "secret") || strings.Count(said, "\n") != 1 {
				t.Errorf("%v: got %q, want %q", command, said, want)
			}
		}
		s.Stop()
	}
}

func TestCredentialsAreHidden(t *testing.T) {
	for arg, want := range map[string]string{
		"nats://host:4222":             "nats://host:4222",
		"token@host":                   "CREDENTIALS@host",
		"--nats=tls://me:p=@ss@host":   "--nats=tls://CREDENTIALS@host",
		"nats://a:b@one,nats://c:d@to": "nats://CREDENTIALS@to",
	} {
		if got := hideCredentials(arg); got != want {
			t.Errorf("%s: got %s, want %s", arg, got, want)
		}
	}
}

func TestAMisplacedURLWithoutASchemeShowsNoSecret(t *testing.T) {
	t.Parallel()
	for _, args := range [][]string{
		{"me:secret@127.0.0.1:1"},
		{"count", "me:secret@127.0.0.1:1"},
		{"count", "me:secret..more@127.0.0.1"},
		{"count", "secret@127.0.0.1"},
		{"count", "8", `me:"secret"@127.0.0.1`},
		{"count", "8", "--kernel=me:Secret@127.0.0.1"},
		{"work", "--nats me:secret=more@127.0.0.1:1"},
		{"verify", "me:secret@127.0.0.1"},
		{"merge", "secret@127.0.0.1:1"},
	} {
		p := newProcess(t, "", args...)
		err := p.Run()
		if said := p.stderr.String(); err == nil || strings.Contains(strings.ToLower(said), "secret") || !strings.Contains(said, hiddenCredentials) {
			t.Errorf("%q: got %q, %v", args, said, err)
		}
	}
	if got := withoutSecrets("open a@b.txt", []string{"verify", "a@b.txt"}, false); got != "open a@b.txt" {
		t.Errorf("a missing file became %q", got)
	}
}
