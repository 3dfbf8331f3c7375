package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/pflag"

	"github.com/escala/escala/alloc"
	"github.com/escala/escala/alloc/report"
	"github.com/escala/escala/alloc/rosterfile"
)

func (a *app) readProblem(name string) (*alloc.Problem, error) {
	p, info, err := rosterfile.ReadProblem(name)
	a.note(info)
	return p, err
}

func (a *app) readRoster(name string, p *alloc.Problem, opts ...rosterfile.Option) (alloc.Roster, error) {
	roster, info, err := rosterfile.ReadRoster(name, p, opts...)
	a.note(info)
	return roster, err
}

func (a *app) readBoth(problem, roster string) (*alloc.Problem, alloc.Roster, error) {
	p, err := a.readProblem(problem)
	if err != nil {
		return nil, nil, err
	}
	r, err := a.readRoster(roster, p)
	return p, r, err
}

func (a *app) note(info rosterfile.Info) {
	a.inputs = append(a.inputs, info.Files...)
	for _, warning := range info.Warnings {
		fmt.Fprintln(a.stderr, "warning:", warning)
	}
}

func (a *app) declareJSON(flags *pflag.FlagSet) {
	flags.BoolVar(&a.json, "json", false, "print one JSON object in place of the text")
}

// format is that of standard output, which is about to be written.
func (a *app) format() report.Format {
	if a.printed = true; a.json {
		return report.JSON
	}
	return report.Text
}

// outputs are the files that a command is to write.
type outputs struct {
	*app
	flags     *pflag.FlagSet
	paths     []string
	physician string
}

func (a *app) declareOutputs(flags *pflag.FlagSet) *outputs {
	o := &outputs{app: a, flags: flags}
	a.declareJSON(flags)
	flags.StringArrayVarP(&o.paths, "output", "o", nil,
		"also write `FILE`, as .csv, .tsv, .json, .xlsx, .html, .ics or .txt; may be repeated")
	flags.StringVar(&o.physician, "physician", "", "keep an .ics file to the physician with this `ID`")
	return o
}

// prepare refuses what could not be written, before any work is done, and
// returns the options of the document.
func (o *outputs) prepare(p *alloc.Problem) (opts []report.Option, err error) {
	for _, path := range o.paths {
		err = errors.Join(err, report.CheckPath(path, o.inputs...))
	}
	if err != nil || !o.flags.Changed("physician") {
		return nil, err
	}
	if !slices.ContainsFunc(o.paths, func(path string) bool {
		format, _ := report.FormatOf(path)
		return format == report.ICalendar
	}) {
		return nil, errors.New("--physician needs -o with an .ics file")
	}
	opts = append(opts, report.WithCalendarOf(asRead(o.physician)))
	_, err = report.Solved(p, &alloc.Result{}, opts...) // refuses an unknown id
	return opts, err
}

// write writes the files first, so that a closed pipe cannot cost them, and
// prints the result even if one of them fails.
func (o *outputs) write(doc *report.Document) (failed error) {
	for _, path := range o.paths {
		if err := doc.WriteFile(path); errors.Is(err, report.ErrNoRoster) {
			fmt.Fprintln(o.stderr, "warning:", err)
		} else {
			failed = errors.Join(failed, err)
		}
	}
	return errors.Join(failed, doc.Write(o.stdout, o.format()))
}
