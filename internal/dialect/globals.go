package dialect

import (
	"go.starlark.net/resolve"
	"go.starlark.net/syntax"
)

// findGlobals resolves a spare tree to learn which identifiers are globals.
// Starlark gives each program its own slots for those, so a function would
// never see what a later program assigns; fields of Variables are shared.
func (r *rewriter) findGlobals(options *syntax.FileOptions, name string, config Config) error {
	file, err := options.Parse(name, r.source.text, 0)
	if err != nil {
		return err
	}
	// Rewriting first bounds the depth of the tree before the resolver walks it.
	if err := (&rewriter{source: r.source, maxDepth: r.maxDepth}).file(file); err != nil {
		return err
	}
	anyName := func(string) bool { return true }
	if err := resolve.File(file, anyName, anyName); err != nil {
		return firstResolveError(err)
	}
	if !config.Live {
		for _, global := range file.Module.(*resolve.Module).Globals {
			if config.Inherited(global.First.Name) {
				r.inherited = append(r.inherited, global.First.Name)
			}
		}
		return nil
	}
	r.globals = map[place]bool{}
	syntax.Walk(file, func(node syntax.Node) bool {
		if id, ok := node.(*syntax.Ident); ok && !Hidden(id.Name) {
			if b, ok := id.Binding.(*resolve.Binding); ok && (b.Scope == resolve.Global || b.Scope == resolve.Predeclared) {
				r.globals[placeOf(id.NamePos)] = true
			}
		}
		return true
	})
	return nil
}

// publish returns statements that copy the globals among names to Variables.
func (r *rewriter) publish(names []*syntax.Ident) (copies []syntax.Stmt) {
	for _, id := range names {
		if pos := id.NamePos; r.globals[placeOf(pos)] {
			copies = append(copies, assign(variable(id.Name, pos), identifier(id.Name, pos), pos))
		}
	}
	return copies
}

func variable(name string, pos syntax.Position) syntax.Expr {
	return &syntax.DotExpr{X: identifier(Variables, pos), Dot: pos, NamePos: pos, Name: identifier(name, pos)}
}
