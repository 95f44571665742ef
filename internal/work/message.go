package work

import (
	"fmt"
	"math/big"
	"unicode/utf8"
)

// Abridge shortens long text for a message.
func Abridge(text string) string {
	if runes := []rune(text); len(runes) > 80 {
		return string(runes[:50]) + " ... " + string(runes[len(runes)-20:])
	}
	return text
}

// Page leaves out the middle of a text that would fill more than a screen.
func Page(text string) string {
	const longest, kept = 2000, 250
	count := utf8.RuneCountInString(text)
	if count <= longest {
		return text
	}
	head := []rune(text[:min(len(text), kept*utf8.UTFMax)])
	tail := []rune(text[max(0, len(text)-kept*utf8.UTFMax):])
	return fmt.Sprintf("%s ... (%d more characters) ... %s", string(head[:kept]), count-2*kept, string(tail[len(tail)-kept:]))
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
