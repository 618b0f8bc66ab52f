package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/nqueens/nqueens/board"
)

// Options say how to reach the server. No error or notice shows a secret.
type Options struct {
	// URL names the server, or several with commas between them. It may hold
	// "user:password@" or "token@". The default is nats://127.0.0.1:4222.
	URL string

	User, Password, Token string // to sign in with, unless the URL holds them
	CredentialsFile       string // a JWT and its seed
	NKeyFile              string // a seed alone
	CertFile, KeyFile     string // for a TLS client
	CAFile                string // to trust in place of the system's

	// Replicas is how many nodes of a cluster keep the queue and the results, up
	// to [MaxReplicas]. With 0, new ones get three where the cluster allows that,
	// and those that exist stay as they are.
	Replicas int

	// Notify, if set, is told of events that do not stop the work, such as a
	// lost connection. Calls come one at a time.
	Notify func(string)

	// Tests lower these.
	lease  time.Duration
	window int
}

// connect fails at once if the server is absent or refuses; from then on the
// connection mends itself without end.
func connect(ctx context.Context, opts Options) (*link, error) {
	opts.URL, opts.lease = cmp.Or(opts.URL, nats.DefaultURL), cmp.Or(opts.lease, defaultLease)
	opts.window = cmp.Or(opts.window, defaultWindow)
	if opts.Replicas < 0 || opts.Replicas > MaxReplicas {
		return nil, board.InputErrorf("NATS keeps from 1 to %d replicas, not %d", MaxReplicas, opts.Replicas)
	}
	hosts, err := hostsOf(opts.URL)
	if err != nil {
		return nil, err
	}
	var turn sync.Mutex
	notify := opts.Notify
	opts.Notify = func(event string) {
		turn.Lock()
		defer turn.Unlock()
		if notify != nil {
			notify(event)
		}
	}
	settings, err := opts.natsOptions()
	if err != nil {
		return nil, err
	}
	denied, deny := context.WithCancelCause(context.WithoutCancel(ctx))
	// Without a handler, the library prints.
	settings = append(settings, nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) {
		if errors.Is(err, nats.ErrPermissionViolation) {
			deny(err)
		}
	}))
	l := &link{opts: opts, hosts: hosts, denied: denied}
	if l.conn, err = dial(ctx, opts.URL, settings); err != nil {
		return nil, describeRefusal(hosts, unreachable{err})
	}
	err = l.whileAllowed(ctx, func(ctx context.Context) (err error) {
		if l.js, err = jetstream.New(l.conn, jetstream.WithPublishAsyncTimeout(opts.lease), jetstream.WithDefaultTimeout(opts.lease/2)); err == nil {
			err = l.settle(ctx)
		}
		if err != nil {
			return describeRefusal(hosts, cmp.Or(ctx.Err(), context.Cause(denied), err))
		}
		return nil
	})
	if err != nil {
		l.conn.Close()
		return nil, err
	}
	return l, nil
}

// dial is [nats.Connect], which takes no context, for a caller that can give up.
func dial(ctx context.Context, servers string, settings []nats.Option) (*nats.Conn, error) {
	type outcome struct {
		conn *nats.Conn
		err  error
	}
	done := make(chan outcome)
	go func() {
		conn, err := nats.Connect(servers, settings...)
		select {
		case done <- outcome{conn, err}:
		case <-ctx.Done():
			conn.Close()
		}
	}()
	select {
	case o := <-done:
		return o.conn, o.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (o *Options) natsOptions() ([]nats.Option, error) {
	settings := []nats.Option{
		nats.Name("nqueens"), nats.MaxReconnects(-1), nats.ReconnectWait(retryDelay), nats.PingInterval(2 * o.lease),
		nats.UserInfo(o.User, o.Password), nats.Token(o.Token), nats.NoCallbacksAfterClientClose(),
		nats.DisconnectErrHandler(func(*nats.Conn, error) { o.Notify("lost the NATS server; waiting for it to return") }),
		nats.ReconnectHandler(func(*nats.Conn) { o.Notify("the NATS server is back") }),
	}
	if err := cmp.Or(findSecretFile("credentials", o.CredentialsFile), findSecretFile("NKey", o.NKeyFile), findSecretFile("TLS key", o.KeyFile)); err != nil {
		return nil, err
	}
	if o.CredentialsFile != "" {
		settings = append(settings, nats.UserCredentials(o.CredentialsFile))
	}
	if o.NKeyFile != "" {
		nkey, err := nats.NkeyOptionFromSeed(o.NKeyFile)
		if err != nil {
			return nil, fmt.Errorf("cannot use the NKey file: %w", err)
		}
		settings = append(settings, nkey)
	}
	if (o.CertFile == "") != (o.KeyFile == "") {
		return nil, board.InputErrorf("a TLS certificate and its key go together; give both")
	}
	if o.CertFile != "" {
		settings = append(settings, nats.ClientCert(o.CertFile, o.KeyFile))
	}
	if o.CAFile != "" {
		settings = append(settings, nats.RootCAs(o.CAFile))
	}
	return settings, nil
}

// findSecretFile keeps the name out of its error, since a name that leads to no
// file may be the secret itself.
func findSecretFile(kind, name string) error {
	if name == "" {
		return nil
	}
	_, err := os.Stat(name)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot find the %s file: %w; give the path of a file, not its content", kind, failure.Err)
	}
	return nil
}

// hostsOf returns the servers without their credentials. It refuses a list in
// which part of a secret could be taken for a host, and so be looked up or shown.
func hostsOf(list string) (string, error) {
	var hosts []string
	lastSecret := strings.LastIndex(list, "@")
	offset := 0
	for server := range strings.SplitSeq(list, ",") {
		beforeSecret := offset <= lastSecret
		offset += len(server) + 1
		if server = strings.TrimSpace(server); !strings.Contains(server, "://") {
			server = "nats://" + server
		}
		u, err := url.Parse(server)
		if err != nil || u.Hostname() == "" || beforeSecret && u.User == nil || strings.Contains(u.Path+u.RawQuery+u.Fragment, "@") ||
			!slices.Contains([]string{"nats", "tls", "ws", "wss"}, u.Scheme) {
			return "", board.InputErrorf("the NATS URL is not like nats://host:4222 or tls://user:password@host; " +
				"percent-encode a secret's punctuation, and give credentials to every URL of a list or to none")
		}
		hosts = append(hosts, u.Host)
	}
	return strings.Join(hosts, ", "), nil
}
