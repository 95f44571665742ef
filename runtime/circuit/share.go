package circuit

import (
	"cmp"
	"slices"

	"github.com/gfsh-lang/gfsh/internal/work"
)

// sumAll returns a wire for each list of terms. It overwrites the lists.
func (net *netlist) sumAll(m *work.Meter, sums [][]wire, share bool) []wire {
	plan := sharing{m: m, sums: sums, firstSum: wire(len(net.gates))}
	if share {
		plan.run()
	}
	made := make([]wire, len(plan.sums)) // 0 is an input of a, which no sum equals
	var total func(at int) wire
	total = func(at int) wire {
		if terms := plan.sums[at]; made[at] == 0 {
			m.Tick(50 * len(terms))
			for i, term := range terms {
				if term >= plan.firstSum {
					terms[i] = total(int(term - plan.firstSum))
				}
			}
			made[at] = net.sum(terms)
		}
		return made[at]
	}
	for at := range sums {
		total(at)
	}
	return made[:len(sums)]
}

// sharing finds common parts of sums. When two sums have t terms in common,
// a new sum of those stands in for them in both, which saves t - 1 additions.
// It takes large common parts first. This is Paar's greedy method transposed,
// which suits few sums of many terms.
type sharing struct {
	m        *work.Meter
	sums     [][]wire
	firstSum wire      // the term that stands for sum 0; lower terms are wires
	users    [][]int32 // for each term, the sums that hold it
	common   [][]wire  // scratch: for each sum, the terms it shares with the one at hand
}

func (s *sharing) run() {
	s.users = make([][]int32, int(s.firstSum)+len(s.sums))
	s.common = make([][]wire, len(s.sums))
	least := 2
	for at, terms := range s.sums {
		s.m.Tick(20 * len(terms))
		least = max(least, len(terms))
		for _, term := range terms {
			s.users[term] = append(s.users[term], int32(at))
		}
	}
	for least >= 2 {
		largestLeft := 0
		for at := 0; at < len(s.sums); at++ {
			largestLeft = max(largestLeft, s.extractFrom(int32(at), least))
		}
		least = min(largestLeft, least*4/5)
	}
	for at := range s.sums {
		s.prune(int32(at))
	}
}

// prune drops the terms that have moved out of a sum.
func (s *sharing) prune(at int32) {
	s.sums[at] = slices.DeleteFunc(s.sums[at], func(term wire) bool { return !slices.Contains(s.users[term], at) })
}

// extractFrom shares each part of at least least terms that a sum has in common
// with a later one, and returns the size of the largest part that is left.
func (s *sharing) extractFrom(at int32, least int) (largestLeft int) {
	s.prune(at)
	var partners []int32
	for _, term := range s.sums[at] {
		s.m.Tick(10 * len(s.users[term]))
		for _, other := range s.users[term] {
			if other > at {
				if len(s.common[other]) == 0 {
					partners = append(partners, other)
				}
				s.common[other] = append(s.common[other], term)
			}
		}
	}
	slices.SortFunc(partners, func(a, b int32) int { return cmp.Or(len(s.common[b])-len(s.common[a]), int(a-b)) })
	for _, other := range partners {
		terms := s.common[other]
		if s.common[other] = terms[:0]; len(terms) >= least {
			s.m.Tick(20 * len(terms))
			terms = slices.DeleteFunc(terms, func(term wire) bool { return !slices.Contains(s.users[term], at) })
		}
		if len(terms) >= least {
			s.extract(at, other, slices.Clone(terms))
		} else {
			largestLeft = max(largestLeft, len(terms))
		}
	}
	return largestLeft
}

func (s *sharing) extract(first, second int32, terms []wire) {
	made := int32(len(s.sums))
	for _, term := range terms {
		s.users[term] = append(slices.DeleteFunc(s.users[term], func(user int32) bool { return user == first || user == second }), made)
	}
	s.sums, s.common, s.users = append(s.sums, terms), append(s.common, nil), append(s.users, []int32{first, second})
	s.sums[first], s.sums[second] = append(s.sums[first], s.firstSum+made), append(s.sums[second], s.firstSum+made)
}
