// Package stack grows the main goroutine's stack, once, to what the grammars
// need. Each doubling has to look up every frame on the stack, so it is cheapest
// at the very start. That is why this is a package of its own: with no imports,
// it is among the first to be initialised.
package stack

func init() { grow(0) }

// grow(0) makes room for a frame that it does not touch.
//
//go:noinline
func grow(n int) byte {
	if n == 0 {
		return 0
	}
	var frame [48 << 10]byte
	frame[n] = grow(n - 1)
	return frame[n/2]
}
