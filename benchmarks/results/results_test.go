package main

import (
	"encoding/xml"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const sample = `cpu: A <fast> one
BenchmarkPaper/table=5/scenario=2/strategy=DV-2   	      40	  1250000 ns/op	  28.13 sd-units/op	  0.9250 solved/op	  1156 units/op
BenchmarkPaper/table=5/scenario=2/strategy=all   	      40	  60000 ns/op	  0 sd-units/op	  1.000 solved/op	  140.0 units/op
BenchmarkPaper/table=5/scenario=2/strategy=FC-16   	      40	  31000000 ns/op	  0 solved/op
PASS
`

func parsed(t *testing.T) *results {
	t.Helper()
	r, err := parse(sample)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestTablesSetOurFiguresBesideThePapers(t *testing.T) {
	r := parsed(t)
	tables := r.tables()
	for name, want := range map[string]string{
		"units":   "| – **(0)** | 1,156 ± 28 **(37)** | – **(0)** | 140 ± 0 |\n| *paper* | *NC* | *150 ± 16* | *NC* | *157 ± 27* |",
		"times":   "| 5.2 | – / *NC* | – / *70* | 31 / *NC* | 1.2 / *75* | – / *NC* | 0.06 / *NC* |",
		"summary": "| `DV` | 37 | 0 | 14 |\n| `MRV+Grade+DV` | 0 | 0 | 12 |\n| `all` | 40 | 1 | 9 |",
		"machine": "A <fast> one",
	} {
		if !strings.Contains(tables[name], want) {
			t.Errorf("the table %q lacks\n%s\nin\n%s", name, want, tables[name])
		}
	}
	if r.complete() == nil || r.checkVerdicts() == nil {
		t.Error("three cells passed for complete results that bear out the verdicts")
	}
}

func TestChartIsWellFormed(t *testing.T) {
	var chart struct {
		Rects []struct {
			Stroke string `xml:"stroke,attr"`
		} `xml:"rect"`
	}
	if err := xml.Unmarshal([]byte(parsed(t).chart()), &chart); err != nil {
		t.Fatal(err)
	}
	framed := 0
	for _, rect := range chart.Rects {
		if rect.Stroke == ink {
			framed++
		}
	}
	if framed != 20 {
		t.Errorf("%d cells are framed, want the paper's 20 that did not converge", framed)
	}
}

func TestSplice(t *testing.T) {
	got, err := splice("a\n<!-- t -->\nold\n<!-- /t -->\nb", map[string]string{"t": "new\n"})
	if diff := cmp.Diff("a\n<!-- t -->\n\nnew\n\n<!-- /t -->\nb", got); err != nil || diff != "" {
		t.Error(err, diff)
	}
	if _, err := splice("<!-- /t --><!-- t -->", map[string]string{"t": ""}); err == nil {
		t.Error("marks in the wrong order were accepted")
	}
}

func TestPageHasAPlaceForEachTable(t *testing.T) {
	page, err := os.ReadFile("../../" + pagePath)
	if err == nil {
		_, err = splice(string(page), parsed(t).tables())
	}
	if err != nil {
		t.Error(err)
	}
}
