package builtins

import (
	"slices"

	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/normal"
	"github.com/gfsh-lang/gfsh/runtime/search"
)

// A jsonReader restores the tagged values in freshly decoded JSON.
type jsonReader struct {
	*call
	fields map[string]*gf.Field // by description, so that each modulus is tested once
}

func newJSONReader(c *call) *jsonReader { return &jsonReader{c, map[string]*gf.Field{}} }

// A jsonObject is a decoded object whose members must be there.
type jsonObject struct{ dict *starlark.Dict }

func asObject(what string, v starlark.Value) jsonObject {
	return jsonObject{as[*starlark.Dict](what, v)}
}

func (o jsonObject) has(key string) bool {
	_, found, _ := o.dict.Get(starlark.String(key))
	return found
}

func (o jsonObject) get(key string) starlark.Value {
	value, found, _ := o.dict.Get(starlark.String(key))
	if !found {
		work.Failf("a saved value lacks %q", key)
	}
	return value
}

func (o jsonObject) int(key string) int       { return asInt(key, o.get(key)) }
func (o jsonObject) bool(key string) bool     { return bool(as[starlark.Bool](key, o.get(key))) }
func (o jsonObject) string(key string) string { return string(as[starlark.String](key, o.get(key))) }

func (r *jsonReader) array(o jsonObject, key string) []starlark.Value {
	return r.collect(key, as[*starlark.List](key, o.get(key)))
}

// pair returns the two items of an iterable.
func (c *call) pair(what string, v starlark.Value) (first, second starlark.Value) {
	if n := lengthOf(v); n != 2 {
		work.Failf("%s must be a pair, not %s", what, work.Abridge(c.text(v)))
	}
	items := c.collect(what, v)
	return items[0], items[1]
}

func (r *jsonReader) value(v starlark.Value) starlark.Value {
	r.meter.Tick(itemCost)
	switch v := v.(type) {
	case *starlark.List:
		for i := range v.Len() {
			work.Check(v.SetIndex(i, r.value(v.Index(i))))
		}
	case *starlark.Dict:
		if o := (jsonObject{v}); o.has(versionKey) {
			return r.tagged(o)
		}
		for _, pair := range v.Items() {
			work.Check(v.SetKey(pair[0], r.value(pair[1])))
		}
	}
	return v
}

func (r *jsonReader) tagged(o jsonObject) starlark.Value {
	if version := o.int(versionKey); version != jsonVersion {
		work.Failf("the saved value has format version %d, and this release reads version %d", version, jsonVersion)
	}
	switch o.string(typeKey) {
	case "ring":
		return integerRing{}
	case "field":
		return wrapField(r.finiteField(o.get("field")))
	case "element":
		return wrapElement(r.elementOf(r.finiteField(o.get("field")), "value", o.get("value")))
	case "poly":
		if k := r.ringOf(o); k != nil {
			return wrapPoly(r.polyOver(k, "value", o.get("value")))
		}
		return wrapIntegralPoly(r.integralPoly("value", o.get("value")))
	case "matrix":
		return r.matrix(o)
	case "circulant":
		return r.newCirculant(r.ringOf(o), o.get("row"), o.get("twist"))
	case "basis":
		f := r.finiteField(o.get("field"))
		if o.has("normal") {
			return returned(normal.NormalBasis(r.ctx, r.elementOf(f, "normal", o.get("normal"))))
		}
		return returned(normal.NewBasis(r.ctx, r.elementsOf(f, "elements", o.get("elements"))))
	case "search":
		return wrapSearch(r.search(o))
	}
	return r.container(o)
}

