package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"golang.org/x/text/encoding/ianaindex"

	"github.com/escala/escala/alloc/rosterfile/internal/input"
)

// An archive is a workbook's zip file, checked before the library sees it: the
// library believes the sizes that it is told, and loads parts whole.
type archive struct {
	parts  map[string]*zip.File
	sheets map[string]string // a sheet's name to its part
}

func openArchive(data []byte) (*archive, error) {
	z, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	a := &archive{parts: map[string]*zip.File{}, sheets: map[string]string{}}
	room := uint64(input.MaxUnpackedSize)
	for _, f := range z.File {
		if f.UncompressedSize64 > room {
			return nil, input.Limitf(0, "the workbook unpacks to more than the limit of %d MiB", input.MaxUnpackedSize>>20)
		}
		room -= f.UncompressedSize64
		a.parts[partName(f.Name)] = f
	}
	if a.parts["content.xml"] != nil {
		return nil, input.Faultf(0, "this is an OpenDocument file; save it as .xlsx or CSV")
	}
	for _, f := range z.File {
		if err := checkPart(f); err != nil {
			return nil, err
		}
	}
	if err := a.findSheets(); err != nil {
		return nil, damaged(err)
	}
	return a, nil
}

func partName(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

// maxTags bounds a part that the library turns into structures whole.
const maxTags = 2_000_000

// A tagCounter counts the XML tags written to it.
type tagCounter int

func (c *tagCounter) Write(p []byte) (int, error) {
	*c += tagCounter(bytes.Count(p, []byte("<")))
	return len(p), nil
}

// checkPart unpacks a part into nothing, which proves its size and checksum.
func checkPart(f *zip.File) error {
	r, err := f.Open()
	if err != nil {
		return damaged(err)
	}
	defer func() { _ = r.Close() }()
	var tags tagCounter
	if _, err := io.Copy(&tags, r); err != nil {
		return damaged(err)
	}
	// Sheets are streamed, and pictures and pivot tables never parsed.
	name := partName(f.Name)
	if tags > maxTags && !strings.Contains(name, "worksheets/") && !strings.Contains(name, "pivotcache") && !strings.Contains(name, "media/") {
		return input.Limitf(0, "the workbook's part %s has more than the limit of %d XML tags", f.Name, maxTags)
	}
	return nil
}

// decode hands read a decoder of the named part.
func (a *archive) decode(part string, read func(*xml.Decoder) error) error {
	f := a.parts[partName(part)]
	if f == nil {
		return fmt.Errorf("it lacks %s", part)
	}
	r, err := f.Open()
	if err != nil {
		return err
	}
	d := xml.NewDecoder(r)
	d.CharsetReader = func(label string, r io.Reader) (io.Reader, error) {
		if e, _ := ianaindex.IANA.Encoding(label); e != nil {
			return e.NewDecoder().Reader(r), nil
		}
		return nil, errors.New("unknown encoding")
	}
	return errors.Join(read(d), r.Close())
}

type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:",attr"`
	Target string `xml:",attr"`
}

// relationships returns the links of a part, with targets from the archive's root.
func (a *archive) relationships(part string) ([]relationship, error) {
	dir, name := path.Split(part)
	var list struct{ Relationship []relationship }
	err := a.decode(dir+"_rels/"+name+".rels", func(d *xml.Decoder) error { return d.Decode(&list) })
	for i, link := range list.Relationship {
		if !path.IsAbs(link.Target) {
			list.Relationship[i].Target = path.Join(dir, link.Target)
		}
	}
	return list.Relationship, err
}

func (a *archive) findSheets() error {
	links, err := a.relationships("")
	if err != nil {
		return err
	}
	main := "xl/workbook.xml"
	for _, link := range links {
		if strings.HasSuffix(link.Type, "/officeDocument") {
			main = link.Target
		}
	}
	var book struct {
		Sheets []struct {
			Name string `xml:"name,attr"`
			ID   string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	if err := a.decode(main, func(d *xml.Decoder) error { return d.Decode(&book) }); err != nil {
		return err
	}
	links, err = a.relationships(main)
	targets := map[string]string{}
	for _, link := range links {
		targets[link.ID] = link.Target
	}
	used := map[string]bool{}
	for _, sheet := range book.Sheets {
		part := partName(targets[sheet.ID])
		if used[part] && part != "" {
			return fmt.Errorf("two sheets share %s", part)
		}
		a.sheets[sheet.Name], used[part] = part, true
	}
	return err
}
