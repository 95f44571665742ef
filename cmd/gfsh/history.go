package main

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/peterh/liner"
)

// A historyFile is the path where entered lines persist, or "" for nowhere.
// Lines are appended one by one, so shells that run together or are killed lose none.
type historyFile string

func defaultHistoryFile() historyFile {
	if path, set := os.LookupEnv("GFSH_HISTORY"); set {
		return historyFile(path)
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return ""
	}
	return historyFile(filepath.Join(home, ".gfsh_history"))
}

// load returns the lines the editor has room for, and cuts the file down to
// them once it holds twice as many.
func (h historyFile) load() ([]string, error) {
	if h == "" {
		return nil, nil
	}
	content, err := os.ReadFile(string(h))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	lines := strings.FieldsFunc(string(content), func(r rune) bool { return r == '\n' || r == '\r' })
	recent := lines[max(0, len(lines)-liner.HistoryLimit):]
	if err == nil && len(lines) > 2*liner.HistoryLimit {
		err = h.write(os.O_TRUNC, strings.Join(recent, "\n"))
	}
	return recent, err
}

func (h historyFile) add(line string) error {
	if h == "" {
		return nil
	}
	return h.write(os.O_APPEND, line)
}

func (h historyFile) write(mode int, text string) error {
	file, err := os.OpenFile(string(h), os.O_WRONLY|os.O_CREATE|mode, 0o600)
	if err != nil {
		return err
	}
	_, err = file.WriteString(text + "\n")
	return errors.Join(err, file.Close())
}
