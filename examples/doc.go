// Package examples holds example scripts, and the tests that run them.
package examples
