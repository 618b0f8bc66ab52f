// Package enumerate holds the jobs that combine the search, the genetic algorithm,
// the store and the formats: [List], [Count], [Merge], [Solve], [Evolve], [Compare],
// [Study], [Verify] and [Export]. Each is what the command of that name does. [Inspect]
// is behind show, and [Audit] behind merge --audit. Where a published count applies, a
// job checks its result against that.
//
// A job that is interrupted returns its context's error, together with what it
// had done by then where that is of use. [Solve] is the exception: its result says
// why it stopped.
package enumerate

// A Progress function is told how far a job has come, in units of the job's
// choosing. total is 0 where it is unknown. Calls come often, one at a time.
type Progress func(done, total int64)

// report calls p unless it is nil.
func (p Progress) report(done, total int64) {
	if p != nil {
		p(done, total)
	}
}
