package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/escala/escala/alloc"
	"github.com/escala/escala/alloc/internal/suggest"
)

// names holds what people call the things of a problem.
type names struct {
	physicians, units, periods labels
	holidays                   map[alloc.Date]bool
}

// labels maps ids to names.
type labels map[string]string

func (l labels) of(id string) string { return cmp.Or(l[id], id) }

func (l labels) all(ids []string) []string {
	list := make([]string, len(ids))
	for i, id := range ids {
		list[i] = l.of(id)
	}
	return list
}

// labelsOf gives each item its name, or its id, or both where two share a name.
func labelsOf[T any](items []T, idAndName func(T) (id, name string)) labels {
	l, uses := labels{}, map[string]int{}
	for _, item := range items {
		id, name := idAndName(item)
		l[id] = cmp.Or(name, id)
		uses[l[id]]++
	}
	for id, name := range l {
		if uses[name] > 1 && name != id {
			l[id] = name + " (" + id + ")"
		}
	}
	return l
}

func namesOf(p *alloc.Problem) names {
	n := names{
		physicians: labelsOf(p.Physicians, func(x alloc.Physician) (string, string) { return x.ID, x.Name }),
		units:      labelsOf(p.Units, func(x alloc.Unit) (string, string) { return x.ID, x.Name }),
		periods:    labelsOf(p.Periods, func(x alloc.Period) (string, string) { return x.ID, x.Name }),
		holidays:   map[alloc.Date]bool{},
	}
	for _, day := range p.Holidays {
		n.holidays[day] = true
	}
	return n
}

func (n names) checkPhysician(p *alloc.Problem, id string) error {
	if _, ok := n.physicians[id]; ok {
		return nil
	}
	var ids []string
	for _, x := range p.Physicians {
		ids = append(ids, x.ID)
	}
	return &alloc.Fault{Err: alloc.ErrUnknown, Word: id, Candidates: ids,
		Message: fmt.Sprintf("unknown physician %q%s", id, suggest.Hint(id, ids))}
}

// shift is a shift in words, as in "Sun 2026-03-01, night, Intensive care".
func (n names) shift(s alloc.Shift) string {
	return fmt.Sprintf("%s %s, %s, %s", weekday(s.Date), s.Date, n.periods.of(s.Period), n.units.of(s.Unit))
}

func horizon(p *alloc.Problem) []alloc.Date {
	days := make([]alloc.Date, p.End.Sub(p.Start)+1)
	for i := range days {
		days[i] = p.Start.AddDays(i)
	}
	return days
}

func midnight(d alloc.Date) time.Time { return time.Date(d.Year, d.Month, d.Day, 0, 0, 0, 0, time.UTC) }

func weekday(d alloc.Date) string { return d.Weekday().String()[:3] }

func isWeekend(d alloc.Date) bool {
	return slices.Contains([]time.Weekday{time.Saturday, time.Sunday}, d.Weekday())
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

func roundHours(hours float64) float64 { return math.Round(hours*100) / 100 }

// staffed lists who works a shift, and how many it lacks.
func (n names) staffed(s alloc.Staffing) []string {
	list := n.physicians.all(s.Physicians)
	if missing := s.Need - len(s.Physicians); missing > 0 {
		list = append(list, fmt.Sprintf("(%d missing)", missing))
	}
	return list
}
