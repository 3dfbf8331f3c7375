package alloc

import "reflect"

// A builtin is a kind that this package reads itself. Its reduce and check
// methods are written apart, so that each is a second opinion on the other.
type builtin interface {
	validate(v *validator, r *rule)
	reduce(to *reducer, r *rule)
	check(c *checker, r *rule)
	// describe says in a clause what the rule asks.
	describe(l *layout, r *rule) string
}

// asBuiltin recognises the built-in kinds and pointers to them, but not a
// user's type that embeds one and may have its own Reduce.
func asBuiltin(kind Kind) (builtin, bool) {
	value := reflect.Indirect(reflect.ValueOf(kind))
	if value.Type().PkgPath() != reflect.TypeFor[Rule]().PkgPath() {
		return nil, false
	}
	b, ok := value.Interface().(builtin)
	return b, ok
}

func isNil(kind Kind) bool {
	value := reflect.ValueOf(kind)
	return kind == nil || (value.Kind() == reflect.Pointer || value.Kind() == reflect.Func) && value.IsNil()
}

// Reduce implements [Kind].
func (k Only) Reduce(b *Builder) error { return b.includeKind(k) }

// Reduce implements [Kind].
func (k Never) Reduce(b *Builder) error { return b.includeKind(k) }

// Reduce implements [Kind].
func (k Away) Reduce(b *Builder) error { return b.includeKind(k) }

// Reduce implements [Kind].
func (k Works) Reduce(b *Builder) error { return b.includeKind(k) }

// Reduce implements [Kind].
func (k Count) Reduce(b *Builder) error { return b.includeKind(k) }

// Reduce implements [Kind].
func (k Balance) Reduce(b *Builder) error { return b.includeKind(k) }

// Reduce implements [Kind].
func (k Different) Reduce(b *Builder) error { return b.includeKind(k) }

// Reduce implements [Kind].
func (k NotAll) Reduce(b *Builder) error { return b.includeKind(k) }

// Reduce implements [Kind].
func (k AllOrNone) Reduce(b *Builder) error { return b.includeKind(k) }

// Reduce implements [Kind].
func (k Run) Reduce(b *Builder) error { return b.includeKind(k) }

// Reduce implements [Kind].
func (k Rest) Reduce(b *Builder) error { return b.includeKind(k) }

// Reduce implements [Kind].
func (k Team) Reduce(b *Builder) error { return b.includeKind(k) }

// Reduce implements [Kind].
func (k Together) Reduce(b *Builder) error { return b.includeKind(k) }
