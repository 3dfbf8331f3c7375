package parse

import (
	"math"
	"testing"
	"time"
)

func TestNumber(t *testing.T) {
	for text, want := range map[string]float64{
		"12": 12, "-0": 0, "+3": 3, "010": 10, "0,5": 0.5, ".5": 0.5, "0.125": 0.125, "1e2": 100,
		"1.234,5": 1234.5, "1,234.5": 1234.5, "1.000.000": 1e6, "1\u00a0000": 1000,
	} {
		if got, err := Number(text, false); err != nil || got != want {
			t.Errorf("Number(%q) = %v, %v, want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"", "1.000", "1,250", "1,2,3", "0x10", "1_000", "NaN", "Inf", "1e99", "12 h", "1 2"} {
		if got, err := Number(text, false); err == nil {
			t.Errorf("Number(%q) = %v, want an error", text, got)
		}
	}
}

func TestClock(t *testing.T) {
	for text, want := range map[string]int{
		"7:00": 420, "07:05:00": 425, "19h30": 1170, "24:00": 1440, "12:00 am": 0, "12:30 PM": 750,
		"7": -1, "7:5": -1, "24:01": -1, "7:60": -1, "7:00:30": -1, "13:00 pm": -1, "7.30": -1,
	} {
		if got, err := Clock(text); (err != nil) != (want < 0) || err == nil && got != want {
			t.Errorf("Clock(%q) = %v, %v, want %v", text, got, err, want)
		}
	}
}

func FuzzScalars(f *testing.F) {
	for _, text := range []string{"1.234,5", "50%", "7h30 pm", "qua, 4 de março de 2026", "03/04/26 0:00", "46085"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if n, err := Fraction(text); err == nil && !(math.Abs(n) <= math.MaxInt32) {
			t.Errorf("Fraction(%q) = %v", text, n)
		}
		if minutes, err := Clock(text); err == nil && (minutes < 0 || minutes > 1440) {
			t.Errorf("Clock(%q) = %v", text, minutes)
		}
		if d, err := NewCellDate(text, false); err == nil {
			if day, err := d.In(Settle([]Date{d}, func(time.Time) bool { return true })); err == nil && day.IsZero() {
				t.Errorf("%q is no day", text)
			}
		}
	})
}
