// Package early is the part of package heap that pays only if it comes before the
// other packages' init functions. Go starts a package as soon as its imports have
// started, so this one must import none that has such a function.
package early

func init() {
	startHugePages()
	growStack(0)
}

// growStack(0) makes room for a frame that it does not touch, and so grows the
// main goroutine's stack, once, to what the grammars need. Each doubling has to
// look up every frame on the stack, so it is cheapest at the very start.
//
//go:noinline
func growStack(n int) byte {
	if n == 0 {
		return 0
	}
	var frame [48 << 10]byte
	frame[n] = growStack(n - 1)
	return frame[n/2]
}
