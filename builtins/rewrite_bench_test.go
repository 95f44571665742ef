package builtins_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"go.starlark.net/starlark"

	"github.com/gfsh-lang/gfsh/builtins"
	"github.com/gfsh-lang/gfsh/internal/dialect"
	"github.com/gfsh-lang/gfsh/lang"
)

// BenchmarkRewrite times one turn of a loop with and without the dialect.
func BenchmarkRewrite(b *testing.B) {
	for _, loop := range [][2]string{
		{"cheap", "t = t * t + t"}, {"integers", "x = y * y + y"}, {"equality", "x = y == i"}, {"call", "x = f(y)"},
	} {
		program := "def f(n): return n * n\nt, y = start, 3\nfor i in range(turns): " + loop[1]
		b.Run(loop[0]+"/stock", func(b *testing.B) {
			b.ReportAllocs()
			_, err := starlark.ExecFileOptions(dialect.Options(), &starlark.Thread{}, "bench", program,
				starlark.StringDict{"turns": starlark.MakeInt(b.N), "start": &builtins.Idle{}})
			require.NoError(b, err)
		})
		b.Run(loop[0]+"/dialect", func(b *testing.B) {
			b.ReportAllocs()
			session, err := lang.New(lang.Options{Builtins: map[string]any{"turns": b.N, "start": &builtins.Idle{}}})
			require.NoError(b, err)
			require.NoError(b, session.Run(b.Context(), "bench", program))
		})
	}
}

func BenchmarkStart(b *testing.B) {
	for b.Loop() {
		session, err := lang.New(lang.Options{})
		require.NoError(b, err)
		require.NoError(b, session.Run(b.Context(), "bench", "print(1)"))
	}
}
