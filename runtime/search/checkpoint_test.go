package search

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	ft "github.com/gfsh-lang/gfsh/runtime/internal/fieldtest"
	"github.com/gfsh-lang/gfsh/runtime/task"
)

// TestMain saves after every unit. With GFSH_TEST_CHECKPOINT set, the binary is the search that gets killed.
func TestMain(m *testing.M) {
	saveInterval = 0
	if path := os.Getenv("GFSH_TEST_CHECKPOINT"); path != "" {
		run(ft.Field(killedField), Options{Query: killedQuery, Checkpoint: announcing{File(path)}})
		return
	}
	os.Exit(m.Run())
}

const killedField = "2^27"

var killedQuery = Query{Histogram: true, Bound: 230}

// announcing prints a line as each save begins.
type announcing struct{ Store }

func (a announcing) Save(data []byte) error {
	fmt.Println("saving")
	return a.Store.Save(data)
}

func TestKilledSearchResumes(t *testing.T) {
	path := filepath.Join(t.TempDir(), "search.json")
	for saves := range 4 {
		child := exec.CommandContext(t.Context(), os.Args[0])
		child.Env = append(os.Environ(), "GFSH_TEST_CHECKPOINT="+path)
		lines := bufio.NewScanner(ft.Must(child.StdoutPipe()))
		require.NoError(t, child.Start())
		for seen := 0; seen <= saves && lines.Scan(); {
			seen++
		}
		_ = child.Process.Kill() // it may have finished
		_ = child.Wait()
	}
	f := ft.Field(killedField)
	want := summary(run(f, Options{Query: killedQuery}))
	require.Equal(t, want, summary(run(f, Options{Query: killedQuery, Checkpoint: File(path)})))
	require.Equal(t, want, summary(ft.Must(Load(ctx, File(path)))))
}

// memory is a store that keeps every version saved, and may cancel the search after some.
type memory struct {
	versions [][]byte
	stopAt   int
	stop     func()
}

func (s *memory) Load() ([]byte, error) {
	if len(s.versions) == 0 {
		return nil, fs.ErrNotExist
	}
	return s.versions[len(s.versions)-1], nil
}

func (s *memory) Save(data []byte) error {
	if s.versions = append(s.versions, data); len(s.versions) == s.stopAt {
		s.stop()
	}
	return nil
}

func TestEveryCheckpointResumes(t *testing.T) {
	for spec, query := range map[string]Query{"2^25": {Bound: 200}, "4^8": {Histogram: true}} {
		f, all := ft.Field(spec), &memory{}
		want := summary(ft.Must(Run(task.WithThreads(ctx, 3), f, Options{Query: query, Checkpoint: all})))
		require.Greater(t, len(all.versions), 2)
		for _, data := range all.versions {
			require.Equal(t, want, summary(run(f, Options{Query: query, Checkpoint: &memory{versions: [][]byte{data}}})))
		}
	}
}

func TestCancelledSearchKeepsItsWork(t *testing.T) {
	stoppable, stop := context.WithCancel(task.WithThreads(ctx, 1))
	store := &memory{stopAt: 2, stop: stop}
	_, err := Run(stoppable, ft.Field("2^27"), Options{Checkpoint: store})
	require.ErrorIs(t, err, context.Canceled)
	_, err = Load(ctx, store)
	require.ErrorContains(t, err, "not finished: 1 of its")
}

// The samples are unfinished, so they also pin the order of each walk.
func TestVersion1SamplesResume(t *testing.T) {
	for name, sample := range map[string]struct {
		field   string
		options Options
	}{
		"binary":    {"2^28", Options{Query: Query{Histogram: true, Bound: 200}, Shard: Shard{1, 2}}},
		"general":   {"4^8", Options{Query: Query{Histogram: true}}},
		"self_dual": {"2^39", Options{Query: Query{Histogram: true, SelfDual: true}}},
	} {
		f, path := ft.Field(sample.field), filepath.Join("testdata", "version1_"+name+".json")
		want := run(f, sample.options)
		sample.options.Checkpoint = &memory{versions: [][]byte{ft.Must(os.ReadFile(path))}}
		_, err := Load(ctx, sample.options.Checkpoint)
		require.ErrorContains(t, err, "not finished: 1 of its")
		require.Equal(t, summary(want), summary(run(f, sample.options)), name)
	}
}

func TestBadCheckpointsAreLeftAlone(t *testing.T) {
	f, store := ft.Field("2^12"), &memory{}
	options := Options{Query: Query{Histogram: true}, Shard: Shard{0, 2}, Checkpoint: store}
	want, good := summary(run(f, options)), ft.Must(store.Load())
	try := func(data []byte) (*Result, error) {
		store.versions = [][]byte{data}
		result, err := Run(ctx, f, options)
		require.Len(t, store.versions, 1)
		return result, err
	}
	for at := range len(good) - 1 {
		_, err := try(good[:at])
		require.ErrorIs(t, err, ErrDamagedCheckpoint)
		flipped := slices.Clone(good)
		flipped[at] ^= 1
		_, err = try(flipped)
		require.True(t, errors.Is(err, ErrDamagedCheckpoint) || errors.Is(err, ErrForeignCheckpoint), "byte %d: %v", at, err)
	}
	require.Equal(t, want, summary(ft.Must(try(append([]byte("\ufeff"), bytes.ReplaceAll(good, []byte(","), []byte(",\r\n"))...)))))
	for _, change := range []func(){func() { options.Shard.Index = 1 }, func() { options.Bound = 30 }, func() { f = ft.Field("2^12d") }} {
		change()
		_, err := try(good)
		require.ErrorIs(t, err, ErrForeignCheckpoint)
	}
}
