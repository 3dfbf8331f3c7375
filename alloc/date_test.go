package alloc_test

import (
	"encoding/json"
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/escala/escala/alloc"
)

func TestTextForms(t *testing.T) {
	var got struct {
		Date   alloc.Date
		Clocks []alloc.Clock
	}
	if err := json.Unmarshal([]byte(`{"Date": "2028-02-29", "Clocks": ["7:05", "24:00"]}`), &got); err != nil {
		t.Fatal(err)
	}
	if text := string(must(json.Marshal(got))); text != `{"Date":"2028-02-29","Clocks":["07:05","24:00"]}` {
		t.Errorf("got %s", text)
	}
	for _, bad := range []string{`{"Date": "2026-02-29"}`, `{"Date": "0000-01-01"}`, `{"Clocks": ["24:01"]}`, `{"Clocks": ["7"]}`} {
		if err := json.Unmarshal([]byte(bad), &got); !errors.Is(err, alloc.ErrInvalid) {
			t.Errorf("%s: got %v, want an invalid value", bad, err)
		}
	}
}

func TestDatesBeforeTheEpoch(t *testing.T) {
	d := date("1969-12-28")
	if later := d.AddDays(5); d.Weekday().String() != "Sunday" || later != date("1970-01-02") || d.Sub(later) != -5 {
		t.Errorf("%v is a %v, and five days later is %v", d, d.Weekday(), later)
	}
}

func TestRulesCompareByValue(t *testing.T) {
	rule := func(who string, most int) alloc.Rule {
		return alloc.Rule{Who: alloc.AllExcept(who), Days: alloc.Days{}.Except(alloc.Weekends()).Or(alloc.Holidays()), Kind: alloc.Team{Max: alloc.Some(most)}}
	}
	if !cmp.Equal(rule("ana", 1), rule("ana", 1)) || cmp.Equal(rule("ana", 1), rule("rui", 1)) || cmp.Equal(rule("ana", 1), rule("ana", 0)) {
		t.Error("rules are equal exactly when they were built alike")
	}
}
