package rosterfile

import (
	"errors"
	"path"
	"strings"

	"github.com/escala/escala/alloc"
	"github.com/escala/escala/alloc/rosterfile/internal/input"
	"github.com/escala/escala/alloc/rosterfile/internal/parse"
	"github.com/escala/escala/alloc/rosterfile/internal/table"
	"github.com/escala/escala/alloc/rosterfile/internal/tree"
)

// The keys of each mapping. A test holds the schema to them.
var (
	problemKeys = []string{"version", "name", "start", "end", "timezone", "holidays",
		"periods", "units", "physicians", "demand", "history", "rules", "$schema"}
	periodKeys     = []string{"id", "start", "end", "name", "groups"}
	unitKeys       = []string{"id", "name", "groups"}
	physicianKeys  = []string{"id", "name", "groups", "quota", "share"}
	demandKeys     = []string{"need", "days", "periods", "units", "under", "over"}
	assignmentKeys = []string{"date", "period", "unit", "physician"}
)

func (r *reader) problemFile(name string) *alloc.Problem {
	s := r.source(name)
	root, err := s.problemDocument()
	if err != nil {
		s.abandon(err)
		return nil
	}
	if !root.mapping("start: 2026-03-01") {
		return nil
	}
	// The other keys of another version could mean anything.
	if version := root.key("version"); scalar(version, toWhole).Or(1) != 1 {
		version.failf(alloc.ErrInvalid, "this program reads version 1 of the format, not version %s", version.Text)
		return nil
	}
	p := root.problem()
	warnings, err := p.Validate()
	if faults := (alloc.Faults)(nil); errors.As(err, &faults) {
		r.locate(root, faults, &r.errors)
	} else if err != nil {
		s.abandon(err)
	}
	r.locate(root, warnings, &r.warnings)
	return p
}

func (s *source) problemDocument() (value, error) {
	data, err := s.readMain()
	if err != nil {
		return value{}, err
	}
	if table.IsWorkbook(data) {
		return value{}, input.Faultf(0, "this is a workbook; a problem is a YAML or JSON file, which may name workbooks for its tables")
	}
	text, err := input.Decode(data, s)
	if err != nil {
		return value{}, err
	}
	return s.document(text, strings.EqualFold(path.Ext(s.name), ".json"))
}

func (v *value) problem() *alloc.Problem {
	v.only("a problem", problemKeys...)
	periods := v.key("periods").need()
	units := v.key("units").need().orTable(unitTable)
	physicians := v.key("physicians").need().orTable(physicianTable)
	for _, list := range []value{periods, units, physicians} {
		list.warnOfSplitGroups()
	}
	p := &alloc.Problem{
		Name:       v.key("name").text(),
		Start:      v.key("start").date(),
		End:        v.key("end").date(),
		TimeZone:   scalar(v.key("timezone"), toZone).Or(nil),
		Holidays:   eachWord(v.key("holidays"), value.date),
		Periods:    each(periods, value.period),
		Units:      each(units, value.unit),
		Physicians: each(physicians, value.physician),
		Rules:      each(v.key("rules"), value.rule),
	}
	v.lostIDs = v.lostIDs || p.Periods == nil || p.Units == nil || p.Physicians == nil
	known := idsOf(p)
	p.Demand = each(v.key("demand").need().orTable(known.demandTable()), value.demand)
	before := func(d alloc.Date) bool { return d.Compare(p.Start) < 0 }
	p.History = each(v.key("history").orTable(known.rosterTable("history", before)), value.assignment)
	return p
}

func (v value) period() alloc.Period {
	if !v.mapping("{id: day, start: 07:00, end: 19:00}") {
		return alloc.Period{}
	}
	v.only("a period", periodKeys...)
	return alloc.Period{
		ID: v.key("id").id(), Name: v.key("name").text(), Groups: eachWord(v.key("groups"), value.id),
		Start: required(v.key("start"), toClock), End: required(v.key("end"), toClock),
	}
}

func (v value) unit() alloc.Unit {
	if !v.mapping("{id: icu}") {
		return alloc.Unit{}
	}
	v.only("a unit", unitKeys...)
	return alloc.Unit{ID: v.key("id").id(), Name: v.key("name").text(), Groups: eachWord(v.key("groups"), value.id)}
}

func (v value) physician() alloc.Physician {
	if !v.mapping("{id: ana}") {
		return alloc.Physician{}
	}
	v.only("a physician", physicianKeys...)
	return alloc.Physician{
		ID: v.key("id").id(), Name: v.key("name").text(), Groups: eachWord(v.key("groups"), value.id),
		Quota: scalar(v.key("quota"), toWhole), Share: scalar(v.key("share"), parse.Fraction),
	}
}

func (v value) demand() alloc.Demand {
	if !v.mapping("{days: [weekend], need: 1}") {
		return alloc.Demand{}
	}
	v.only("a demand entry", demandKeys...)
	return alloc.Demand{
		Days: v.key("days").days(), Periods: v.key("periods").selector(), Units: v.key("units").selector(),
		Need:  required(v.key("need"), toWhole),
		Under: scalar(v.key("under"), toWhole), Over: scalar(v.key("over"), toWhole),
	}
}

func (v value) assignment() alloc.Assignment {
	if !v.mapping("{date: 2026-03-01, period: day, unit: icu, physician: ana}") {
		return alloc.Assignment{}
	}
	if !v.isResult { // a later version may add keys to a result
		v.only("an assignment", assignmentKeys...)
	}
	return alloc.Assignment{
		Date: v.key("date").date(), Period: v.key("period").id(), Unit: v.key("unit").id(), Physician: v.key("physician").id(),
	}
}

// orTable returns v, or the list in the file that v names.
func (v value) orTable(kind tableKind) value {
	if v.empty() || v.Kind != tree.Scalar {
		return v
	}
	switch strings.ToLower(path.Ext(v.Text)) {
	case ".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".json":
	default:
		v.failf(alloc.ErrInvalid, "expected a list or the name of a .csv, .tsv or .xlsx file, but found %s", v.describe())
		return value{source: v.source}
	}
	s := v.beside(v.Text)
	data, err := s.read()
	if err != nil && !errors.As(err, new(*input.Fault)) {
		v.failf(err, "cannot read %s: %s", s.name, plainCause(err))
		return value{source: s}
	}
	list := value{source: s}
	if err == nil {
		list, err = s.list(data, kind)
	}
	if err != nil {
		s.abandon(err)
		v.failed[spot{v.parent.Node, v.step.Key}] = true
		return value{source: s}
	}
	v.tables[v.step.Key] = list
	return list
}
