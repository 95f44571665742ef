package integer

import (
	"math/big"
	"sync"
)

// recent holds the latest factorizations.
var recent = cache{capacity: 4 << 20}

// A cache remembers factorizations in about capacity bytes, dropping the oldest
// first. It shares no integers with its callers.
type cache struct {
	capacity int

	lock    sync.Mutex
	entries map[string][]PrimePower
	order   []string
	size    int
}

func (c *cache) get(n *big.Int) ([]PrimePower, bool) {
	c.lock.Lock()
	defer c.lock.Unlock()
	powers, ok := c.entries[string(n.Bytes())]
	return clonePowers(powers), ok
}

func (c *cache) put(n *big.Int, powers []PrimePower) {
	key := string(n.Bytes())
	c.lock.Lock()
	defer c.lock.Unlock()
	if _, ok := c.entries[key]; ok || entrySize(key, powers) > c.capacity {
		return
	}
	if c.entries == nil {
		c.entries = map[string][]PrimePower{}
	}
	c.entries[key], c.order = clonePowers(powers), append(c.order, key)
	for c.size += entrySize(key, powers); c.size > c.capacity; c.order = c.order[1:] {
		oldest := c.order[0]
		c.size -= entrySize(oldest, c.entries[oldest])
		delete(c.entries, oldest)
	}
}

func entrySize(key string, powers []PrimePower) int {
	return 2*len(key) + (len(powers)+2)*integerOverhead
}

func clonePowers(powers []PrimePower) []PrimePower {
	copies := make([]PrimePower, len(powers))
	for i, f := range powers {
		copies[i] = PrimePower{clone(f.Prime), f.Exponent}
	}
	return copies
}
