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
