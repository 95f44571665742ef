package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const mainPackage = "./cmd/gfsh"

// shipped lists what an archive takes from the checkout, less any tests.
var shipped = []string{"LICENSE", "README.md", "docs", "examples"}

// A target is a platform to build for, from the checkout at root.
type target struct{ root, system, arch string }

func (t target) goCommand(arguments ...string) (string, error) {
	command := exec.Command("go", arguments...)
	command.Dir = t.root
	// The lowest processor levels run everywhere; gfsh finds faster instructions at run time.
	command.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+t.system, "GOARCH="+t.arch, "GOAMD64=v1", "GOARM64=v8.0", "GOWORK=off")
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", arguments[0], err)
	}
	return strings.TrimSpace(string(output)), nil
}

// archive returns the name and bytes of an archive that unpacks into one directory.
func (t target) archive(version string) (name string, data []byte, err error) {
	staging, err := os.MkdirTemp("", "gfsh-release")
	if err != nil {
		return "", nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(staging)) }()
	name = fmt.Sprintf("gfsh-%s-%s-%s", version, t.system, t.arch)
	if err := t.stage(filepath.Join(staging, name), version); err != nil {
		return "", nil, err
	}
	pack, extension := packTar, ".tar.gz"
	if t.system == "windows" {
		pack, extension = packZip, ".zip"
	}
	var packed bytes.Buffer
	err = pack(&packed, os.DirFS(staging))
	return name + extension, packed.Bytes(), err
}

// stage fills dir with the contents of an archive.
func (t target) stage(dir, version string) error {
	for _, path := range shipped {
		if err := copyWithoutTests(dir, os.DirFS(t.root), path); err != nil {
			return err
		}
	}
	notices, err := t.notices()
	if err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(dir, noticesFile), []byte(notices), 0o644); err != nil {
		return err
	}
	_, err = t.goCommand("build", "-trimpath", "-ldflags", "-s -w -X main.version="+version, "-o", dir, mainPackage)
	return err
}

func copyWithoutTests(dir string, checkout fs.FS, top string) error {
	return fs.WalkDir(checkout, top, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.Name() == "testdata":
			return fs.SkipDir
		case entry.IsDir(), strings.HasSuffix(path, "_test.go"), entry.Name() == "doc.go":
			return nil
		}
		data, err := fs.ReadFile(checkout, path)
		if err != nil {
			return err
		}
		copied := filepath.Join(dir, path)
		if err := os.MkdirAll(filepath.Dir(copied), 0o755); err != nil {
			return err
		}
		return os.WriteFile(copied, data, 0o644)
	})
}

func packZip(w io.Writer, files fs.FS) error {
	archive := zip.NewWriter(w)
	return errors.Join(archive.AddFS(files), archive.Close())
}

// packTar sets the modes itself and names no owner, so that neither depends on the machine that builds.
func packTar(w io.Writer, files fs.FS) error {
	compressed := gzip.NewWriter(w)
	archive := tar.NewWriter(compressed)
	err := fs.WalkDir(files, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		info, statErr := entry.Info()
		data, err := fs.ReadFile(files, path)
		if err = errors.Join(statErr, err); err != nil {
			return err
		}
		header := &tar.Header{Name: path, Size: int64(len(data)), Mode: 0o644, ModTime: info.ModTime()}
		if entry.Name() == "gfsh" || bytes.HasPrefix(data, []byte("#!")) {
			header.Mode = 0o755
		}
		if err := archive.WriteHeader(header); err != nil {
			return err
		}
		_, err = archive.Write(data)
		return err
	})
	return errors.Join(err, archive.Close(), compressed.Close())
}
