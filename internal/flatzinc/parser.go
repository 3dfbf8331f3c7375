package flatzinc

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/escala/escala/csp"
)

type parser struct {
	scanner
	Program
	names     map[string]expr
	atoms     map[string]expr
	unbounded intSet // shared by the variables without a domain, and set at the end
	pending   []expr // the items of the lists that are open
	noted     []expr
	depth     int
}

// Parse reads a FlatZinc file. A fault is an [*Error].
func Parse(source string) (*Program, error) {
	p := &parser{
		scanner:   scanner{source: strings.TrimPrefix(source, "\ufeff"), line: 1},
		names:     map[string]expr{"false": integer(0), "true": integer(1)},
		atoms:     map[string]expr{},
		unbounded: between(-csp.MaxInt, csp.MaxInt),
	}
	p.constraints = make([]item, 0, strings.Count(source, "\nconstraint "))
	p.variables = make([]declaration, 0, strings.Count(source, "\nvar "))
	for p.next(); p.kind != endToken && p.text != "solve"; p.expect(";") {
		switch line := p.line; {
		case p.accept("predicate"):
			for p.kind != endToken && p.text != ";" {
				p.next()
			}
		case p.accept("constraint"):
			p.constraint(line)
		default:
			p.declaration(line)
		}
	}
	p.solveItem()
	if p.err != nil {
		return nil, p.err
	}
	// A narrower range leaves room for products and large weights.
	if limit := min(math.MaxInt32, csp.MaxInt); p.largest <= limit {
		p.unbounded[0] = span{-limit, limit}
	}
	program := p.Program
	return &program, nil
}

// valueType is the type of a declaration, or of each element of an array.
type valueType struct {
	variable bool
	kind     kind
	boolean  bool
	domain   intSet
	bounded  bool
}

func (p *parser) valueType() valueType {
	t := valueType{variable: p.accept("var"), kind: integerKind, domain: p.unbounded}
	isSet := p.accept("set")
	if isSet {
		p.expect("of")
	}
	switch {
	case p.accept("bool"):
		t.boolean, t.domain, t.bounded = true, booleans, true
	case p.accept("int"):
	case p.accept("float"):
		t.kind = floatKind
	case p.kind != integerToken && p.kind != floatToken && p.text != "{":
		p.failExpecting("a declaration, a constraint or the solve item")
	default:
		switch e := p.expression(false); e.kind {
		case setKind:
			t.domain, t.bounded = e.set, true
		case floatKind:
			t.kind = floatKind
		default:
			p.failExpecting(`".."`)
		}
	}
	if isSet && t.kind != floatKind {
		t.kind = setKind
	}
	return t
}

func (p *parser) declaration(line int) {
	length, isArray := 0, p.accept("array")
	if isArray {
		length = p.arrayLength()
	}
	t := p.valueType()
	p.expect(":")
	name := p.take(wordToken, "a name")
	if _, taken := p.names[name]; taken {
		p.fail("%.40q is declared twice", name)
	}
	if t.variable && t.kind != integerKind {
		what := map[kind]string{floatKind: "float", setKind: "set"}[t.kind]
		p.failAt(line, fmt.Errorf("%.40q is a %s variable, and those are %w", name, what, ErrUnsupported))
	}
	annotations := p.annotations()
	var value expr
	if t.variable && !isArray && p.text != "=" {
		value = expr{kind: variableKind, n: len(p.variables)}
		p.variables = append(p.variables, declaration{name, t.domain, line})
		p.declare(name, value, []expr{value}, t, annotations)
		return
	}
	p.expect("=")
	value = p.expression(false)
	values := []expr{value}
	if isArray {
		if value.kind != arrayKind || len(value.items) != length {
			p.fail("%.40q must be an array of %d values", name, length)
			return
		}
		values = value.items
	}
	for _, e := range values {
		p.require(name, e, t, line)
	}
	p.declare(name, value, values, t, annotations)
}

func (p *parser) arrayLength() int {
	p.expect("[")
	if p.takeInteger() != 1 {
		p.fail("an array's indices must start at 1")
	}
	p.expect("..")
	length := p.takeInteger()
	p.expect("]")
	p.expect("of")
	return max(length, 0)
}

// require holds a value that is given a name to the declared type.
func (p *parser) require(name string, e expr, t valueType, line int) {
	switch {
	case t.kind == floatKind && (e.kind == integerKind || e.kind == setKind):
	case e.kind != t.kind && (!t.variable || !e.scalar()), t.boolean && !p.isBoolean(e):
		p.fail("the value of %.40q does not have the declared type", name)
	case t.bounded && !t.boolean && e.scalar():
		set := expr{kind: setKind, compound: &compound{set: t.domain}}
		p.addConstraint(item{name: "set_in", args: []expr{e, set}, line: line})
	}
}

func (p *parser) declare(name string, value expr, values []expr, t valueType, annotations []expr) {
	p.names[name] = value
	for _, a := range annotations {
		out := output{name: name, values: values, boolean: t.boolean}
		switch a.annotation() {
		case "output_var":
			if !value.scalar() {
				p.fail("output_var needs an integer or a Boolean")
			}
		case "output_array":
			if out.indices = outputIndices(a, len(values)); out.indices == nil || t.kind != integerKind {
				p.fail("output_array needs ranges of indices that fit an array of integers or Booleans")
			}
		default:
			continue
		}
		p.outputs = append(p.outputs, out)
	}
}

// outputIndices returns nil unless the annotation's ranges hold n elements.
func outputIndices(a expr, n int) (indices []span) {
	if len(a.items) != 1 || a.items[0].kind != arrayKind {
		return nil
	}
	elements := 1.0
	for _, e := range a.items[0].items {
		if e.kind != setKind || len(e.set) > 1 {
			return nil
		}
		r := span{1, 0}
		if len(e.set) == 1 {
			r = e.set[0]
		}
		indices, elements = append(indices, r), elements*float64(e.set.size())
	}
	if elements != float64(n) {
		return nil
	}
	return indices
}

func (p *parser) constraint(line int) {
	c := item{name: p.take(wordToken, "the name of a constraint"), line: line}
	p.expect("(")
	c.args = p.list(")", false)
	for _, a := range p.annotations() {
		switch a.annotation() {
		case "domain", "domain_propagation":
			c.level = domainLevel
		case "bounds", "bounds_propagation", "boundsZ", "boundsR", "boundsD":
			c.level = boundsLevel
		}
	}
	p.addConstraint(c)
}

func (p *parser) addConstraint(c item) {
	if p.err != nil {
		return
	}
	if err := p.resolve(&c); err != nil {
		p.failAt(c.line, err)
	}
	p.constraints = append(p.constraints, c)
}

func (p *parser) solveItem() {
	p.goal.line = p.line
	p.expect("solve")
	p.goal.annotations = slices.Clone(p.annotations())
	switch p.goal.method = p.text; {
	case p.accept("satisfy"):
	case p.accept("minimize"), p.accept("maximize"):
		if p.goal.objective = p.expression(false); !p.goal.objective.scalar() {
			p.fail("an objective other than an integer is %w", ErrUnsupported)
		}
	default:
		p.failExpecting("satisfy, minimize or maximize")
	}
	if p.expect(";"); p.kind != endToken {
		p.failExpecting("nothing after the solve item")
	}
}
