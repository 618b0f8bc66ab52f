package main

import (
	"cmp"
	"context"
	"os"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/enumerate/cluster"
)

// natsDetails ends the help of the commands that take natsOptions.
const natsDetails = "Credentials go in the URL, in a file, or in NATS_USER and NATS_PASSWORD, or NATS_TOKEN."

// A natsFile is a flag that names a file for signing in, with the variable that
// the nats command reads for it.
type natsFile struct {
	flag, variable, help string
	path                 *string
}

func natsFiles(opts *cluster.Options) []natsFile {
	return []natsFile{
		{"creds", "NATS_CREDS", "sign in with this credentials file", &opts.CredentialsFile},
		{"nkey", "NATS_NKEY", "sign in with this NKey seed file", &opts.NKeyFile},
		{"tlscert", "NATS_CERT", "present this TLS certificate", &opts.CertFile},
		{"tlskey", "NATS_KEY", "the key of that certificate", &opts.KeyFile},
		{"tlsca", "NATS_CA", "trust the certificate authorities in this file", &opts.CAFile},
	}
}

// natsOptions fills opts from the variables that the nats command reads, and
// returns the flags that override them. NATS_URL is not among them, so that
// only --nats reaches the network.
func (s *session) natsOptions(opts *cluster.Options, urlHelp string) []option {
	opts.User, opts.Password, opts.Token = os.Getenv("NATS_USER"), os.Getenv("NATS_PASSWORD"), os.Getenv("NATS_TOKEN")
	opts.Notify = func(event string) { s.note(oneLine(event)) }
	options := []option{
		{name: "nats", value: "URL", help: urlHelp, set: setText(&opts.URL)},
		{
			name: "replicas", value: "COUNT", set: setNumber(&opts.Replicas, 1, cluster.MaxReplicas),
			help: "keep the queue and the results on this many nodes (default: 3 on a cluster)",
		},
	}
	for _, f := range natsFiles(opts) {
		*f.path = os.Getenv(f.variable)
		options = append(options, option{name: f.flag, value: fileValue, help: f.help + " (default: $" + f.variable + ")", set: setText(f.path)})
	}
	return grouped("NATS", options...)
}

func workCommand(s *session) command {
	var opts cluster.WorkOptions
	return command{
		arity:   noArgs,
		summary: "Take counting work from a NATS server",
		details: "Counts the units that count --nats queues, until it is interrupted. Any number of these may join and leave at any time. " +
			"A worker hands back the units of a count that only a later release can do, and exits if its memory does not hold one unit. " + natsDetails,
		examples: []example{
			{"nqueens work --nats nats://localhost:4222", "lend every core"},
			{"nqueens work --nats nats://localhost:4222 --workers 4 --idle 10m", "lend four, and leave when the work has run out"},
		},
		options: slices.Concat(
			s.natsOptions(&opts.Options, "take work from this server"),
			s.speechOptions(),
			grouped(resourceGroup, workersOption(&opts.Workers), kernelOption(&opts.Kernel), countMemoryOption(&opts.Memory),
				option{name: "idle", value: "TIME", help: "exit when there has been no work for this long", set: into(&opts.Idle, parseDuration)}),
		),
		run: func(ctx context.Context, _ []string) error {
			if opts.URL == "" {
				return board.InputErrorf("work needs a server, as in: nqueens work --nats nats://localhost:4222")
			}
			s.fitRuntime(opts.Memory)
			opts.Progress, s.resumable = s.track("work", "units"), true
			units, err := cluster.Work(ctx, opts)
			if err != nil && ctx.Err() == nil {
				return err
			}
			return cmp.Or(summarize(s, map[string]int{"units": units}, "counted "+plural(units, "unit")), err)
		},
	}
}
