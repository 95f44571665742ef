// Package stdlib embeds the Starlark modules that scripts load as "@std/NAME.star".
package stdlib

import (
	"embed"
	"io/fs"
)

//go:embed *.star
var modules embed.FS

// Modules returns the source files of the standard library.
func Modules() fs.FS { return modules }
