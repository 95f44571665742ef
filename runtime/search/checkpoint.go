package search

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc64"
	"io/fs"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/gfsh-lang/gfsh/internal/files"
	"github.com/gfsh-lang/gfsh/internal/work"
	"github.com/gfsh-lang/gfsh/runtime/gf"
	"github.com/gfsh-lang/gfsh/runtime/internal/ff"
	"github.com/gfsh-lang/gfsh/runtime/internal/raw"
)

var (
	// ErrDamagedCheckpoint reports a file that is no whole checkpoint.
	ErrDamagedCheckpoint = errors.New("the checkpoint is damaged")
	// ErrForeignCheckpoint reports a checkpoint that belongs to another search, or a later release.
	ErrForeignCheckpoint = errors.New("the checkpoint belongs to another search")
)

// Store keeps one checkpoint.
type Store interface {
	// Load returns the last data saved, or an error that wraps fs.ErrNotExist.
	Load() ([]byte, error)
	// Save replaces the data. A crash must leave the old data or the new.
	Save(data []byte) error
}

// File returns the store that is the file at path.
func File(path string) Store {
	return files.File{Access: files.Access{Unrestricted: true}, Path: path, Limit: math.MaxInt}
}

const (
	formatName    = "gfsh normal basis search"
	formatVersion = 1
)

// envelope is the outside of a checkpoint, which every version keeps.
type envelope struct {
	Format   string          `json:"format"`
	Version  int             `json:"version"`
	Checksum string          `json:"crc64"` // of search, without white space
	Search   json.RawMessage `json:"search,omitempty"`
}

// record is version 1 of the inside. Polynomials are given by their digits, in hexadecimal.
type record struct {
	Characteristic string         `json:"characteristic"`
	Tower          []recordLevel  `json:"tower"`
	Query          Query          `json:"options"`
	Shard          Shard          `json:"shard"`
	Units          int            `json:"units"`
	Done           int            `json:"units_done"`
	Bases          uint64         `json:"bases"`
	Minimal        []recordFind   `json:"minimal"`
	Within         []recordFind   `json:"within,omitempty"`
	Histogram      map[int]uint64 `json:"histogram"`
}

type recordLevel struct {
	Modulus string `json:"modulus"`
	Name    string `json:"name"`
}

type recordFind struct {
	Complexity int    `json:"complexity"`
	Poly       string `json:"poly"`
}

func checksum(compact []byte) string {
	return fmt.Sprintf("%016x", crc64.Checksum(compact, crc64.MakeTable(crc64.ECMA)))
}

func digitsOf(f ff.Poly) string {
	return "0x" + f.Field().VecToInt(nil, f.Vec(), f.Degree()+1).Text(16)
}

// A listing is the JSON of a list of finds that only grows. It is written as
// the finds come, so that a save of millions is quick enough for Ctrl-C.
type listing struct {
	text  []byte // without the brackets
	count int
}

// extend writes the finds of all that are new to it.
func (l *listing) extend(m *work.Meter, all []find) {
	for _, found := range all[l.count:] {
		m.Tick(200)
		if l.count++; l.count > 1 {
			l.text = append(l.text, ',')
		}
		l.text = strconv.AppendInt(append(l.text, `{"complexity":`...), int64(found.complexity), 10)
		l.text = append(append(append(l.text, `,"poly":"`...), digitsOf(found.poly)...), `"}`...)
	}
}

// withMember adds a last member to a JSON object, without checking its text again.
func withMember(object []byte, name string, value ...[]byte) []byte {
	return slices.Concat(slices.Concat([][]byte{object[:len(object)-1], []byte(`,"` + name + `":`)}, value, [][]byte{{'}'}})...)
}

func (s *state) encode() []byte {
	minimal := make([]recordFind, len(s.tally.minimal))
	for i, found := range s.tally.minimal {
		minimal[i] = recordFind{found.complexity, digitsOf(found.poly)}
	}
	var tower []recordLevel
	for f := s.field; !f.IsPrime(); f = f.Base() {
		tower = append([]recordLevel{{digitsOf(f.Modulus()), f.Name()}}, tower...)
	}
	s.listing.extend(nil, s.tally.within) // a save outlasts cancellation
	inside := withMember(work.Must(json.Marshal(record{
		s.field.Characteristic().String(), tower, s.query, s.shard, s.units, s.done, s.tally.bases, minimal, nil, s.tally.histogram,
	})), "within", []byte{'['}, s.listing.text, []byte{']'})
	return append(withMember(work.Must(json.Marshal(envelope{formatName, formatVersion, checksum(inside), nil})), "search", inside), '\n')
}

func damaged(reason string) {
	work.Failf("%w (%s), so it is left as it is", ErrDamagedCheckpoint, reason)
}

// load returns nil when the store is empty.
func load(m *work.Meter, store Store) *state {
	data, err := store.Load()
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	work.Check(err)
	// Package json cannot be interrupted, and a long list takes it seconds.
	inside := work.Must(work.Aside(m.Context(), func() (record, error) {
		return work.Run(m.Context(), func(*work.Meter) record { return parse(data) })
	}))
	return inside.decode(m)
}

func parse(data []byte) (inside record) {
	var (
		outside envelope
		compact bytes.Buffer
	)
	switch {
	case json.Unmarshal(bytes.TrimPrefix(data, []byte("\ufeff")), &outside) != nil || outside.Format != formatName:
		damaged("it is cut short, or is another kind of file")
	case outside.Version != formatVersion:
		work.Failf("%w: its format is version %d, and this release reads version %d", ErrForeignCheckpoint, outside.Version, formatVersion)
	case json.Compact(&compact, outside.Search) != nil || checksum(compact.Bytes()) != outside.Checksum:
		damaged("its checksum is wrong")
	case json.Unmarshal(outside.Search, &inside) != nil || inside.Done < 0 || inside.Done > inside.Units ||
		inside.Shard.Index < 0 || inside.Shard.Index >= inside.Shard.Count:
		damaged("its fields make no sense")
	}
	return inside
}

func (r record) decode(m *work.Meter) *state {
	number := func(text string) *big.Int {
		n, ok := new(big.Int).SetString(text, 0)
		if !ok {
			damaged("it holds a bad number")
		}
		return n
	}
	field := work.Must(gf.OfOrder(m.Context(), number(r.Characteristic)))
	for _, level := range r.Tower {
		modulus := work.Must(gf.PolyFromInt(m.Context(), field, number(level.Modulus)))
		field = work.Must(field.Extend(m.Context(), modulus.Degree(), gf.Options{Modulus: modulus, Name: level.Name}))
	}
	finds := func(records []recordFind) (list []find) {
		for _, found := range records {
			m.Tick(500)
			list = append(list, find{found.Complexity, raw.Poly(work.Must(gf.PolyFromInt(m.Context(), field.Base(), number(found.Poly))))})
		}
		return list
	}
	return &state{raw.Field(field), r.Query, r.Shard, r.Units, r.Done, tally{r.Bases, finds(r.Minimal), finds(r.Within), r.Histogram}, listing{}}
}

// Load returns the result in the checkpoint of a finished search or shard.
func Load(ctx context.Context, store Store) (*Result, error) {
	return work.Run(ctx, func(m *work.Meter) *Result {
		s := load(m, store)
		if s == nil {
			work.Failf("the checkpoint of this shard is missing: %w", fs.ErrNotExist)
		}
		if s.done < s.units {
			work.Failf("shard %d of %d is not finished: %d of its %d units are done; run it again to resume", s.shard.Index, s.shard.Count, s.done, s.units)
		}
		return s.result(m)
	})
}
