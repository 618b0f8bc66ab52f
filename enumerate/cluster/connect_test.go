package cluster

import (
	"context"
	"crypto/ed25519"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"math/big"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nkeys"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/internal/natstest"
)

// checkConnect connects, and wants an error with the given text, or none for "".
func checkConnect(t *testing.T, opts Options, want string) {
	t.Helper()
	pool, err := Connect(t.Context(), opts)
	if err == nil {
		pool.Close()
	}
	if (err == nil) != (want == "") || err != nil && (!strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "secret")) {
		t.Errorf("%s: got %v, want %q", opts.URL, err, want)
	}
}

func tempFile(t *testing.T, content []byte) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(name, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

func TestPasswordsAndTokens(t *testing.T) {
	host := natstest.Start(t, func(o *server.Options) { o.Username, o.Password = "me", "a/secret" }).Addr().String()
	checkConnect(t, Options{URL: "nats://me:a%2Fsecret@" + host}, "")
	checkConnect(t, Options{URL: host, User: "me", Password: "a/secret"}, "")
	checkConnect(t, Options{URL: "nats://me:wrong-secret@" + host}, "check the credentials")
	checkConnect(t, Options{URL: host}, "check the credentials")

	host = natstest.Start(t, func(o *server.Options) { o.Authorization = "secret" }).Addr().String()
	checkConnect(t, Options{URL: "secret@" + host}, "")
	checkConnect(t, Options{URL: host, Token: "secret"}, "")
}

func TestNKeys(t *testing.T) {
	user, err := nkeys.CreateUser()
	if err != nil {
		t.Fatal(err)
	}
	public, _ := user.PublicKey()
	seed, _ := user.Seed()
	url := natstest.Start(t, func(o *server.Options) { o.Nkeys = []*server.NkeyUser{{Nkey: public}} }).ClientURL()
	checkConnect(t, Options{URL: url, NKeyFile: tempFile(t, seed)}, "")
	checkConnect(t, Options{URL: url, NKeyFile: tempFile(t, []byte("secret"))}, "NKey file")
}

func TestMutualTLS(t *testing.T) {
	public, private, _ := ed25519.GenerateKey(nil)
	template := &x509.Certificate{
		SerialNumber: big.NewInt(1), NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{{127, 0, 0, 1}}, IsCA: true, BasicConstraintsValid: true,
	}
	der, certErr := x509.CreateCertificate(nil, template, template, public, private)
	keyDER, keyErr := x509.MarshalPKCS8PrivateKey(private)
	if err := errors.Join(certErr, keyErr); err != nil {
		t.Fatal(err)
	}
	certPEM := pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: der})
	cert, key := tempFile(t, certPEM), tempFile(t, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: keyDER}))
	trusted := x509.NewCertPool()
	trusted.AppendCertsFromPEM(certPEM)
	url := natstest.Start(t, func(o *server.Options) {
		o.TLSVerify, o.TLSTimeout = true, 10
		o.TLSConfig = &tls.Config{
			Certificates: []tls.Certificate{{Certificate: [][]byte{der}, PrivateKey: private}}, ClientCAs: trusted, ClientAuth: tls.RequireAndVerifyClientCert,
		}
	}).ClientURL()
	checkConnect(t, Options{URL: url, CAFile: cert, CertFile: cert, KeyFile: key}, "")
	checkConnect(t, Options{URL: url, CAFile: cert}, "TLS")
	checkConnect(t, Options{URL: url, CertFile: cert, KeyFile: key}, "certificate")
	checkConnect(t, Options{URL: url, CertFile: cert}, "give both")
}

func TestAServerThatCannotServe(t *testing.T) {
	s := natstest.Start(t, func(o *server.Options) { o.JetStream = false })
	url := "nats://me:secret@" + s.Addr().String()
	checkConnect(t, Options{URL: url}, "start it with -js")
	s.Stop()
	checkConnect(t, Options{URL: url}, "the server is running")
}

func TestNoPartOfASecretPassesForAHost(t *testing.T) {
	for _, list := range []string{
		"nats://se/cret@h", "nats://me:se#cret@h", "nats://se,cret@h", "nats://me:12?cret@h", "nats://me:%cret@h", "http://h", "nats://",
	} {
		if hosts, err := hostsOf(list); !errors.Is(err, board.ErrInput) {
			t.Errorf("%s: got %q, %v", list, hosts, err)
		}
	}
	if hosts, err := hostsOf("tls://me:p@ss@a:1, token@b"); err != nil || hosts != "a:1, b" {
		t.Errorf("got %q, %v", hosts, err)
	}
}

func TestASecretInPlaceOfItsFileIsNotShown(t *testing.T) {
	url := natstest.Start(t).ClientURL()
	checkConnect(t, Options{URL: url, NKeyFile: "SUAsecret"}, "NKey file")
	checkConnect(t, Options{URL: url, CredentialsFile: strings.Repeat("secret", 100)}, "credentials file")
	checkConnect(t, Options{URL: url, CertFile: tempFile(t, nil), KeyFile: "secret"}, "TLS key file")
}

func TestThePermissionsInTheManualAreEnoughAndNeeded(t *testing.T) {
	needed := []string{"nqueens.units.>", "$KV.nqueens-results.>", "$JS.>", "_INBOX.>"}
	for _, denied := range append(needed, "nothing") {
		t.Run(denied, func(t *testing.T) {
			t.Parallel()
			url := natstest.Start(t, func(o *server.Options) {
				o.Users = []*server.User{{Username: "me", Password: "secret", Permissions: &server.Permissions{
					Publish:   &server.SubjectPermission{Allow: needed[:3], Deny: []string{denied}},
					Subscribe: &server.SubjectPermission{Allow: needed[3:], Deny: []string{denied}},
				}}}
			}).ClientURL()
			opts := Options{URL: url, User: "me", Password: "secret"}
			ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
			ended := make(chan error)
			go func() {
				_, err := Work(ctx, WorkOptions{Options: opts, Workers: 1})
				ended <- err
			}()
			go func() {
				pool, err := Connect(ctx, opts)
				if err == nil {
					_, err = enumerate.Count(ctx, 6, enumerate.CountOptions{Pool: pool})
					pool.Close()
				}
				ended <- err
			}()
			err := <-ended
			cancel()
			if other := <-ended; other != nil && strings.Contains(other.Error(), "secret") {
				t.Errorf("got %v", other)
			}
			if (err == nil) != (denied == "nothing") || err != nil && !strings.Contains(err.Error(), "allow what docs/scaling.md lists") {
				t.Errorf("got %v", err)
			}
		})
	}
}
