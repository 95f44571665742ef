package main

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/gfsh-lang/gfsh/lang"
)

const (
	// maxCompletions is the most that liner lists without asking a question of its own.
	maxCompletions = 100
	// subscriptTimeout bounds the work of finding what B[0] is.
	subscriptTimeout = 200 * time.Millisecond
	indentation      = "    "
)

var reservedWords = strings.Fields("and break continue def elif else for if in lambda load not or pass return while")

// complete answers Tab at a rune offset in line, which follows the earlier
// lines of an entry. Each choice may go between head and tail.
func complete(session *lang.Session, earlier, line string, cursor int) (head string, choices []string, tail string) {
	runes := []rune(line)
	head, tail = string(runes[:cursor]), string(runes[cursor:])
	if strings.TrimSpace(head) == "" {
		return head, []string{indentation[len(head)%len(indentation):]}, tail
	}
	at := contextAfter(earlier + "\n" + head)
	for _, name := range candidates(session, at) {
		if strings.HasPrefix(name, at.word) {
			choices = append(choices, name)
		}
	}
	slices.Sort(choices)
	choices = slices.Compact(choices)
	if len(choices) > maxCompletions {
		// The first and last of a sorted list decide its common prefix.
		choices = slices.Delete(choices, maxCompletions-1, len(choices)-1)
	}
	return strings.TrimSuffix(head, at.word), choices, tail
}

func candidates(session *lang.Session, at cursorContext) (names []string) {
	if !at.inCode {
		return nil
	}
	if at.afterDot {
		return attributes(session, at.receiver)
	}
	for _, parameter := range session.Keywords(at.callee) {
		names = append(names, parameter+"=")
	}
	if at.word == "" {
		return names
	}
	return slices.Concat(names, session.Names(), reservedWords)
}

func attributes(session *lang.Session, path string) []string {
	if !strings.Contains(path, "[") {
		return session.Attributes(path)
	}
	ctx, cancel := context.WithTimeout(context.Background(), subscriptTimeout)
	defer cancel()
	value, _ := session.Eval(ctx, path) // What fails has no attributes.
	if owner, ok := value.(interface{ AttrNames() []string }); ok {
		return owner.AttrNames()
	}
	return nil
}
