package main

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	noticesFile = "THIRD_PARTY_NOTICES.txt"
	// linkedPackages prints a line for each package of another module: the module,
	// its directory, the package's directory, and the files that the package embeds.
	linkedPackages = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}\t{{$.Dir}}{{range $.EmbedFiles}}\t{{.}}{{end}}{{end}}{{end}}"
)

var noticeName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|copyright|notice|patents|ofl|ftl)([-_.].*)?$`)

// credits holds what a module's terms require beyond its licence files.
var credits = map[string]string{
	"github.com/golang/freetype": "gfsh takes this module under the FreeType License, and is based in part on the work of the\n" +
		"FreeType Team (https://freetype.org).",
	"github.com/go-analyze/charts": "The fonts in this module, Noto Sans and Roboto, are under the SIL Open Font License.\n" +
		"Copyright 2011 The Roboto Project Authors (https://github.com/googlefonts/roboto-classic)",
}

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
		if fields := strings.Split(strings.TrimSpace(line), "\t"); len(fields) >= 3 {
			dirs[fields[0]] = append(dirs[fields[0]], noticeDirs(fields[1], fields[2], fields[3:])...)
		}
	}
	text := "The gfsh program contains the following software, under these terms.\n"
	for _, module := range slices.Sorted(maps.Keys(dirs)) {
		terms, err := noticesIn(slices.Compact(slices.Sorted(slices.Values(dirs[module]))))
		if err != nil {
			return "", fmt.Errorf("%s: %w", module, err)
		}
		if credit := credits[strings.Fields(module)[0]]; credit != "" {
			terms = "\n" + credit + "\n" + terms
		}
		text += fmt.Sprintf("\n%s\n%s\n%s", module, strings.Repeat("=", len(module)), terms)
	}
	return text, nil
}

// noticeDirs returns where the terms of a package may lie. It can have its own, and so can an embedded font.
func noticeDirs(moduleDir, packageDir string, embedded []string) []string {
	dirs := []string{filepath.Join(moduleDir, "licenses")}
	for dir := packageDir; len(dir) >= len(moduleDir); dir = filepath.Dir(dir) {
		dirs = append(dirs, dir)
	}
	for _, file := range embedded {
		dirs = append(dirs, filepath.Dir(filepath.Join(packageDir, file)))
	}
	return dirs
}

func noticesIn(dirs []string) (text string, err error) {
	for _, dir := range dirs {
		entries, err := os.ReadDir(dir)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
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
			text += "\n" + decoded(terms)
		}
	}
	if text == "" {
		return "", fmt.Errorf("no licence file in %s", dirs[0])
	}
	return text, nil
}

// decoded reads text as UTF-8, or failing that as Latin-1.
func decoded(text []byte) string {
	if utf8.Valid(text) {
		return string(text)
	}
	runes := make([]rune, len(text))
	for i, b := range text {
		runes[i] = rune(b)
	}
	return string(runes)
}
