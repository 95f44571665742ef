package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCollectorPercentGivesTheHeadroomOrGoDefault(t *testing.T) {
	assert.Equal(t, heapHeadroom, goMinimumHeap*collectorPercent(0)/100)
	assert.Equal(t, 200, collectorPercent(heapHeadroom/2))
	assert.Equal(t, 100, collectorPercent(1<<40))
}
