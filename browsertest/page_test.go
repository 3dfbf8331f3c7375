package browsertest

import (
	"io"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/go-rod/rod/lib/proto"
)

const caseStudy = "../examples/manaus/manaus.yaml"

func TestCaseStudyOnADesktop(t *testing.T) {
	p := open(t, caseStudy)
	p.wantVisible("#physicians tbody tr", 128)
	p.wantVisible("#physicians td .chip", 2329)
	p.wantVisible("#physicians thead .weekend", 10)
	p.wantVisible("#units article", 20)
	p.wantVisible("#units [data-person]", 2329)
	p.wantVisible("#loads li", 128)
	p.wantNoSidewaysScroll(1360)
	// 1 August 2009 was a Saturday, so it stands above the 8th.
	p.want(`new Set(["01", "08"].map((d) => document.querySelector("time[datetime='2009-08-" + d + "']").offsetLeft)).size`, "1")
	p.want(`[...document.querySelectorAll(".scroll")].every((e) => e.scrollWidth <= e.clientWidth)`, "true")
	p.MustEval(`() => { // the picture in the manual starts where the physicians work all week
		const top = (s) => document.querySelector(s).offsetTop;
		document.querySelector(".scroll").scrollTop = top("tbody tr:nth-child(36)") - top("tbody tr");
	}`)
	p.picture("desktop", "body")
	p.picture("desktop-units", "#units")
	p.picture("desktop-loads", "#loads")

	p.filter("S1")
	p.wantVisible("#physicians tbody tr", 1)
	p.wantVisible("#units [data-person]", 10)
	p.wantVisible("#loads li", 1)
	p.filter("nobody")
	p.wantVisible("#units article", 0)
	p.filter(" ")
	p.wantVisible("#units [data-person]", 2329)
}

func TestCaseStudyOnAPhone(t *testing.T) {
	p := open(t, caseStudy)
	p.onPhone()
	p.wantNoSidewaysScroll(390)
	p.wantVisible("#units [data-person]", 2329)
	p.picture("phone", "body")
	p.picture("phone-units", "#units")
	p.filter("s40")
	p.wantVisible("#units [data-person]", 21)
	p.picture("phone-filtered", "#units")
}

func TestCaseStudyOnPaper(t *testing.T) {
	p := open(t, caseStudy)
	p.onPaper()
	p.wantVisible("nav", 0)
	p.wantNoSidewaysScroll(1047)
	p.want(`[...document.querySelectorAll(".scroll")].every((e) => e.scrollHeight <= e.clientHeight + 1)`, "true")
	stream, err := p.PDF(&proto.PagePrintToPDF{PreferCSSPageSize: true})
	if err != nil {
		t.Fatal(err)
	}
	pdf, err := io.ReadAll(stream)
	if pages := len(regexp.MustCompile(`/Type /Page\b`).FindAll(pdf, -1)); err != nil || pages < 10 || pages > 30 {
		t.Errorf("printing gave %d pages and the error %v", pages, err)
	}
	if *pictures != "" {
		if err := os.WriteFile(filepath.Join(*pictures, "paper.pdf"), pdf, 0o666); err != nil {
			t.Error(err)
		}
	}
}

func TestConflict(t *testing.T) {
	p := open(t, "../examples/manaus/manaus-as-worded.yaml")
	p.want(`/250.*240/.test(document.querySelector("#conflict").innerText)`, "true")
	p.wantVisible("table", 0)
	p.picture("conflict", "body")
}

func TestNamesHolidaysAndWishes(t *testing.T) {
	p := open(t, "testdata/awkward.yaml", "--time", "5s")
	p.want(`document.title`, "</title><h2>Ward & co")
	p.want(`document.querySelectorAll("img, script, iframe").length`, "1")
	p.want(`document.querySelector("#physicians tbody th").textContent`, `<img src=x onerror="faults.push(1)">`)
	p.wantVisible("#physicians thead .holiday", 1)
	p.wantVisible("#units .day.holiday", 1)
	p.want(`new Set(["th.weekend", "th.holiday", "th"].map((s) => getComputedStyle(document.querySelector(s)).backgroundColor)).size`, "3")
	p.wantVisible("#wishes li", 8)
	p.picture("wishes", "#units")
	p.filter("joao conceicao")
	p.want(`document.querySelector("#physicians tbody tr:not([hidden]) th").textContent`, "João da Conceição")
	p.wantVisible("#wishes li", 1)
	p.onPhone()
	p.wantNoSidewaysScroll(390)
}
