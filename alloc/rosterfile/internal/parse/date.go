package parse

import (
	"fmt"
	"regexp"
	"strings"
	"time"
)

// Order is the way round in which a date such as 03/04/2026 is read.
type Order int

// The orders. Unsettled reads only the dates on which the two agree.
const (
	DayFirst Order = iota
	MonthFirst
	Unsettled
)

// A Date is a date as it was written, before its order is known.
type Date struct {
	text     string
	readings [2]time.Time // midnight UTC by Order; zero where there is no such day
}

var (
	midnight    = regexp.MustCompile(`(?:t|,? +)(?:0?0:00(?::00(?:\.0+)?)?(?: ?(?:z|utc|[-+]\d\d:?\d\d))?|12:00(?::00)?[ \x{202f}]?am)$`)
	weekdayName = regexp.MustCompile(`^\pL{3}[\pL-]*\.?,? +(.*\d\D+\d{2,4})$`)
	yearFirst   = regexp.MustCompile(`^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$|^(\d{4})(\d\d)(\d\d)$`)
	yearLast    = regexp.MustCompile(`^(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)$`)
	dayAndName  = regexp.MustCompile(`^(\d\d?)(?: de |[-/. ]+)(\pL+)\.?(?: de |[-/, ]+)(\d{4}|\d\d)$`)
	nameAndDay  = regexp.MustCompile(`^(\pL+)\.? (\d\d?),? (\d{4})$`)
	serialDay   = regexp.MustCompile(`^(\d{5})(?:[.,]0+)?$`)

	monthNames = [12][2]string{
		{"january", "janeiro"}, {"february", "fevereiro"}, {"march", "março"}, {"april", "abril"},
		{"may", "maio"}, {"june", "junho"}, {"july", "julho"}, {"august", "agosto"},
		{"september", "setembro"}, {"october", "outubro"}, {"november", "novembro"}, {"december", "dezembro"},
	}
)

// NewDate reads a date with its year first or last, its month as a number or an
// English or Portuguese name, and perhaps a weekday before and midnight after.
func NewDate(text string) (Date, error) {
	if t, err := time.Parse(time.DateOnly, text); err == nil && !t.IsZero() {
		return Date{text, [2]time.Time{t, t}}, nil
	}
	s := midnight.ReplaceAllString(strings.ToLower(text), "")
	readings, ok := readDate(s)
	if m := weekdayName.FindStringSubmatch(s); !ok && m != nil && monthNumber(s[:3]) == 0 {
		readings, ok = readDate(m[1])
	}
	switch {
	case !ok:
		return Date{}, fmt.Errorf("%q is not a date; write it as year-month-day, such as 2026-03-31", text)
	case readings[DayFirst].IsZero() && readings[MonthFirst].IsZero():
		return Date{}, fmt.Errorf("%q is not a day of the calendar", text)
	}
	return Date{text, readings}, nil
}

// NewCellDate is NewDate for a cell, which may also hold a spreadsheet's count of
// days since 1900, or since 1904.
func NewCellDate(text string, since1904 bool) (Date, error) {
	m := serialDay.FindStringSubmatch(text)
	if m == nil {
		return NewDate(text)
	}
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if since1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	t := epoch.AddDate(0, 0, atoi(m[1]))
	return Date{text, [2]time.Time{t, t}}, nil
}

func readDate(s string) (readings [2]time.Time, ok bool) {
	var t time.Time
	if m := yearFirst.FindStringSubmatch(s); m != nil {
		t = civil(m[1]+m[4], atoi(m[2]+m[5]), atoi(m[3]+m[6]))
	} else if m := yearLast.FindStringSubmatch(s); m != nil {
		return [2]time.Time{civil(m[3], atoi(m[2]), atoi(m[1])), civil(m[3], atoi(m[1]), atoi(m[2]))}, true
	} else if m := dayAndName.FindStringSubmatch(s); m != nil && monthNumber(m[2]) > 0 {
		t = civil(m[3], monthNumber(m[2]), atoi(m[1]))
	} else if m := nameAndDay.FindStringSubmatch(s); m != nil && monthNumber(m[1]) > 0 {
		t = civil(m[3], monthNumber(m[1]), atoi(m[2]))
	} else {
		return readings, false
	}
	return [2]time.Time{t, t}, true
}

func monthNumber(name string) int {
	for i, names := range monthNames {
		if len(name) >= 3 && (strings.HasPrefix(names[0], name) || strings.HasPrefix(names[1], name)) {
			return i + 1
		}
	}
	return 0
}

// civil returns the zero time for a day that the calendar lacks.
func civil(year string, month, day int) time.Time {
	if len(year) == 2 {
		year = "20" + year
	}
	t := time.Date(atoi(year), time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if int(t.Month()) != month || t.Day() != day {
		return time.Time{}
	}
	return t
}

// In returns the day that d means in the given order, as midnight UTC.
func (d Date) In(order Order) (time.Time, error) {
	dayFirst, monthFirst := d.readings[DayFirst], d.readings[MonthFirst]
	switch {
	case order != Unsettled && d.readings[order].IsZero():
		return time.Time{}, fmt.Errorf("%q has its day and month the other way round from the other dates", d.text)
	case order != Unsettled:
		return d.readings[order], nil
	case dayFirst.IsZero():
		return monthFirst, nil
	case monthFirst.IsZero() || monthFirst.Equal(dayFirst):
		return dayFirst, nil
	}
	return time.Time{}, fmt.Errorf("%q is ambiguous: it could be %s or %s; write it as %s or %s", d.text,
		dayFirst.Format("2 January"), monthFirst.Format("2 January"),
		dayFirst.Format(time.DateOnly), monthFirst.Format(time.DateOnly))
}

// Settle finds the order of a column of dates: the one in which more of them
// exist, and failing that, the only one in which all of them are possible.
func Settle(dates []Date, possible func(time.Time) bool) Order {
	var missing, impossible [2]int
	for _, d := range dates {
		if d.readings[DayFirst].Equal(d.readings[MonthFirst]) {
			continue
		}
		for order, t := range d.readings {
			if t.IsZero() {
				missing[order]++
			} else if !possible(t) {
				impossible[order]++
			}
		}
	}
	for _, order := range []Order{DayFirst, MonthFirst} {
		other := 1 - order
		if missing[order] < missing[other] ||
			missing[order] == missing[other] && impossible[order] == 0 && impossible[other] > 0 {
			return order
		}
	}
	return Unsettled
}
