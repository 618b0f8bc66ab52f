package interrupt

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestASilentPipeIsGivenUp(t *testing.T) {
	for name, use := range map[string]func(context.Context, io.Reader, io.Writer) (int, error){
		"read": func(ctx context.Context, r io.Reader, _ io.Writer) (int, error) {
			return Await(ctx, func() (int, error) { return r.Read(make([]byte, 1)) })
		},
		"write": func(ctx context.Context, _ io.Reader, w io.Writer) (int, error) {
			return Writer(ctx, w).Write(make([]byte, 1))
		},
	} {
		synctest.Test(t, func(t *testing.T) {
			r, w := io.Pipe()
			defer r.CloseWithError(nil)
			ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
			defer cancel()
			if _, err := use(ctx, r, w); !errors.Is(err, context.DeadlineExceeded) {
				t.Errorf("%s: got %v", name, err)
			}
		})
	}
}

func TestDataPassesThrough(t *testing.T) {
	if got, err := Await(t.Context(), func() (string, error) { return "1 3 0 2", io.EOF }); got != "1 3 0 2" || !errors.Is(err, io.EOF) {
		t.Errorf("got %q, %v", got, err)
	}
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		var last strings.Builder
		if _, err := io.WriteString(Writer(ctx, &last), "result"); err != nil || last.String() != "result" {
			t.Errorf("after the interrupt: %q, %v", last.String(), err)
		}
	})
}
