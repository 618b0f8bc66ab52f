// Package natstest runs a real NATS server on loopback, for tests.
package natstest

import (
	"net"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
)

// A Server keeps its port and its data when it is restarted.
type Server struct {
	*server.Server
	Options server.Options
}

// Start starts a server with JetStream, which stops when the test ends. adjust
// may change its options first.
func Start(t *testing.T, adjust ...func(*server.Options)) *Server {
	t.Helper()
	s := &Server{Options: server.Options{Host: "127.0.0.1", Port: -1, JetStream: true, StoreDir: t.TempDir(), NoSigs: true, NoLog: true}}
	for _, change := range adjust {
		change(&s.Options)
	}
	s.Resume(t)
	s.Options.Port = s.Addr().(*net.TCPAddr).Port
	t.Cleanup(func() { s.Stop() })
	return s
}

// Stop stops the server.
func (s *Server) Stop() {
	s.Shutdown()
	s.WaitForShutdown()
}

// Resume starts a stopped server.
func (s *Server) Resume(t *testing.T) {
	t.Helper()
	var err error
	if s.Server, err = server.NewServer(s.Options.Clone()); err != nil {
		t.Fatal(err)
	}
	if s.Start(); !s.ReadyForConnections(time.Minute) {
		t.Fatal("the NATS server did not start")
	}
}
