package dialect

import (
	"fmt"
	"slices"

	"go.starlark.net/syntax"

	"github.com/gfsh-lang/gfsh/runtime/task"
)

// depthFactor times the nesting limit bounds the depth of the syntax tree. A
// long flat sum is a deep tree, so the bound is only there to spare Go's stack.
const depthFactor = 100

// A rewriter turns the tree of masked text into the tree that runs.
type rewriter struct {
	source          *masked
	depth, maxDepth int
	scope           *scope
	globals         map[place]bool // identifiers to reach through Variables
	inherited       []string
	fieldCall       *syntax.Ident // the GF whose arguments are being rewritten
	carets          []caret
}

// A caret is a ^ in the arguments of a call of GF.
type caret struct {
	callee *syntax.Ident
	pos    syntax.Position
}

// A scope is the file or function being rewritten.
type scope struct {
	lambda bool // it has no statements, so it cannot keep the binder in a variable
	binds  bool
	calls  bool
}

// tooDeep is the panic value that abandons a rewrite.
type tooDeep struct{ pos syntax.Position }

func (r *rewriter) descend(levels int, pos syntax.Position) {
	if r.depth += levels; r.depth > r.maxDepth {
		panic(tooDeep{pos})
	}
}

func (r *rewriter) file(file *syntax.File) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case tooDeep:
			err = &Error{Pos: cause.pos, Err: fmt.Errorf("a chain of operators is over the %w of %d", task.ErrLimit, r.maxDepth)}
		default:
			panic(cause)
		}
	}()
	start := syntax.MakePosition(&file.Path, 1, 1)
	r.scope = &scope{}
	file.Stmts = r.statements(file.Stmts)
	if last := finalExpression(file); last != nil {
		file.Stmts[len(file.Stmts)-1] = assign(identifier(Result, start), last.X, start)
	}
	prologue := []syntax.Stmt{keepBinder(start)}
	for _, name := range r.inherited {
		prologue = append(prologue, assign(identifier(name, start), variable(name, start), start))
	}
	file.Stmts = append(prologue, file.Stmts...)
	return nil
}

func finalExpression(file *syntax.File) *syntax.ExprStmt {
	if len(file.Stmts) == 0 {
		return nil
	}
	last, _ := file.Stmts[len(file.Stmts)-1].(*syntax.ExprStmt)
	return last
}

func (r *rewriter) statements(list []syntax.Stmt) []syntax.Stmt {
	var rewritten []syntax.Stmt
	for _, s := range list {
		rewritten = append(append(rewritten, s), r.publish(r.statement(s))...)
	}
	return rewritten
}

// statement rewrites s in place, and returns the names it binds other than by assignment.
func (r *rewriter) statement(s syntax.Stmt) []*syntax.Ident {
	switch s := s.(type) {
	case *syntax.ExprStmt:
		s.X = r.expression(s.X)
	case *syntax.ReturnStmt:
		s.Result = r.expression(s.Result)
	case *syntax.AssignStmt:
		r.assignment(s)
	case *syntax.IfStmt:
		r.descend(1, s.If)
		s.Cond, s.True, s.False = r.expression(s.Cond), r.statements(s.True), r.statements(s.False)
		r.depth--
	case *syntax.WhileStmt:
		s.Cond, s.Body = r.expression(s.Cond), r.statements(s.Body)
	case *syntax.ForStmt:
		s.Vars, s.X, s.Body = r.target(s.Vars), r.guard(Loop, r.expression(s.X), s.For), r.statements(s.Body)
	case *syntax.DefStmt:
		r.definition(s)
		return []*syntax.Ident{s.Name}
	case *syntax.LoadStmt:
		return s.To
	}
	return nil
}

func (r *rewriter) definition(def *syntax.DefStmt) {
	inner := r.function(def.Params, &scope{}, func() { def.Body = r.statements(def.Body) })
	if !inner.binds && !inner.calls {
		return
	}
	at := 0
	if first, ok := def.Body[0].(*syntax.ExprStmt); ok && isLiteral(first.X, syntax.STRING) {
		at = 1 // the docstring stays first
	}
	def.Body = slices.Insert(def.Body, at, keepBinder(def.Def))
}

// function rewrites default values in the present scope, and a body in the inner one.
func (r *rewriter) function(parameters []syntax.Expr, inner *scope, body func()) *scope {
	for _, parameter := range parameters {
		if optional, ok := parameter.(*syntax.BinaryExpr); ok {
			optional.Y = r.expression(optional.Y)
		}
	}
	outer := r.scope
	r.scope = inner
	body()
	r.scope = outer
	return inner
}

func (r *rewriter) assignment(s *syntax.AssignStmt) {
	number := isNumber(s.RHS)
	s.LHS, s.RHS = r.target(s.LHS), r.expression(s.RHS)
	switch op := s.Op - syntax.PLUS_EQ + syntax.PLUS; s.Op {
	case syntax.EQ:
		if _, written := s.RHS.(*syntax.TupleExpr); isPattern(s.LHS) && !written {
			s.RHS = r.bind(Collect, s.RHS, s.OpPos)
		}
	case syntax.PLUS_EQ:
		switch {
		case number:
		case isPath(s.LHS):
			s.RHS = &syntax.BinaryExpr{X: r.guard(Hold, s.RHS, s.OpPos), OpPos: s.OpPos, Op: Onto, Y: s.LHS}
		default:
			s.RHS = r.bind(Collect, s.RHS, s.OpPos)
		}
	default:
		applied := r.operation(&syntax.BinaryExpr{X: s.LHS, OpPos: s.OpPos, Op: op, Y: s.RHS})
		s.Op, s.RHS = applied.Op-syntax.PLUS+syntax.PLUS_EQ, applied.Y
	}
}

func isPattern(e syntax.Expr) bool {
	switch unparen(e).(type) {
	case *syntax.TupleExpr, *syntax.ListExpr:
		return true
	}
	return false
}

// bind passes e through the binder.
func (r *rewriter) bind(op syntax.Token, e syntax.Expr, pos syntax.Position) syntax.Expr {
	if op == syntax.STAR {
		return &syntax.IndexExpr{X: r.binder(pos), Lbrack: pos, Y: e, Rbrack: pos}
	}
	return &syntax.BinaryExpr{X: r.binder(pos), OpPos: pos, Op: op, Y: e}
}

// guard passes e through the guard.
func (r *rewriter) guard(op syntax.Token, e syntax.Expr, pos syntax.Position) syntax.Expr {
	return &syntax.BinaryExpr{X: &syntax.UnaryExpr{OpPos: pos, Op: Guard, X: r.binder(pos)}, OpPos: pos, Op: op, Y: e}
}

func (r *rewriter) binder(pos syntax.Position) syntax.Expr {
	if r.scope.lambda {
		return enter(pos)
	}
	r.scope.binds = true
	return identifier(binderName, pos)
}

func enter(pos syntax.Position) syntax.Expr {
	return &syntax.CallExpr{Fn: identifier(Enter, pos), Lparen: pos, Rparen: pos}
}

func keepBinder(pos syntax.Position) syntax.Stmt {
	return assign(identifier(binderName, pos), enter(pos), pos)
}

func identifier(name string, pos syntax.Position) *syntax.Ident {
	return &syntax.Ident{Name: name, NamePos: pos}
}

func assign(target, value syntax.Expr, pos syntax.Position) syntax.Stmt {
	return &syntax.AssignStmt{LHS: target, OpPos: pos, Op: syntax.EQ, RHS: value}
}
