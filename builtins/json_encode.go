package builtins

import (
	"encoding/json"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/search"
)

// encodable returns v as plain JSON if it is that, and otherwise its tagged form, in which
// tuples, sets and structs keep their types too. A large value is copied, so that it
// can be encoded aside: on another goroutine, which a cancelled call leaves behind.
func (c *call) encodable(v starlark.Value) (form starlark.Value, aside bool) {
	survey := &jsonSurvey{call: c}
	survey.visit(v, 0)
	if !survey.tagged && (survey.size < longJSON || survey.values > c.limits.ListLength) {
		return v, false
	}
	c.checkLength(survey.values)
	w := &jsonWriter{call: c, plain: !survey.tagged, rings: map[*gf.Field]starlark.Value{}}
	form = w.value(v)
	return form, survey.size+w.size >= longJSON && !survey.foreign
}

// A jsonSurvey checks the limits and finds whether a value needs tags, without copying it.
type jsonSurvey struct {
	*call
	path    []starlark.Value // the mutable containers being visited
	values  int
	size    int // a lower bound on the bytes written
	tagged  bool
	foreign bool // it holds a host's value that encodes itself
}

func (s *jsonSurvey) visit(v starlark.Value, depth int) {
	s.checkNesting(depth)
	s.meter.Tick(itemCost)
	s.values++
	s.size += len("0,")
	switch v := v.(type) {
	case json.Marshaler:
		s.foreign = true
	case starlark.String:
		s.size += len(v)
	case starlark.Bytes:
		work.Failf("cannot encode bytes: write str(b) for their text, or list(b.elems())")
	case starlark.Int:
		s.size += bitLength(v) * 3 / 10
	case *field, integerRing, *element, *poly, *matrix, *circulant, *basis, *searchResult:
		s.tagged = true
	case sequence:
		work.Failf("cannot encode %s: make it a list first", v.Type())
	case *starlark.List, *starlark.Dict:
		if slices.Contains(s.path, v) {
			work.Failf("cycle in JSON structure")
		}
		s.path = append(s.path, v)
		s.contents(v, depth)
		s.path = s.path[:len(s.path)-1]
	case starlark.Iterable:
		s.contents(v, depth)
	case starlark.HasAttrs:
		s.contents(attributesOf(v), depth)
	}
	work.Within("text length", s.size, s.limits.Bytes)
}

func (s *jsonSurvey) contents(container starlark.Value, depth int) {
	s.checkLength(starlark.Len(container))
	mapping, _ := container.(starlark.Mapping)
	count := 0
	for item := range s.items("value", container) {
		count++
		s.checkLength(count)
		if s.visit(item, depth+1); mapping != nil {
			s.tagged = s.tagged || !isPlainKey(item)
			entry, _, _ := mapping.Get(item)
			s.visit(entry, depth+1)
		}
	}
}

func isPlainKey(key starlark.Value) bool {
	text, ok := key.(starlark.String)
	return ok && text != versionKey
}

func attributesOf(v starlark.HasAttrs) *starlark.Dict {
	attributes := new(starlark.Dict)
	for _, name := range v.AttrNames() {
		work.Check(attributes.SetKey(starlark.String(name), orNone(work.Must(v.Attr(name)))))
	}
	return attributes
}

// A jsonWriter turns surveyed values into dicts, lists, strings and numbers.
type jsonWriter struct {
	*call
	plain bool // tuples, sets and structs lose their types
	rings map[*gf.Field]starlark.Value
	size  int
}

// spend counts the bytes that the survey could not see.
func (w *jsonWriter) spend(size int) {
	w.meter.Tick(itemCost + size)
	w.size += size
	work.Within("text length", w.size, w.limits.Bytes)
}

func (w *jsonWriter) tag(typeName string, members starlark.StringDict) starlark.Value {
	members[versionKey], members[typeKey] = smallInt(jsonVersion), starlark.String(typeName)
	return record(members)
}

