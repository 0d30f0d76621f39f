// Package blocks has a list that grows without moving its items. A long slice
// that grows by append needs twice its size for a moment, and leaves four times
// its size behind.
package blocks

import "iter"

// size leaves room for the allocator's header within a block of 128 items.
const size = 127

// A List holds items in the order they were added. The zero List is empty.
type List[T any] struct {
	blocks []*[size]T
	count  int
}

// Len returns the number of items.
func (l *List[T]) Len() int { return l.count }

// At returns an item, counting from 0.
func (l *List[T]) At(i int) *T { return &l.blocks[uint(i)/size][uint(i)%size] }

// Add appends a zero item and returns it.
func (l *List[T]) Add() *T {
	if l.count == len(l.blocks)*size {
		l.blocks = append(l.blocks, new([size]T))
	}
	l.count++
	return l.At(l.count - 1)
}

// All yields the items in order.
func (l *List[T]) All() iter.Seq[*T] {
	return func(yield func(*T) bool) {
		for i := 0; i < l.count; i++ {
			if !yield(l.At(i)) {
				return
			}
		}
	}
}
