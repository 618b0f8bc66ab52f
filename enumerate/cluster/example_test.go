package cluster_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"time"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/enumerate/cluster"
)

func Example() {
	url, stopServer := startServer() // in practice: nats-server -js
	defer stopServer()
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()

	// On each machine:
	go func() {
		if _, err := cluster.Work(ctx, cluster.WorkOptions{Options: cluster.Options{URL: url}}); !errors.Is(err, context.Canceled) {
			log.Print(err)
		}
	}()

	// On one of them:
	pool, err := cluster.Connect(ctx, cluster.Options{URL: url})
	if err != nil {
		log.Panic(err)
	}
	defer pool.Close()
	result, err := enumerate.Count(ctx, 8, enumerate.CountOptions{Pool: pool})
	fmt.Println(result.Total, result.Unique, err)
	// Output: 92 12 <nil>
}

func startServer() (url string, stop func()) {
	dir, err := os.MkdirTemp("", "nats")
	if err != nil {
		log.Panic(err)
	}
	s, err := server.NewServer(&server.Options{Host: "127.0.0.1", Port: -1, JetStream: true, StoreDir: dir, NoSigs: true})
	if err != nil {
		log.Panic(err)
	}
	s.Start()
	s.ReadyForConnections(time.Minute)
	return s.ClientURL(), func() {
		s.Shutdown()
		_ = os.RemoveAll(dir)
	}
}
