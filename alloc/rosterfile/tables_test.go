package rosterfile_test

import (
	"errors"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/escala/escala/alloc"
	"github.com/escala/escala/alloc/rosterfile"
)

// encodings returns text as different programs would save it.
func encodings(t *testing.T, text string) map[string]string {
	forms := map[string]string{
		"BOM": "\ufeff" + text, "decomposed": norm.NFD.String(text), "no last newline": strings.TrimSpace(text),
		"CRLF": strings.ReplaceAll(text, "\n", "\r\n"), "CR": strings.ReplaceAll(text, "\n", "\r"),
	}
	for name, e := range map[string]encoding.Encoding{
		"UTF-16LE":        unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":        unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"unmarked UTF-16": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-32":          utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"Windows-1252":    charmap.Windows1252,
	} {
		var err error
		forms[name], err = e.NewEncoder().String(text)
		check(t, err)
	}
	return forms
}

func staff(content string) files {
	return files{"p.yaml": problemWith("physicians: s.csv"), "s.csv": content}
}

const cleanStaff = "id,name,groups,quota,share\n007,\"Sá, Inês\",\"senior,icu\",12,\njoão,João,,0,0.5\n"

var wantStaff = []alloc.Physician{
	{ID: "007", Name: "Sá, Inês", Groups: []string{"senior", "icu"}, Quota: alloc.Some(12)},
	{ID: "joão", Name: "João", Quota: alloc.Some(0), Share: alloc.Some(0.5)},
}

func TestStaffAsPeopleSaveIt(t *testing.T) {
	const semicolons = "id;name;groups;quota;share\n007;Sá, Inês;senior, icu;12,00;\njoão;João;;0;0,5\n"
	header := []any{"id", "name", "groups", "quota", "share"}
	forms := encodings(t, cleanStaff)
	for name, content := range map[string]string{
		"clean":         cleanStaff,
		"semicolons":    semicolons,
		"tabs":          strings.ReplaceAll(semicolons, ";", "\t"),
		"sep line":      "sep=;\r\n" + semicolons,
		"odd sep line":  "sep=^\n" + strings.ReplaceAll(semicolons, ";", "^"),
		"title":         "Escala \"nova\", março;;;;\n;;;;\n" + semicolons,
		"empty rows":    "\n" + strings.ReplaceAll(cleanStaff, "\n", "\n,,,,\n \n"),
		"extra columns": "phone,id,name,groups,quota,share,\n1,007,\"Sá, Inês\",senior|icu,12,,\n2,joão,João,,0,50%,\n",
		"loose header":  " ID ,Name\u00a0,GROUPS, Quota,Share\n" + strings.SplitN(cleanStaff, "\n", 2)[1],
		"padded":        "id, name, groups, quota, share\n=\"007\", \"Sá, Inês\" , senior; icu;, 12\n joão , João, , 0, .5\n",
		"joined files":  strings.Replace(cleanStaff, "joão", "id,name,groups,quota,share\njoão", 1),
		"workbook": workbook(t, [][]any{{"Staff"}, {}, header, {7, "Sá, Inês", "senior;icu", 12.000000000000002}, {}, {"joão", "João", nil, 0, 0.5}},
			func(f *excelize.File) error {
				return errors.Join(f.MergeCell("Sheet1", "A1", "E1"), setFormat(f, "A4", "000"), setFormat(f, "D4", "0.00"), setFormat(f, "E6", "0%"))
			}),
		"named sheet": workbook(t, [][]any{{"id"}, {"icu"}}, func(f *excelize.File) error {
			return setRows(f, "Physicians", [][]any{header, {"007", "Sá, Inês", "senior,icu", "12"}, {"joão", "João", "", 0, "0,5"}})
		}),
	} {
		forms[name] = content
	}
	for name, content := range forms {
		t.Run(name, func(t *testing.T) { same(t, wantStaff, staff(content).problem(t).Physicians) })
	}
}

