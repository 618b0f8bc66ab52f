package cluster

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// JetStream's codes that its client has no names for.
const (
	codeAccountFull      jetstream.ErrorCode = 10002
	codeNoPeers          jetstream.ErrorCode = 10005
	codeNoLeader         jetstream.ErrorCode = 10008
	codeServerFull       jetstream.ErrorCode = 10023
	codeTooManyConsumers jetstream.ErrorCode = 10026
	codeTooManyStreams   jetstream.ErrorCode = 10027
	codeMemoryFull       jetstream.ErrorCode = 10028
	codeStorageFull      jetstream.ErrorCode = 10047
	codeNotClustered     jetstream.ErrorCode = 10074
	codeNotStored        jetstream.ErrorCode = 10077 // only the description says why
	codeNoTier           jetstream.ErrorCode = 10120 // the account has no limits for so many replicas
)

func hasCode(err error, codes ...jetstream.ErrorCode) bool {
	refusal, ok := errors.AsType[*jetstream.APIError](err)
	return ok && slices.Contains(codes, refusal.ErrorCode)
}

func isQueuedAlready(err error) bool {
	return hasCode(err, codeNotStored) && strings.Contains(err.Error(), "per subject")
}

func isFull(err error) bool {
	return hasCode(err, codeAccountFull, codeServerFull, codeMemoryFull, codeStorageFull) ||
		hasCode(err, codeNotStored) && (strings.Contains(err.Error(), "maximum") || strings.Contains(err.Error(), "no space"))
}

func lacksNodes(err error) bool { return hasCode(err, codeNoPeers, codeNotClustered, codeNoTier) }

func isUnanswered(err error) bool {
	return errors.Is(err, context.DeadlineExceeded) || errors.Is(err, nats.ErrTimeout) ||
		errors.Is(err, jetstream.ErrAsyncPublishTimeout) || hasCode(err, codeNoLeader)
}

// isNotYetVisible reports whether something was not found. provide creates all that it
// lacks, so that means that the node which answered has not yet heard of it.
func isNotYetVisible(err error) bool {
	return errors.Is(err, jetstream.ErrStreamNotFound) || errors.Is(err, jetstream.ErrBucketNotFound) || errors.Is(err, jetstream.ErrConsumerNotFound)
}

// operatorsFix says how to end a refusal that waiting will not, or returns "".
func operatorsFix(err error) string {
	switch {
	case isFull(err):
		return "its storage is full, so free some, or raise the limit of the server, the account or the stream"
	case hasCode(err, codeTooManyStreams, codeTooManyConsumers):
		return "allow the account two streams, and a consumer for the workers and for each count"
	case hasCode(err, jetstream.JSErrCodeJetStreamNotEnabledForAccount):
		return "enable JetStream for the account, or see in the server's log why it stopped"
	case hasCode(err, jetstream.JSErrCodeJetStreamNotEnabled):
		return "it needs JetStream, so start it with -js, or see in its log why that stopped"
	default:
		return ""
	}
}

// An unreachable error came before there was a connection.
type unreachable struct{ error }

func (u unreachable) Unwrap() error { return u.error }

// explain replaces the words for a timeout, which name no cause.
func explain(err error) error {
	if _, unconnected := errors.AsType[unreachable](err); !unconnected && isUnanswered(err) {
		return errors.New("JetStream does not answer, as when its disk is full or its cluster has lost too many nodes")
	}
	return err
}

func describeRefusal(hosts string, err error) error {
	_, unconnected := errors.AsType[unreachable](err)
	fix := operatorsFix(err)
	switch {
	case errors.Is(err, context.Canceled):
		return err
	case errors.Is(err, nats.ErrAuthorization) || errors.Is(err, nats.ErrAuthExpired) || errors.Is(err, nats.ErrAuthRevoked):
		fix = "check the credentials"
	case errors.Is(err, nats.ErrPermissionViolation):
		fix = "allow what docs/scaling.md lists"
	case unconnected:
		fix = "check the URL, the TLS settings and that the server is running"
	case errors.Is(err, nats.ErrNoResponders):
		fix = "it needs JetStream, so start it with -js"
	case lacksNodes(err):
		fix = "ask for fewer replicas, or add nodes with room"
	case fix == "":
		fix = "see the server's log"
	}
	return fmt.Errorf("cannot use the NATS server at %s: %w; %s", hosts, explain(err), fix)
}
