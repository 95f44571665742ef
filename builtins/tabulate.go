package builtins

import (
	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/gfsh-lang/gfsh/internal/tabular"
	"github.com/gfsh-lang/gfsh/internal/work"
)

func init() {
	define("output",
		function(`table(rows, header=None, format="text")`,
			`The rows as a string in the format "text", "csv", "markdown" or "latex". rows is a matrix, a dict, or an iterable of iterables, dicts or structs. `+
				"header names the columns; of dicts and structs it picks them. None is an empty cell. Text is escaped, so it is never markup or a formula.",
			`print(table([(n, GF(2, n).modulus) for n in (4, 10)], ["n", "modulus"], "csv"))`,
			"n,modulus\n4,x^4 + x + 1\n10,x^10 + x^6 + x^5 + x^3 + x^2 + x + 1", tabulate),
	)
}

func tabulate(c *call) starlark.Value {
	t := &tableReader{call: c, format: tabular.Format(c.choice("format", "text", "csv", "markdown", "latex"))}
	rows := c.tableRows()
	var header []starlark.Value
	if c.has("header") {
		header = c.list("header")
	} else {
		header = c.keysOfRows(rows)
	}
	var table tabular.Table
	if len(header) > 0 {
		table.Header = mapped(header, t.cell)
	}
	columns := len(header)
	for i, row := range rows {
		values := c.valuesOfRow(row, header)
		if i == 0 && columns == 0 {
			columns = len(values)
		}
		if len(values) != columns {
			work.Failf("row %d has %d cells, but the table has %d columns", i, len(values), columns)
		}
		c.checkLength(work.Product(len(rows), columns))
		table.Rows = append(table.Rows, mapped(values, t.cell))
	}
	return starlark.String(table.Write(c.meter, t.format))
}

// tableRows returns the rows, with each struct as a dict.
func (c *call) tableRows() []starlark.Value {
	switch rows := c.value("rows").(type) {
	case grid:
		height, width := rows.shape()
		c.checkLength(work.Product(height, width))
		list := make([]starlark.Value, height)
		for i := range list {
			c.meter.Tick(width * itemCost)
			list[i] = rows.row(i)
		}
		return list
	case *starlark.Dict:
		return mapped(rows.Items(), func(pair starlark.Tuple) starlark.Value { return pair })
	}
	return mapped(c.list("rows"), func(row starlark.Value) starlark.Value {
		if s, ok := row.(*starlarkstruct.Struct); ok {
			return fieldsOf(s)
		}
		return row
	})
}

// keysOfRows returns the keys of the rows that are dicts, in order of first use.
func (c *call) keysOfRows(rows []starlark.Value) []starlark.Value {
	keys := new(starlark.Set)
	for _, row := range rows {
		if dict, ok := row.(*starlark.Dict); ok {
			for key := range c.items("each row", dict) {
				work.Check(keys.Insert(key))
			}
		}
	}
	return c.collect("", keys)
}

func (c *call) valuesOfRow(row starlark.Value, header []starlark.Value) []starlark.Value {
	dict, ok := row.(*starlark.Dict)
	if !ok {
		return c.collect("each row", row)
	}
	known := dict.Len() == 0
	values := mapped(header, func(key starlark.Value) starlark.Value {
		value, found, err := dict.Get(key)
		work.Check(err)
		known = known || found
		return orNone(value)
	})
	if !known && c.has("header") {
		work.Failf("header picks columns by key, but names none of %s", work.Abridge(c.text(starlark.NewList(dict.Keys()))))
	}
	return values
}

type tableReader struct {
	*call
	format tabular.Format
	size   int
}

func (t *tableReader) cell(v starlark.Value) (cell tabular.Cell) {
	if v != starlark.None {
		cell.Text = t.text(v)
	}
	switch v.(type) {
	case starlark.NoneType, starlark.String, starlark.Bool:
	default:
		if t.format == tabular.LaTeX {
			cell.Math = t.latex(v)
		}
	}
	t.size += len(cell.Text) + len(cell.Math)
	t.meter.Tick(itemCost + len(cell.Text))
	t.meter.CheckBytes(t.size, 1)
	return cell
}
