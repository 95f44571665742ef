package dialect

import (
	"slices"

	"go.starlark.net/syntax"
)

// growingMethods are the methods of Starlark's own types that add one item.
var growingMethods = []string{"add", "append", "insert"}

func (r *rewriter) expressions(list []syntax.Expr) {
	for i, e := range list {
		list[i] = r.expression(e)
	}
}

// expression returns the rewritten e, which may be nil.
func (r *rewriter) expression(e syntax.Expr) syntax.Expr {
	defer func(depth int) { r.depth = depth }(r.depth)
	switch e := e.(type) {
	case *syntax.Ident:
		if r.globals[placeOf(e.NamePos)] {
			return variable(e.Name, e.NamePos)
		}
	case *syntax.Literal:
		if n := r.source.integers[placeOf(e.TokenPos)]; n != nil {
			e.Value = n
		}
	case *syntax.BinaryExpr:
		return r.binary(e)
	case *syntax.UnaryExpr:
		if e.X = r.expression(e.X); e.Op == syntax.STAR {
			e.X = r.bind(Collect, e.X, e.OpPos)
		}
	case *syntax.ParenExpr:
		e.X = r.expression(e.X)
	case *syntax.CondExpr:
		e.True, e.Cond, e.False = r.expression(e.True), r.expression(e.Cond), r.expression(e.False)
	case *syntax.DotExpr:
		r.descend(1, e.Dot)
		if e.X = r.expression(e.X); slices.Contains(growingMethods, e.Name.Name) {
			e.X = r.guard(Room, e.X, e.Dot)
		}
		if Watched(e.Name.Name) {
			e.X = r.guard(Attribute, e.X, e.Dot)
		}
	case *syntax.IndexExpr:
		r.descend(1, e.Lbrack)
		e.X, e.Y = r.expression(e.X), r.expression(e.Y)
	case *syntax.SliceExpr:
		r.descend(1, e.Lbrack)
		e.X, e.Lo, e.Hi, e.Step = r.expression(e.X), r.expression(e.Lo), r.expression(e.Hi), r.expression(e.Step)
	case *syntax.CallExpr:
		r.call(e)
	case *syntax.ListExpr:
		r.expressions(e.List)
	case *syntax.TupleExpr:
		r.expressions(e.List)
	case *syntax.DictExpr:
		r.expressions(e.List)
	case *syntax.DictEntry:
		e.Key, e.Value = r.expression(e.Key), r.expression(e.Value)
	case *syntax.Comprehension:
		r.comprehension(e)
		return r.bind(Collect, e, e.Lbrack)
	case *syntax.LambdaExpr:
		if r.function(e.Params, &scope{lambda: true}, func() { e.Body = r.expression(e.Body) }).calls {
			// The binder is true; asking for it checks the depth of recursion.
			e.Body = &syntax.BinaryExpr{X: enter(e.Lambda), OpPos: e.Lambda, Op: syntax.AND, Y: e.Body}
		}
	}
	return e
}

// target returns the rewritten left side of an assignment.
func (r *rewriter) target(e syntax.Expr) syntax.Expr {
	var parts []syntax.Expr
	switch inner := unparen(e).(type) {
	case *syntax.DotExpr:
		inner.X = r.expression(inner.X)
		return e
	case *syntax.TupleExpr:
		parts = inner.List
	case *syntax.ListExpr:
		parts = inner.List
	case *syntax.Comprehension:
		return e // the resolver refuses it by name
	default:
		return r.expression(e)
	}
	for i, part := range parts {
		parts[i] = r.target(part)
	}
	return e
}

func (r *rewriter) call(e *syntax.CallExpr) {
	r.descend(1, e.Lparen)
	r.scope.calls = true
	callee := e.Fn
	e.Fn = r.expression(callee)
	defer func(outer *syntax.Ident) { r.fieldCall = outer }(r.fieldCall)
	if name, ok := callee.(*syntax.Ident); ok && name.Name == "GF" {
		r.fieldCall = name
	}
	r.expressions(e.Args)
}

func (r *rewriter) comprehension(e *syntax.Comprehension) {
	keepsAll := !e.Curly
	for _, clause := range slices.Backward(e.Clauses) {
		switch clause := clause.(type) {
		case *syntax.IfClause:
			r.descend(1, clause.If)
			clause.Cond, keepsAll = r.expression(clause.Cond), false
		case *syntax.ForClause:
			r.descend(1, clause.For)
			clause.Vars, clause.X = r.target(clause.Vars), r.expression(clause.X)
			if keepsAll {
				clause.X = &syntax.BinaryExpr{X: r.binder(clause.For), OpPos: clause.For, Op: Keep, Y: clause.X}
			} else {
				clause.X = r.guard(Loop, clause.X, clause.For)
			}
		}
	}
	e.Body = r.expression(e.Body)
}

func (r *rewriter) binary(e *syntax.BinaryExpr) syntax.Expr {
	if isProduct(e.Op) {
		return r.product(e)
	}
	r.descend(1, e.OpPos)
	if e.Op == syntax.CIRCUMFLEX && r.fieldCall != nil {
		r.carets = append(r.carets, caret{r.fieldCall, e.OpPos})
	}
	e.X, e.Y = r.expression(e.X), r.expression(e.Y)
	return r.operation(e)
}