func (w *jsonWriter) value(v starlark.Value) starlark.Value {
	w.meter.Tick(itemCost)
	switch v := v.(type) {
	case json.Marshaler, starlark.String:
	case integerRing:
		return w.tag(v.Type(), starlark.StringDict{})
	case *field:
		return w.tag(v.Type(), starlark.StringDict{"field": w.ring(v.raw())})
	case *element:
		return w.tag(v.Type(), starlark.StringDict{"field": w.ring(v.raw().Field()), "value": w.entry(v)})
	case *poly:
		return w.tag(v.Type(), starlark.StringDict{"ring": w.ring(v.ring()), "value": w.entry(v)})
	case *matrix:
		rows, cols := v.shape()
		w.checkLength(work.Product(rows, cols))
		return w.tag(v.Type(), starlark.StringDict{"ring": w.ring(v.ring()), "columns": smallInt(cols), "rows": w.each(v, w.entries)})
	case *circulant:
		return w.tag(v.Type(), starlark.StringDict{"ring": w.ring(v.ring()), "row": w.entries(v.row(0)), "twist": w.entry(v.twist())})
	case *basis:
		if b := v.raw(); b.InFrobeniusOrder() {
			return w.tag(v.Type(), starlark.StringDict{"field": w.ring(b.Field()), "normal": w.entry(wrapElement(b.First()))})
		}
		return w.tag(v.Type(), starlark.StringDict{"field": w.ring(v.raw().Field()), "elements": w.entries(v)})
	case *searchResult:
		return w.tag(v.Type(), w.search(v.Result))
	case starlark.Tuple, *starlark.Set:
		if w.plain {
			return w.each(v, w.value)
		}
		return w.tag(v.Type(), starlark.StringDict{"items": w.each(v, w.value)})
	case *starlarkstruct.Struct:
		if w.plain {
			return w.value(fieldsOf(v))
		}
		return w.tag("struct", starlark.StringDict{"fields": w.value(fieldsOf(v))})
	case starlark.IterableMapping:
		return w.mapping(v.Items())
	case starlark.Iterable:
		return w.each(v, w.value)
	case starlark.HasAttrs:
		return w.value(attributesOf(v))
	}
	return v
}

func (w *jsonWriter) each(iterable starlark.Value, convert func(starlark.Value) starlark.Value) starlark.Value {
	return listOf(w.collect("value", iterable), convert)
}

func (w *jsonWriter) mapping(pairs []starlark.Tuple) starlark.Value {
	if slices.ContainsFunc(pairs, func(pair starlark.Tuple) bool { return !isPlainKey(pair[0]) }) {
		return w.tag("dict", starlark.StringDict{"items": listOf(pairs, func(pair starlark.Tuple) starlark.Value { return w.each(pair, w.value) })})
	}
	object := starlark.NewDict(len(pairs))
	for _, pair := range pairs {
		work.Check(object.SetKey(pair[0], w.value(pair[1])))
	}
	return object
}

// entry writes an integer, element or polynomial whose ring stands beside it.
func (w *jsonWriter) entry(v starlark.Value) starlark.Value {
	if x, ok := v.(*element); ok && x.raw().Field().AbsoluteDegree() == 1 {
		v = bigInt(x.raw().Int())
	}
	if n, ok := v.(starlark.Int); ok {
		w.spend(len("0,") + bitLength(n)*3/10)
		return n
	}
	text := w.text(v)
	w.spend(len(text))
	return starlark.String(text)
}

func (w *jsonWriter) entries(list starlark.Value) starlark.Value { return w.each(list, w.entry) }

// ring describes ZZ, a prime field, or a field by its modulus over the one below.
func (w *jsonWriter) ring(k *gf.Field) starlark.Value {
	if k == nil {
		return starlark.String("ZZ")
	}
	if w.rings[k] == nil {
		if k.Base().Equal(k) {
			w.rings[k] = bigInt(k.Characteristic())
		} else {
			w.rings[k] = record(starlark.StringDict{
				"base": w.ring(k.Base()), "modulus": starlark.String(k.Modulus().String()), "name": starlark.String(k.Name()),
			})
		}
	}
	w.spend(len(w.rings[k].String()))
	return w.rings[k]
}

func (w *jsonWriter) search(r *search.Result) starlark.StringDict {
	polyText := func(f *gf.Poly) starlark.Value { return w.entry(wrapPoly(f)) }
	return starlark.StringDict{
		"field": w.ring(r.Field),
		"options": record(starlark.StringDict{
			"histogram": starlark.Bool(r.Query.Histogram), "self_dual": starlark.Bool(r.Query.SelfDual), "primitive": starlark.Bool(r.Query.Primitive),
			"bound": smallInt(r.Query.Bound), "ceiling": smallInt(r.Query.Ceiling),
		}),
		"shard":   starlark.Tuple{smallInt(r.Shard.Index), smallInt(r.Shard.Count)},
		"bases":   starlark.MakeUint64(r.Bases),
		"minimum": smallInt(r.Minimum),
		"minimal": listOf(r.Minimal, polyText),
		"histogram": listOf(r.Histogram, func(count search.Count) starlark.Tuple {
			return starlark.Tuple{smallInt(count.Complexity), starlark.MakeUint64(count.Bases)}
		}),
		"within": listOf(r.Within, func(found search.Found) starlark.Tuple {
			return starlark.Tuple{smallInt(found.Complexity), polyText(found.Poly)}
		}),
	}
}
