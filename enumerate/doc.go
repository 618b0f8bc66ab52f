// Package enumerate holds the jobs that join the search, the genetic algorithm,
// the store and the formats: [List], [Count], [Merge], [Solve], [Evolve], [Compare],
// [Study], [Verify] and [Export]. Each is what the command of that name does, and
// judges its result against the published counts.
//
// A job that is interrupted returns its context's error, together with what it
// had done by then where that is of use.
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
