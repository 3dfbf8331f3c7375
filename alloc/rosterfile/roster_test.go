package rosterfile_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/escala/escala/alloc"
	"github.com/escala/escala/alloc/rosterfile"
)

const rosterHeader = "date,period,unit,physician\n"

func readRoster(t *testing.T, content string, opts ...rosterfile.Option) (alloc.Roster, rosterfile.Info, error) {
	p := files{"p.yaml": problemWith()}.problem(t)
	return rosterfile.ReadRoster("r", p, append(opts, rosterfile.WithReader(strings.NewReader(content)))...)
}

func TestRosterForms(t *testing.T) {
	const object = `{"date": "2026-03-04", "period": "day", "unit": "icu", "physician": "007", "later": 1}`
	forms := []string{
		rosterHeader + "2026-03-04,day,icu,7\n", rosterHeader + "2026-03-04,day,icu,7.0\n",
		"Physician;Unit;Period;Date\n007;icu;day;04/03/2026",
		"[" + object + "]", `{"status": "optimal", "later": {}, "assignments": [` + object + "]}",
		`{"status": "infeasible", "assignments": [], "nearest": {"assignments": [` + object + "]}}",
	}
	for _, date := range []string{"2026-03-04", "2026/3/4", "20260304", "04/03/2026", "3/4/26", "04.03.2026", "46085", "4-Mar-26",
		"04/mar/2026", "4 de março de 2026", `"Wednesday, March 4, 2026"`, "qua 04/03/2026", "2026-03-04 00:00:00", "3/4/2026 12:00:00 AM"} {
		forms = append(forms, rosterHeader+date+",day,icu,007\n")
	}
	for _, since1904 := range []bool{false, true} {
		forms = append(forms, workbook(t, [][]any{{"date", "period", "unit", "physician"}, {nil, "day", "icu", 7}}, func(f *excelize.File) error {
			return errors.Join(f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &since1904}),
				f.SetCellValue("Sheet1", "A2", time.Date(2026, 3, 4, 0, 0, 0, 0, time.UTC)), setFormat(f, "A2", "d-mmm"))
		}))
	}
	for _, content := range forms {
		roster, _, err := readRoster(t, content)
		if err != nil {
			t.Errorf("%.80q: %v", content, err)
		}
		same(t, alloc.Roster{{Date: alloc.NewDate(2026, 3, 4), Period: "day", Unit: "icu", Physician: "007"}}, roster)
	}
}

func TestOrderOfDayAndMonthInHistory(t *testing.T) {
	read := func(start string, dates ...string) (*alloc.Problem, rosterfile.Info, error) {
		return files{"p.yaml": problemWith("start: "+start, "end: 2026-05-31", "history: h.csv"),
			"h.csv": rosterHeader + strings.Join(dates, ",day,icu,ana\n") + ",day,icu,ana\n"}.read()
	}
	for _, c := range []struct {
		start string
		dates []string
		want  string
	}{
		{"2026-04-01", []string{"03/04/2026"}, "2026-03-04"}, // 3 April is not history
		{"2026-05-01", []string{"03/04/2026", "30/04/2026"}, "2026-04-03"},
		{"2026-05-01", []string{"03/04/2026", "04/30/2026"}, "2026-03-04"},
		{"2026-05-01", []string{"04/04/2026"}, "2026-04-04"},
	} {
		p, _, err := read(c.start, c.dates...)
		check(t, err)
		same(t, c.want, p.History[0].Date.String())
	}
	_, _, err := read("2026-05-01", "03/04/2026", "2026-04-30")
	wantFaults(t, err, `h.csv:2: date: "03/04/2026" is ambiguous: it could be 3 April or 4 March`)
	_, _, err = read("2026-05-01", "29/04/2026", "30/04/2026", "04/28/2026")
	wantFaults(t, err, "h.csv:4: date … other way round")
}

func TestRosterFaults(t *testing.T) {
	_, _, err := readRoster(t, rosterHeader+"2026-03-04,dia,icu,ana\nsoon,day,icu,ana\n2026-03-04,day,icu,anna\n2026-03-04,day,,ana\n")
	wantFaults(t, err, `r:2: period … unknown period "dia"`, "r:3: date … not a date", `r:4: physician … did you mean "ana"?`, "r:5: unit … required")
	_, _, err = readRoster(t, `{"status": "unknown", "assignments": []}`)
	wantFaults(t, err, "r:1: … holds no roster")
	_, _, err = readRoster(t, `{"version": 1}`)
	wantFaults(t, err, `r:1: … "assignments"`)
	_, _, err = readRoster(t, `{"assignments": [`+"\n"+`{"date": "2026-03-04", "period": "day", "unit": "icy", "physician": "ana"}]}`)
	wantFaults(t, err, `r:2: assignments[0].unit … did you mean "icu"?`)
}

func TestRosterWarnings(t *testing.T) {
	roster, info, err := readRoster(t, rosterHeader+"2026-03-04,day,icu,gone\n2026-03-05,day,icu,gone\n2026-04-01,day,icu,ana\n2026-03-06,day,icu,7",
		rosterfile.WithDeparted())
	check(t, err)
	same(t, 4, len(roster))
	wantFaults(t, info.Warnings, "r:2: physician … taken to have left", "r:4: … outside the horizon", `r:5: physician … read as the id "007"`)
}
