package rosterfile

import _ "embed"

var (
	//go:embed problem.schema.json
	schema string
	//go:embed starter.yaml
	starter string
)

// Schema returns the JSON Schema of the problem file, with which editors complete
// and check one. It is the file problem.schema.json in this package's folder.
func Schema() string { return schema }

// Starter returns a small problem in YAML, with comments that explain it.
func Starter() string { return starter }