func TestNumbersAsIDsInAWorkbook(t *testing.T) {
	book := workbook(t, [][]any{{"id"}, {123456789012}, {1234}, {5}}, func(f *excelize.File) error {
		return errors.Join(setFormat(f, "A3", "#,##0"), setFormat(f, "A4", "0.00"))
	})
	same(t, []alloc.Physician{{ID: "123456789012"}, {ID: "1234"}, {ID: "5"}}, staff(book).problem(t).Physicians)
}

func TestTableFaults(t *testing.T) {
	plain := workbook(t, [][]any{{"id", "quota"}, {"a", 1}, {"b", 2}}, nil)
	for content, want := range map[string]string{
		"":                              "s.csv: … empty",
		"id,qouta\na,1\n":               `s.csv:1: unknown column "qouta" (did you mean "quota"?)`,
		"id,Quota (shifts)\na,1\n":      `s.csv:1: … did you mean "quota"?`,
		"id,name,NAME\na,b,c\n":         `s.csv:1: … "name" is given twice`,
		"Staff\nids,name\na,b\n":        `s.csv:2: … lacks id (did you mean "id" for "ids"?)`,
		"id,share\na,0,5\n":             "s.csv:2: the row has 3 cells and the header 2",
		"id,name\na,\"Ana\nb,Bia\n":     "s.csv:2: … closing quote",
		"id;quota\na;1.000\n":           "s.csv:2: quota … ambiguous",
		"id,name\n\"a\",\"x\ny\"\n,z":   "s.csv:4: id … required",
		"id,name\na,#N/A\n":             "s.csv:2: name … spreadsheet error",
		"id,quota\na,1\nTotal,1\n":      "s.csv:3: … looks like a total",
		"id\nJos\x82\n":                 "s.csv:2: … neither UTF-8 nor Windows-1252",
		"\xff\xfei\x00d\x00\n\x00a":     "s.csv:2: … cut short",
		"\x89PNG\r\n\x1a\n\x00\x00\x00": "s.csv:3: … not a text file",
		"\xd0\xcf\x11\xe0\xa1\xb1":      "s.csv: … old .xls",
		plain[:len(plain)/2]:            "s.csv: … damaged",
		withSheetXML(t, plain, func(x string) string { return strings.Split(x, `<row r="3"`)[0] }):                                    "s.csv: … damaged",
		withSheetXML(t, plain, strings.NewReplacer(`<row r="3"`, `<row r="2000000000"`).Replace):                                      "s.csv: … damaged",
		withSheetXML(t, plain, strings.NewReplacer(`t="s"><v>3<`, `t="s"><v>-3<`).Replace):                                            "s.csv: … damaged",
		withSheetXML(t, plain, strings.NewReplacer(`t="s"><v>3<`, `t="s"><v>33<`).Replace):                                            "s.csv: … damaged",
		workbook(t, [][]any{{"id", "quota"}, {"a"}}, func(f *excelize.File) error { return f.SetCellFormula("Sheet1", "B2", "1+1") }): "s.csv:2: quota … no result",
		workbook(t, [][]any{{"id", "share"}, {"a", time.Date(2026, 2, 1, 0, 0, 0, 0, time.UTC)}}, nil):                                "s.csv:2: share … into the date",
		workbook(t, [][]any{{"id"}}, func(f *excelize.File) error { return setRows(f, "B", [][]any{{"id"}}) }):                        `s.csv: … name the right one "physicians"`,
	} {
		t.Run(want, func(t *testing.T) {
			_, _, err := staff(content).read()
			wantFaults(t, err, want)
		})
	}
}

func TestTableWarnings(t *testing.T) {
	_, info, err := staff("id,phone,,name,nome\njo\xe3o,1,x,a,b\n,2\n").read()
	check(t, err)
	wantFaults(t, info.Warnings, `s.csv:1: the column "phone" is ignored`, `s.csv:1: the column "nome" is ignored`,
		"s.csv:2: … Windows-1252", "s.csv:2: column 3 has no heading", "s.csv:3: the row has nothing")
}

