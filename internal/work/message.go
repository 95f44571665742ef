package work

import (
	"fmt"
	"math/big"
	"unicode/utf8"
)

// Abridge shortens long text for a message.
func Abridge(text string) string {
	if utf8.RuneCountInString(text) <= 80 {
		return text
	}
	head, tail := ends(text, 50, 20)
	return head + " ... " + tail
}

// ends returns the first and last runes of a text that has enough, without decoding the rest.
func ends(text string, first, last int) (string, string) {
	head := []rune(text[:min(len(text), first*utf8.UTFMax)])
	tail := []rune(text[max(0, len(text)-last*utf8.UTFMax):])
	return string(head[:first]), string(tail[len(tail)-last:])
}

// Page leaves out the middle of a text that would fill more than a screen.
func Page(text string) string {
	const longest, kept = 2000, 250
	count := utf8.RuneCountInString(text)
	if count <= longest {
		return text
	}
	head, tail := ends(text, kept, kept)
	return fmt.Sprintf("%s ... (%d more characters) ... %s", head, count-2*kept, tail)
}

// Digits writes an integer for a message. The digits of a huge one would take
// seconds to find, so it gives only the length.
func Digits(n *big.Int) string {
	const longest = 1 << 14
	switch {
	case n.BitLen() <= longest:
		return Abridge(n.String())
	case n.Sign() < 0:
		return fmt.Sprintf("<a negative integer of %d bits>", n.BitLen())
	}
	return fmt.Sprintf("<an integer of %d bits>", n.BitLen())
}

// brief is an integer that prints through Digits under any verb.
type brief struct{ n *big.Int }

func (b brief) Format(to fmt.State, _ rune) { _, _ = fmt.Fprint(to, Digits(b.n)) }

// briefly replaces the long integers among the arguments of a message.
func briefly(args []any) []any {
	const longest = 256
	short := make([]any, len(args))
	for i, arg := range args {
		short[i] = arg
		if n, ok := arg.(*big.Int); ok && n != nil && n.BitLen() > longest {
			short[i] = brief{n}
		}
	}
	return short
}

// An Advised error comes with a way round it, which stays worth showing when
// the error itself is only that the work was cancelled.
type Advised struct {
	Err    error
	Advice string
}

func (a Advised) Error() string { return a.Err.Error() + "; " + a.Advice }

// Unwrap returns the error without the advice.
func (a Advised) Unwrap() error { return a.Err }
