// Package natstest runs a real NATS server on loopback, for tests.
package natstest

import (
	"fmt"
	"net"
	"slices"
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

// StartCluster starts the nodes of one cluster, and returns once they have a leader.
func StartCluster(t *testing.T, size int) []*Server {
	t.Helper()
	// A node must be given a route before any is listening, so the first one's
	// port is chosen here.
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	seed := listener.Addr().(*net.TCPAddr)
	if err := listener.Close(); err != nil {
		t.Fatal(err)
	}
	routes := server.RoutesFromStr("nats://" + seed.String())
	var nodes []*Server
	for port := seed.Port; len(nodes) < size; port = -1 {
		nodes = append(nodes, Start(t, func(o *server.Options) {
			o.ServerName, o.Routes = fmt.Sprint("node", len(nodes)), routes
			o.Cluster = server.ClusterOpts{Name: "test", Host: "127.0.0.1", Port: port}
		}))
	}
	for _, node := range nodes {
		node.Options.Cluster.Port = node.ClusterAddr().Port
		routes = append(routes, server.RoutesFromStr("nats://"+node.ClusterAddr().String())...)
	}
	for _, node := range nodes {
		node.Options.Routes = routes[1:]
	}
	Await(t, "the nodes find each other", func() bool {
		return slices.ContainsFunc(nodes, func(node *Server) bool { return len(node.JetStreamClusterPeers()) == size })
	})
	return nodes
}

// Await returns once something has happened, and fails the test after a minute.
func Await(t *testing.T, event string, happened func() bool) {
	t.Helper()
	for start := time.Now(); !happened(); time.Sleep(20 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			t.Fatal("waited in vain until " + event)
		}
	}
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