func TestSuspectRowsGetWarnings(t *testing.T) {
	_, info, err := staff("id,groups\na,sênior\nb,SENIOR.\nc,sênior\nUpdated in May\n").read()
	check(t, err)
	wantFaults(t, info.Warnings, `s.csv:3: groups: "SENIOR." and "sênior" are different groups`, "s.csv:5: … if it is a note")
	_, info, err = files{"p.yaml": problemWith("demand: d.csv"), "d.csv": "need\n"}.read()
	check(t, err)
	wantFaults(t, info.Warnings[len(info.Warnings)-1:], "d.csv: … no rows")
}

func TestFaultsNameTheSheet(t *testing.T) {
	_, _, err := staff(workbook(t, [][]any{{"notes"}}, func(f *excelize.File) error {
		return setRows(f, "Staff", [][]any{{"id", "quota"}, {"ana", "x"}})
	})).read()
	wantFaults(t, err, `s.csv:2: sheet "Staff": quota: "x" is not a number`)
}

func needs(t *testing.T, p *alloc.Problem) map[alloc.Shift]int {
	views, err := alloc.Arrange(p, nil)
	check(t, err)
	needs := map[alloc.Shift]int{}
	for _, s := range views.Whole {
		needs[s.Shift] = s.Need
	}
	return needs
}

func TestTable7IsTheCaseStudysDemand(t *testing.T) {
	inline, err1 := os.ReadFile("../../examples/manaus/manaus.yaml")
	table, err2 := os.ReadFile("../../examples/manaus/table-7-demand.csv")
	check(t, errors.Join(err1, err2))
	tabled := regexp.MustCompile(`(?s)\ndemand:.*\nrules:`).ReplaceAllString(string(inline), "\ndemand: t.csv\nrules:")
	got := needs(t, files{"p.yaml": tabled, "t.csv": string(table)}.problem(t))
	same(t, needs(t, files{"p.yaml": string(inline)}.problem(t)), got)
	total := 0
	for _, n := range got {
		total += n
	}
	same(t, 2329, total)
}

func TestDemandTables(t *testing.T) {
	read := func(content string) (*alloc.Problem, rosterfile.Info, error) {
		return files{"p.yaml": problemWith("demand: d.csv"), "d.csv": content}.read()
	}
	entry := func(period string, days alloc.Days, need int) alloc.Demand {
		return alloc.Demand{Units: alloc.IDs("icu"), Periods: alloc.IDs(period), Days: days, Need: need, Under: alloc.Some(9)}
	}
	want := []alloc.Demand{entry("day", alloc.DaysOfWeek(time.Monday), 2), entry("night", alloc.DaysOfWeek(time.Sunday), 0), entry("night", alloc.Holidays(), 1)}
	for _, content := range []string{
		",,Need\nunit,period,Monday,tue,wed,thu,fri,sat,sun,holiday,under\nicu,day,2,,-,,,,,,9\nicu,night,,,,,,,0,1,9\n",
		"units,periods,days,need,under\nicu,day,mon,2,9\nicu,night,sun,0,9\nicu,night,holiday,1,9\n",
		workbook(t, [][]any{{"unit", "period", "under", "mon", "sun", "holiday", "tue", "wed", "thu", "fri", "sat"}, {"icu", "day", 9, 2}, {nil, "night", 9, nil, 0, 1}},
			func(f *excelize.File) error { return f.MergeCell("Sheet1", "A2", "A3") }),
	} {
		p, _, err := read(content)
		check(t, err)
		same(t, want, p.Demand)
	}
	_, _, err := read("unit,period,mon,tue,wed,thu,fri,sat,sun\nicy,day,1,1,1,1,1,1,1\n,day,1,1,1,1,1,1,1\nicu,day,1,x,1,1,1,1,-1\n")
	wantFaults(t, err, `d.csv:2: … did you mean "icu"?`, "d.csv:3: unit … required", "d.csv:4: tue … not a number", "d.csv:4: … negative")
}
