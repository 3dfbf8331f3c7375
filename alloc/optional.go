package alloc

import "encoding/json"

// An Optional is a value that may be absent, where absent does not mean zero.
// The zero Optional is absent.
type Optional[T comparable] struct {
	value   T
	present bool
}

// Some returns an Optional that holds value.
func Some[T comparable](value T) Optional[T] { return Optional[T]{value, true} }

// Get returns the value and whether there is one.
func (o Optional[T]) Get() (T, bool) { return o.value, o.present }

// Or returns the value, or fallback when it is absent.
func (o Optional[T]) Or(fallback T) T {
	if o.present {
		return o.value
	}
	return fallback
}

// Equal reports whether both are absent or both hold the same value.
func (o Optional[T]) Equal(other Optional[T]) bool { return o == other }

// MarshalJSON writes the value, or null when it is absent.
func (o Optional[T]) MarshalJSON() ([]byte, error) {
	if !o.present {
		return []byte("null"), nil
	}
	return json.Marshal(o.value)
}

// UnmarshalJSON reads what [Optional.MarshalJSON] writes.
func (o *Optional[T]) UnmarshalJSON(data []byte) error {
	var value *T
	if err := json.Unmarshal(data, &value); err != nil {
		return err
	}
	if *o = (Optional[T]{}); value != nil {
		*o = Some(*value)
	}
	return nil
}
