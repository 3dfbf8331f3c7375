package main

import (
	"fmt"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"github.com/escala/escala/alloc"
)

// A meter keeps one line of a terminal up to date with a search. One that ends
// within a second shows nothing.
type meter struct {
	latest  atomic.Pointer[alloc.Progress]
	done    chan struct{}
	running sync.WaitGroup
}

func startMeter(w io.Writer, limit time.Duration, keeping bool) *meter {
	m := &meter{done: make(chan struct{})}
	m.update(alloc.Progress{})
	start := time.Now()
	m.running.Go(func() {
		ticker := time.NewTicker(time.Second)
		defer ticker.Stop()
		// Spaces clear the line, since not every console knows escape codes.
		for width := 0; ; {
			select {
			case <-ticker.C:
				line := meterLine(*m.latest.Load(), time.Since(start), limit, keeping)
				width = max(width, len(line))
				fmt.Fprintf(w, "\r%-*s", width, line)
			case <-m.done:
				if width > 0 {
					fmt.Fprintf(w, "\r%*s\r", width, "")
				}
				return
			}
		}
	})
	return m
}

func (m *meter) update(p alloc.Progress) { m.latest.Store(&p) }

func (m *meter) stop() {
	close(m.done)
	m.running.Wait()
}

func meterLine(p alloc.Progress, elapsed, limit time.Duration, keeping bool) string {
	best := "no roster yet"
	if p.Roster != nil {
		if best = fmt.Sprintf("best cost %d", p.Cost); keeping {
			best = fmt.Sprintf("%d dropped, %s", p.Dropped, best)
		}
	}
	return fmt.Sprintf("%v of %v: %s, bound %d (Ctrl-C stops)", elapsed.Round(time.Second), limit, best, p.Bound)
}
