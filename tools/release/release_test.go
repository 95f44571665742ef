package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"debug/buildinfo"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	checkout    = "../.."
	mainExample = "examples/scripts/nist.star"
	mainOutput  = "examples/testdata/nist.out"
)

func needs(t *testing.T, tool string) {
	if testing.Short() {
		t.Skip("builds the whole program")
	}
	if _, err := exec.LookPath(tool); err != nil {
		t.Skip(err)
	}
}

func run(t *testing.T, dir, program string, arguments ...string) string {
	command := exec.CommandContext(t.Context(), program, arguments...)
	command.Dir = dir
	output, err := command.CombinedOutput()
	require.NoError(t, err, "%s", output)
	return string(output)
}

func read(t *testing.T, path ...string) string {
	data, err := os.ReadFile(filepath.Join(path...))
	require.NoError(t, err)
	return string(data)
}

func binaryIn(t *testing.T, dir string) string {
	binary, err := exec.LookPath(filepath.Join(dir, "gfsh"))
	require.NoError(t, err)
	return binary
}

func TestArchiveRunsOutsideTheCheckout(t *testing.T) {
	needs(t, "tar")
	platform := runtime.GOOS + "/" + runtime.GOARCH
	if !slices.Contains(platforms, platform) {
		t.Skip("no archive is made for", platform)
	}
	out := t.TempDir()
	sums, err := release("v1.2.3-test", out, []string{platform})
	require.NoError(t, err)
	archive := strings.Fields(sums)[1]
	assert.Equal(t, fmt.Sprintf("%x  %s\n", sha256.Sum256([]byte(read(t, out, archive))), archive), read(t, out, checksumFile))

	run(t, out, "tar", "-xf", archive)
	dir := filepath.Join(out, "gfsh-v1.2.3-test-"+runtime.GOOS+"-"+runtime.GOARCH)
	binary := binaryIn(t, dir)
	assert.Equal(t, "gfsh v1.2.3-test\n", run(t, dir, binary, "--version"))
	assert.Equal(t, read(t, checkout, mainOutput), run(t, dir, binary, mainExample))
	for _, path := range []string{"LICENSE", "README.md", "docs/tutorial.md", "docs/reference.md"} {
		assert.FileExists(t, filepath.Join(dir, path))
	}
	assert.NoFileExists(t, filepath.Join(dir, "docs/pages_test.go"))

	info, err := buildinfo.ReadFile(binary)
	require.NoError(t, err)
	assert.Contains(t, info.String(), "CGO_ENABLED=0")
	require.NotEmpty(t, info.Deps)
	notices := read(t, dir, noticesFile)
	assert.Contains(t, notices, "The Go Authors")
	for _, linked := range info.Deps {
		assert.Contains(t, notices, linked.Path+" "+linked.Version)
	}
}

func TestInstallFromGit(t *testing.T) {
	needs(t, "git")
	root, err := filepath.Abs(checkout)
	require.NoError(t, err)
	if _, err := os.Stat(filepath.Join(root, ".git")); err != nil {
		t.Skip("this copy is not a git repository")
	}
	clone, installed := t.TempDir(), t.TempDir()
	origin := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(root), "/")}
	run(t, clone, "git", "clone", "--quiet", "--depth=1", origin.String(), ".")
	// Without cgo and with -trimpath, the build cache of the archive serves this build too.
	t.Setenv("CGO_ENABLED", "0")
	t.Setenv("GOBIN", installed)
	run(t, clone, "go", "install", "-trimpath", mainPackage)

	want := read(t, clone, mainOutput)
	require.NoError(t, os.Rename(filepath.Join(clone, mainExample), filepath.Join(installed, "nist.star")))
	require.NoError(t, os.RemoveAll(clone))
	assert.Equal(t, want, run(t, installed, binaryIn(t, installed), "nist.star"))
}

func TestZipHoldsTheFiles(t *testing.T) {
	var packed bytes.Buffer
	require.NoError(t, packZip(&packed, fstest.MapFS{"top/gfsh.exe": {Data: []byte("MZ")}}))
	archive, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	require.NoError(t, err)
	data, err := fs.ReadFile(archive, "top/gfsh.exe")
	require.NoError(t, err)
	assert.Equal(t, "MZ", string(data))
}

func TestRefusals(t *testing.T) {
	_, err := release("1.0 beta", t.TempDir(), platforms)
	assert.ErrorContains(t, err, "v1.0.0")
	_, err = release("v1.0.0", t.TempDir(), []string{"linux"})
	assert.ErrorContains(t, err, `unknown platform "linux"`)
	_, err = noticesIn([]string{t.TempDir()})
	assert.ErrorContains(t, err, "no licence file")
}

func TestNoticesReachFontsAndSecondLicences(t *testing.T) {
	module := t.TempDir()
	require.NoError(t, os.CopyFS(module, fstest.MapFS{
		"LICENSE":            {Data: []byte("module")},
		"draw/fonts/OFL.txt": {Data: []byte("font")},
		"draw/license.go":    {Data: []byte("code")},
		"licenses/ftl.txt":   {Data: []byte("\xa9")},
		"unlinked/COPYING":   {Data: []byte("unlinked")},
	}))
	text, err := noticesIn(noticeDirs(module, filepath.Join(module, "draw"), []string{"fonts/a.ttf"}))
	require.NoError(t, err)
	assert.ElementsMatch(t, []string{"module", "font", "©"}, strings.Fields(text))
}