func (r *jsonReader) container(o jsonObject) starlark.Value {
	switch o.string(typeKey) {
	case "tuple":
		return starlark.Tuple(mapped(r.array(o, "items"), r.value))
	case "set":
		set := new(starlark.Set)
		for _, item := range r.array(o, "items") {
			work.Check(set.Insert(r.value(item)))
		}
		return set
	case "dict":
		dict := new(starlark.Dict)
		for _, item := range r.array(o, "items") {
			key, value := r.pair("each item of a dict", item)
			work.Check(dict.SetKey(r.value(key), r.value(value)))
		}
		return dict
	case "struct":
		fields := starlark.StringDict{}
		for name, value := range as[*starlark.Dict]("fields", r.value(o.get("fields"))).Entries() {
			fields[string(as[starlark.String]("each name in a struct", name))] = value
		}
		return record(fields)
	}
	work.Failf("a saved value has the unknown type %s", work.Abridge(o.get(typeKey).String()))
	return nil
}

// ringOf returns the field of a value's entries, or nil for ZZ.
func (r *jsonReader) ringOf(o jsonObject) *gf.Field {
	if o.get("ring") == starlark.String("ZZ") {
		return nil
	}
	return r.finiteField(o.get("ring"))
}

func (r *jsonReader) finiteField(description starlark.Value) *gf.Field {
	key := description.String()
	if r.fields[key] != nil {
		return r.fields[key]
	}
	if p, ok := description.(starlark.Int); ok {
		if r.fields[key] = work.Must(gf.OfOrder(r.ctx, p.BigInt())); r.fields[key].AbsoluteDegree() > 1 {
			work.Failf("a saved field of order %s needs its modulus", work.Abridge(key))
		}
	} else {
		o := asObject("field", description)
		base := r.finiteField(o.get("base"))
		modulus := work.Must(gf.ParsePoly(r.ctx, base, o.string("modulus")))
		r.fields[key] = work.Must(base.Extend(r.ctx, modulus.Degree(), gf.Options{Modulus: modulus, Name: o.string("name")}))
	}
	return r.fields[key]
}

func (r *jsonReader) matrix(o jsonObject) starlark.Value {
	k, rows, cols := r.ringOf(o), r.array(o, "rows"), o.int("columns")
	if len(rows) == 0 && cols > 0 { // only the transpose has rows to give its shape
		r.checkLength(cols)
		return r.transposed(r.newMatrix(k, slices.Repeat(starlark.Tuple{starlark.Tuple{}}, cols)))
	}
	a := r.newMatrix(k, starlark.Tuple(rows))
	if _, found := a.shape(); found != cols {
		work.Failf("a saved matrix of %d columns has rows of %d entries", cols, found)
	}
	return a
}

func (r *jsonReader) search(o jsonObject) *search.Result {
	f, options := r.finiteField(o.get("field")), asObject("options", o.get("options"))
	polyOf := func(v starlark.Value) *gf.Poly { return r.polyOver(f.Base(), "a minimal polynomial", v) }
	countOf := func(v starlark.Value) uint64 {
		count, ok := as[starlark.Int]("bases", v).Uint64()
		if !ok {
			work.Failf("%s is no count of bases", work.Abridge(v.String()))
		}
		return count
	}
	index, shards := r.pair("shard", o.get("shard"))
	return &search.Result{
		Field: f,
		Query: search.Query{
			Histogram: options.bool("histogram"), SelfDual: options.bool("self_dual"), Primitive: options.bool("primitive"),
			Bound: options.int("bound"), Ceiling: options.int("ceiling"),
		},
		Shard:   search.Shard{Index: asInt("shard", index), Count: asInt("shard", shards)},
		Bases:   countOf(o.get("bases")),
		Minimum: o.int("minimum"),
		Minimal: mapped(r.array(o, "minimal"), polyOf),
		Histogram: mapped(r.array(o, "histogram"), func(item starlark.Value) search.Count {
			complexity, bases := r.pair("each item of histogram", item)
			return search.Count{Complexity: asInt("complexity", complexity), Bases: countOf(bases)}
		}),
		Within: mapped(r.array(o, "within"), func(item starlark.Value) search.Found {
			complexity, f := r.pair("each item of within", item)
			return search.Found{Complexity: asInt("complexity", complexity), Poly: polyOf(f)}
		}),
	}
}
