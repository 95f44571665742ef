// Command release builds the archives of a gfsh release and their checksums.
//
//	go run ./tools/release -version v1.0.0 [-out dist] [OS/ARCH...]
//
// With no platform named it builds Linux, macOS and Windows on amd64 and arm64.
package main

import (
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const checksumFile = "SHA256SUMS"

var (
	platforms = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64"}
	// A version goes into file names and linker flags, so it has no spaces or slashes.
	validVersion = regexp.MustCompile(`^v\d+\.\d+\.\d+[\w.+-]*$`)
)

func main() {
	version := flag.String("version", "", "the `version` to stamp, such as v1.0.0")
	out := flag.String("out", "dist", "the `directory` for the archives")
	flag.Parse()
	wanted := flag.Args()
	if len(wanted) == 0 {
		wanted = platforms
	}
	sums, err := release(*version, *out, wanted)
	if err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
	fmt.Print(sums)
}

// release writes an archive for each platform into out, and returns the text of the checksum file.
func release(version, out string, wanted []string) (sums string, err error) {
	if !validVersion.MatchString(version) {
		return "", fmt.Errorf("want -version in the form v1.0.0, not %q", version)
	}
	for _, platform := range wanted {
		if !slices.Contains(platforms, platform) {
			return "", fmt.Errorf("unknown platform %q: want one of %s", platform, strings.Join(platforms, ", "))
		}
	}
	root, err := target{}.goCommand("list", "-m", "-f", "{{.Dir}}")
	if err == nil && root == "" {
		err = errors.New("run this inside the gfsh checkout")
	}
	if err != nil {
		return "", err
	}
	if err := os.MkdirAll(out, 0o755); err != nil {
		return "", err
	}
	for _, platform := range wanted {
		system, arch, _ := strings.Cut(platform, "/")
		name, data, err := target{root, system, arch}.archive(version)
		if err == nil {
			err = os.WriteFile(filepath.Join(out, name), data, 0o644)
		}
		if err != nil {
			return "", fmt.Errorf("%s: %w", platform, err)
		}
		sums += fmt.Sprintf("%x  %s\n", sha256.Sum256(data), name)
	}
	return sums, os.WriteFile(filepath.Join(out, checksumFile), []byte(sums), 0o644)
}