func isProduct(op syntax.Token) bool {
	return op == syntax.STAR || op == syntax.SLASH || op == syntax.SLASHSLASH || op == syntax.PERCENT
}

// product rewrites a chain of * / // % and masked **, which the parser has
// grouped from the left, so that ** binds tightest and groups from the right.
func (r *rewriter) product(last *syntax.BinaryExpr) syntax.Expr {
	var links []*syntax.BinaryExpr // the operators other than **, last first, each with its right operand
	right := r.expression(last.Y)
	for link := last; link != nil; {
		r.descend(1, link.OpPos)
		left := link.X
		previous, chained := left.(*syntax.BinaryExpr)
		if chained {
			left = previous.Y
		}
		left = r.expression(left)
		if r.source.powers[placeOf(link.OpPos)] {
			right = r.raise(left, right, link.OpPos)
		} else {
			link.Y, right = right, left
			links = append(links, link)
		}
		link = previous
	}
	for _, link := range slices.Backward(links) {
		link.X = right
		right = r.operation(link)
	}
	return right
}

// raise builds base ** exponent, inside any signs before the base: -a ** b is -(a ** b).
func (r *rewriter) raise(base, exponent syntax.Expr, pos syntax.Position) syntax.Expr {
	if sign, ok := base.(*syntax.UnaryExpr); ok {
		sign.X = r.raise(sign.X, exponent, pos)
		return sign
	}
	return r.operation(&syntax.BinaryExpr{X: base, OpPos: pos, Op: syntax.SLASHSLASH, Y: exponent})
}

// boundFactor returns the binding of b if e is a * b with b bound.
func boundFactor(e syntax.Expr) *syntax.IndexExpr {
	product, ok := unparen(e).(*syntax.BinaryExpr)
	if !ok || product.Op != syntax.STAR {
		return nil
	}
	// A binding has both brackets at the operator, which no index in the source can.
	if index, ok := product.Y.(*syntax.IndexExpr); ok && index.Lbrack == product.OpPos {
		return index
	}
	return nil
}

// operation binds the right operand of e, unless the operands as written show
// that Starlark's own operator is right and quick.
func (r *rewriter) operation(e *syntax.BinaryExpr) *syntax.BinaryExpr {
	through := func(binding, op syntax.Token) { e.Op, e.Y = op, r.bind(binding, e.Y, e.OpPos) }
	switch e.Op {
	case syntax.PLUS, syntax.MINUS:
		if index := boundFactor(e.X); index != nil {
			index.X = &syntax.UnaryExpr{OpPos: index.Lbrack, Op: Carry, X: index.X}
		} else if !isNumber(e.X) && !isNumber(e.Y) {
			through(e.Op, e.Op)
		}
	case syntax.STAR:
		if !isLiteral(e.X, syntax.FLOAT) && !isLiteral(e.Y, syntax.FLOAT) {
			through(e.Op, e.Op)
		}
	case syntax.PERCENT:
		if !isNumber(e.Y) {
			through(Remainder, syntax.SLASHSLASH)
		}
	case syntax.SLASH, syntax.SLASHSLASH:
		if r.source.powers[placeOf(e.OpPos)] {
			through(Power, e.Op)
		} else if !isNumber(e.Y) {
			through(e.Op, e.Op)
		}
	case syntax.LTLT:
		through(Shift, syntax.SLASHSLASH)
	case syntax.EQL, syntax.NEQ:
		if comparesStrictly(e.X) || comparesStrictly(e.Y) {
			break
		}
		if e.Op == syntax.EQL {
			through(Equal, syntax.IN)
		} else {
			through(Equal, syntax.NOT_IN)
		}
	case syntax.IN, syntax.NOT_IN:
		if !comparesStrictly(e.X) {
			through(Member, e.Op)
		}
	}
	return e
}

func isNumber(e syntax.Expr) bool { return isLiteral(e, syntax.INT, syntax.FLOAT) }

// isPath reports whether e only looks a value up, so that reading it twice is harmless.
func isPath(e syntax.Expr) bool {
	switch e := unparen(e).(type) {
	case *syntax.Ident, *syntax.Literal:
		return true
	case *syntax.DotExpr:
		return isPath(e.X)
	case *syntax.IndexExpr:
		return isPath(e.X) && isPath(e.Y)
	}
	return false
}

// comparesStrictly reports whether e is a literal that no value of another type stands for.
func comparesStrictly(e syntax.Expr) bool { return isLiteral(e, syntax.STRING, syntax.BYTES) }

func isLiteral(e syntax.Expr, kinds ...syntax.Token) bool {
	literal, ok := e.(*syntax.Literal)
	return ok && slices.Contains(kinds, literal.Token)
}

func unparen(e syntax.Expr) syntax.Expr {
	for {
		paren, ok := e.(*syntax.ParenExpr)
		if !ok {
			return e
		}
		e = paren.X
	}
}
