package alloc

// Reduce implements [Kind].
func (k Only) Reduce(b *Builder) error { return nil }

// Reduce implements [Kind].
func (k Never) Reduce(b *Builder) error { return nil }

// Reduce implements [Kind].
func (k Away) Reduce(b *Builder) error { return nil }

// Reduce implements [Kind].
func (k Works) Reduce(b *Builder) error { return nil }

// Reduce implements [Kind].
func (k Count) Reduce(b *Builder) error { return nil }

// Reduce implements [Kind].
func (k Balance) Reduce(b *Builder) error { return nil }

// Reduce implements [Kind].
func (k Different) Reduce(b *Builder) error { return nil }

// Reduce implements [Kind].
func (k NotAll) Reduce(b *Builder) error { return nil }

// Reduce implements [Kind].
func (k AllOrNone) Reduce(b *Builder) error { return nil }

// Reduce implements [Kind].
func (k Run) Reduce(b *Builder) error { return nil }

// Reduce implements [Kind].
func (k Rest) Reduce(b *Builder) error { return nil }

// Reduce implements [Kind].
func (k Team) Reduce(b *Builder) error { return nil }

// Reduce implements [Kind].
func (k Together) Reduce(b *Builder) error { return nil }
