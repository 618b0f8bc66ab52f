package enumerate

import (
	"time"

	"github.com/nqueens/nqueens/store"
)

// flushInterval bounds the work that a store loses if its process is killed.
const flushInterval = 2 * time.Second

// flusher returns a function that a job calls often, to flush the set now and
// then. The set may be nil.
func flusher(set *store.Set) func() error {
	flushed := time.Now()
	return func() error {
		if set == nil || time.Since(flushed) < flushInterval {
			return nil
		}
		err := set.Flush()
		flushed = time.Now()
		return err
	}
}
