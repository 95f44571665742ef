package main

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const (
	noticesFile = "THIRD_PARTY_NOTICES.txt"
	// linkedPackages prints a line for each package of another module: the module, its directory, the package's.
	linkedPackages = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}\t{{$.Dir}}{{end}}{{end}}"
)

var noticeName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|copyright|notice|patents)([-_.].*)?$`)

// notices returns the licence files of Go and of every module linked into the binary.
func (t target) notices() (string, error) {
	toolchain, err := t.goCommand("env", "GOROOT")
	if err != nil {
		return "", err
	}
	listing, err := t.goCommand("list", "-deps", "-f", linkedPackages, mainPackage)
	if err != nil {
		return "", err
	}
	dirs := map[string][]string{"The Go runtime and standard library": {toolchain}}
	for line := range strings.Lines(listing) {
		if fields := strings.Split(strings.TrimSpace(line), "\t"); len(fields) == 3 {
			// A package can have a licence of its own, as fonts do.
			for dir := fields[2]; len(dir) >= len(fields[1]); dir = filepath.Dir(dir) {
				dirs[fields[0]] = append(dirs[fields[0]], dir)
			}
		}
	}
	text := "The gfsh program contains the following software, under these terms.\n"
	for _, module := range slices.Sorted(maps.Keys(dirs)) {
		terms, err := noticesIn(slices.Compact(slices.Sorted(slices.Values(dirs[module]))))
		if err != nil {
			return "", fmt.Errorf("%s: %w", module, err)
		}
		text += fmt.Sprintf("\n%s\n%s\n%s", module, strings.Repeat("=", len(module)), terms)
	}
	return text, nil
}

func noticesIn(dirs []string) (text string, err error) {
	for _, dir := range dirs {
		entries, err := os.ReadDir(dir)
		if err != nil {
			return "", err
		}
		for _, entry := range entries {
			if entry.IsDir() || !noticeName.MatchString(entry.Name()) || filepath.Ext(entry.Name()) == ".go" {
				continue
			}
			terms, err := os.ReadFile(filepath.Join(dir, entry.Name()))
			if err != nil {
				return "", err
			}
			text += "\n" + string(terms)
		}
	}
	if text == "" {
		return "", fmt.Errorf("no licence file in %s", dirs[0])
	}
	return text, nil
}
