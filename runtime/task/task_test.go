package task_test

import (
	"reflect"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gfsh-lang/gfsh/runtime/task"
)

func TestEachLimitIsSetOnItsOwn(t *testing.T) {
	assert.Equal(t, task.DefaultLimits(), task.LimitsOf(t.Context()))
	for i := range reflect.TypeFor[task.Limits]().NumField() {
		var given task.Limits
		want := task.DefaultLimits()
		assert.Positive(t, reflect.ValueOf(want).Field(i).Int())
		reflect.ValueOf(&given).Elem().Field(i).SetInt(7)
		reflect.ValueOf(&want).Elem().Field(i).SetInt(7)
		assert.Equal(t, want, task.LimitsOf(task.WithLimits(t.Context(), given)))
	}
}

func TestInnerLimitsReplaceOuterOnes(t *testing.T) {
	outer := task.WithLimits(t.Context(), task.Limits{Degree: 5})
	assert.Equal(t, task.DefaultLimits(), task.LimitsOf(task.WithLimits(outer, task.Limits{})))
	assert.Equal(t, 5, task.LimitsOf(outer).Degree)
}

func TestThreads(t *testing.T) {
	cores := runtime.GOMAXPROCS(0)
	assert.Equal(t, cores, task.Threads(t.Context()))
	for given, want := range map[int]int{-1: cores, 0: cores, 1: 1, 99: 99} {
		assert.Equal(t, want, task.Threads(task.WithThreads(t.Context(), given)))
	}
}

func TestReporter(t *testing.T) {
	assert.Nil(t, task.Reporter(t.Context()))
	var got task.Progress
	want := task.Progress{Label: "sieving", Done: 1, Total: 2}
	task.Reporter(task.WithProgress(t.Context(), func(p task.Progress) { got = p }))(want)
	assert.Equal(t, want, got)
}
