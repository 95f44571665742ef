package ff

// Value is an element together with its field.
type Value struct {
	field *Field
	words Elem
}

// Field returns the element's field.
func (v *Value) Field() *Field { return v.field }

// Words returns the element itself, not a copy.
func (v *Value) Words() Elem { return v.words }

// inline stores a value beside its words, so that one allocation holds both.
type inline[Storage any] struct {
	Value
	storage Storage
}

// NewValue returns a new zero.
func (f *Field) NewValue() *Value {
	var (
		value *Value
		words Elem
	)
	switch n := f.words; {
	case n <= 2:
		box := new(inline[[2]uint64])
		value, words = &box.Value, box.storage[:]
	case n <= 4:
		box := new(inline[[4]uint64])
		value, words = &box.Value, box.storage[:]
	case n <= 10:
		box := new(inline[[10]uint64])
		value, words = &box.Value, box.storage[:]
	case n <= 20:
		box := new(inline[[20]uint64])
		value, words = &box.Value, box.storage[:]
	case n <= 40:
		box := new(inline[[40]uint64])
		value, words = &box.Value, box.storage[:]
	case n <= 67:
		box := new(inline[[67]uint64])
		value, words = &box.Value, box.storage[:]
	case n <= 107:
		box := new(inline[[107]uint64])
		value, words = &box.Value, box.storage[:]
	default:
		value, words = new(Value), f.Zero()
	}
	value.field, value.words = f, words[:f.words:f.words]
	return value
}

// Box returns a value that holds a copy of x, an element of f or of a field below it.
func (f *Field) Box(x Elem) *Value {
	value := f.NewValue()
	copy(value.words, x)
	return value
}
