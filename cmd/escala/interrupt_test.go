//go:build unix

package main

import (
	"fmt"
	"os"
	"strings"
	"syscall"
	"testing"
)

// A watcher presses Ctrl-C once the meter has shown a roster.
type watcher struct{ pressed bool }

func (w *watcher) Write(p []byte) (int, error) {
	if strings.Contains(string(p), "best cost") && !w.pressed {
		w.pressed = true
		return len(p), syscall.Kill(os.Getpid(), syscall.SIGINT)
	}
	return len(p), nil
}

func TestCtrlCStillWritesTheBestRoster(t *testing.T) {
	inWard(t)
	// A quarter of clashing wishes, whose least cost is far from easy to prove.
	problem := strings.NewReplacer("2026-03-04", "2026-05-31", "need: 1", "need: 17", "max: 1}", "min: 3, max: 5, weight: 7}").Replace(ward) +
		"- {kind: balance, days: [weekend], weight: 11}\n- {kind: run, of: days-off, min: 3, weight: 5}\n"
	staff := "id\n"
	for i := range 30 {
		staff += fmt.Sprintln(i)
		problem += fmt.Sprintf("- {kind: together, who: [%d], with: [%d], weight: 2}\n- {kind: team, who: [%[1]d, %[3]d], max: 1, weight: 3}\n", i, (i+1)%30, (i+7)%30)
	}
	write(t, "ward.yaml", problem)
	write(t, "staff.csv", staff)

	var out strings.Builder
	terminal := &watcher{}
	a := &app{stdout: &out, stderr: terminal, terminal: true, interruptible: untilInterrupt}
	if status := a.run(strings.Fields("solve ward.yaml --time 1h -o best.csv")); status != 0 || !terminal.pressed {
		t.Fatalf("exit status %d, interrupted: %t\n%.200s", status, terminal.pressed, &out)
	}
	escala(t, 0, "check ward.yaml best.csv")
}
