package alloc

// A Builder takes a rule's statements from its [Kind].
type Builder struct{}
