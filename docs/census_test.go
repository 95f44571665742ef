package docs

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gfsh-lang/gfsh/lang"
)

// The searches are too long for a test, but each row's count and polynomial are quick to check.
func TestLeastComplexitiesAreReached(t *testing.T) {
	session, err := lang.New(lang.Options{})
	require.NoError(t, err)
	table := strings.Join(readPage(t, "search.md").prose, "\n")
	rows := regexp.MustCompile("(?m)^\\| (\\d+) \\| (\\d+) \\| (\\d+) \\| \\d+ \\| `(.*)` \\|$").FindAllStringSubmatch(table, -1)
	require.Len(t, rows, 46)
	for i, row := range rows {
		n, bases, least, poly := row[1], row[2], row[3], row[4]
		require.Equal(t, strconv.Itoa(i+2), n)
		got, err := session.Eval(t.Context(), fmt.Sprintf("count_normal_bases(2, %s), complexity(normal_basis(GF(2, %[1]s, modulus=%q).gen))", n, poly))
		require.NoError(t, err)
		require.Equal(t, "("+bases+", "+least+")", got.String())
	}
}
