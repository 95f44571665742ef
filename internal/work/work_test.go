package work

import (
	"context"
	"errors"
	"math"
	"math/big"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/runtime/task"
)

var errBroken = errors.New("broken")

func TestRunTurnsFailuresIntoErrors(t *testing.T) {
	got, err := Run(t.Context(), func(*Meter) int { return Must(7, nil) })
	require.NoError(t, err)
	assert.Equal(t, 7, got)

	got, err = Run(t.Context(), func(*Meter) int { return Must(7, errBroken) })
	require.ErrorIs(t, err, errBroken)
	assert.Zero(t, got)

	err = Do(t.Context(), func(m *Meter) {
		Failf("outer: %w", Do(m.Context(), func(*Meter) { Fail(errBroken) }))
	})
	require.ErrorIs(t, err, errBroken)
	assert.EqualError(t, err, "outer: broken")
}

func TestOtherPanicsPassThrough(t *testing.T) {
	assert.PanicsWithValue(t, "bug", func() { _ = Do(t.Context(), func(*Meter) { panic("bug") }) })
}

func TestTickPollsAfterEnoughWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	ticks := 0
	err := Do(ctx, func(m *Meter) {
		for ; ticks < 100; ticks++ {
			m.Tick(pollInterval / 10)
		}
	})
	require.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, 9, ticks)
}

func TestNilMeter(t *testing.T) {
	var m *Meter
	m.Tick(math.MaxInt)
	m.Poll()
	assert.Equal(t, task.DefaultLimits(), m.Limits())
	assert.Nil(t, m.Track("idle", 0))
}

func TestLimitsAreInclusive(t *testing.T) {
	ctx := task.WithLimits(t.Context(), task.Limits{Degree: 10, IntegerBits: 20, MatrixEntries: 30, ListLength: 40, Bytes: 50})
	for message, check := range map[string]func(m *Meter, excess int){
		"degree 11 is over the limit of 10":             func(m *Meter, excess int) { m.CheckDegree(10 + excess) },
		"integer bit length 21 is over the limit of 20": func(m *Meter, excess int) { m.CheckBits(20 + excess) },
		"matrix entry count 35 is over the limit of 30": func(m *Meter, excess int) { m.CheckMatrix(5, 6+excess) },
		"matrix entry count 31 is over the limit of 30": func(m *Meter, excess int) { m.CheckMatrix(0, 30+excess) },
		"list length 41 is over the limit of 40":        func(m *Meter, excess int) { m.CheckList(40 + excess) },
		"size in bytes is over the limit of 50":         func(m *Meter, excess int) { m.CheckBytes(excess*math.MaxInt, 8) },
	} {
		require.NoError(t, Do(ctx, func(m *Meter) { check(m, 0) }), message)
		err := Do(ctx, func(m *Meter) { check(m, 1) })
		require.ErrorIs(t, err, task.ErrLimit)
		assert.EqualError(t, err, message)
	}
}

func TestSizesSaturate(t *testing.T) {
	assert.Equal(t, 42, Product(6, 7))
	assert.Equal(t, math.MaxInt, Product(math.MaxInt/2+1, 2))
	assert.Equal(t, math.MaxInt, Product(math.MaxInt, math.MaxInt))
	assert.Equal(t, 5, Size(big.NewInt(-5)))
	assert.Equal(t, math.MaxInt-1, Size(big.NewInt(math.MaxInt-1)))
	assert.Equal(t, math.MaxInt, Size(big.NewInt(math.MinInt)))
	assert.Equal(t, math.MaxInt, Size(new(big.Int).Lsh(big.NewInt(1), 64)))
}

func parallel(ctx context.Context, threads, count int, body func(*Meter, int)) error {
	return Do(task.WithThreads(ctx, threads), func(m *Meter) { m.Parallel(count, body) })
}

func TestParallelVisitsEachIndexOnceWithinItsThreads(t *testing.T) {
	for _, threads := range []int{1, 3, 200} {
		var visits [100]atomic.Int32
		var meters sync.Map
		require.NoError(t, parallel(t.Context(), threads, len(visits), func(m *Meter, i int) {
			visits[i].Add(1)
			meters.Store(m, true)
		}))
		for i := range visits {
			assert.EqualValues(t, 1, visits[i].Load())
		}
		used := 0
		for range meters.Range {
			used++
		}
		assert.LessOrEqual(t, used, threads)
	}
}

func TestParallelStopsOnTheFirstFailure(t *testing.T) {
	failWith := func(ctx context.Context, threads int, first func()) error {
		return parallel(ctx, threads, 10, func(m *Meter, i int) {
			if i == 0 {
				first()
			}
			<-m.Context().Done()
		})
	}
	for _, threads := range []int{1, 4} {
		require.ErrorIs(t, failWith(t.Context(), threads, func() { Fail(errBroken) }), errBroken)
		ctx, cancel := context.WithCancel(t.Context())
		require.ErrorIs(t, failWith(ctx, threads, cancel), context.Canceled)
	}
	assert.EqualError(t, failWith(t.Context(), 4, func() { panic("bug") }), "internal error: bug")
}

func TestLazyKeepsTheFirstFinishedValue(t *testing.T) {
	var lazy Lazy[int]
	require.Error(t, Do(t.Context(), func(*Meter) { lazy.Get(func() int { return Must(1, errBroken) }) }))
	_, built := lazy.Peek()
	assert.False(t, built)

	overtaken := func() int { return lazy.Get(func() int { return 2 }) + 1 }
	assert.Equal(t, 2, lazy.Get(overtaken))
	assert.Equal(t, 2, lazy.Get(nil))
	value, built := lazy.Peek()
	assert.True(t, built)
	assert.Equal(t, 2, value)
}

func TestTrackerBoundsTheRateOfReports(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { // The clock in here is simulated.
		var reports []task.Progress
		ctx := task.WithProgress(t.Context(), func(p task.Progress) { reports = append(reports, p) })
		require.NoError(t, Do(ctx, func(m *Meter) {
			for label, steps := range map[string]int{"quick": 1, "slow": 5} {
				tracker := m.Track(label, 9)
				for range steps {
					time.Sleep(reportInterval / 2)
					tracker.Add(1)
				}
				tracker.Finish()
				tracker.Finish()
			}
		}))
		assert.Equal(t, []task.Progress{
			{Label: "slow", Done: 2, Total: 9},
			{Label: "slow", Done: 4, Total: 9},
			{Label: "slow", Done: 5, Total: 9, Finished: true},
		}, reports)
	})
}
