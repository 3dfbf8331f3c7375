// Command escala plans and checks physician rosters.
//
//	escala init ward.yaml
//	escala solve ward.yaml -o roster.xlsx -o roster.html
//	escala check ward.yaml roster.xlsx
//
// It is a thin layer over the packages alloc, alloc/rosterfile and alloc/report.
// "escala --help" lists its commands, and docs/command.md describes them.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	_ "time/tzdata" // for machines that have no zone files
)

func main() {
	info, err := os.Stderr.Stat()
	a := &app{
		stdout: os.Stdout, stderr: os.Stderr, interruptible: untilInterrupt,
		terminal: err == nil && info.Mode()&os.ModeCharDevice != 0 && os.Getenv("TERM") != "dumb",
	}
	os.Exit(a.run(os.Args[1:]))
}

// untilInterrupt returns a context that the first Ctrl-C ends. A second one ends
// the program.
func untilInterrupt() context.Context {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx
}
