// Package early is the part of package heap that has to come before the other
// packages' init functions, which allocate too. Go starts a package as soon as
// its imports have started, so this one imports next to nothing.
package early

import "syscall"

func init() {
	if !UserHasChosen() {
		startHugePages()
	}
	growStack(0)
}

// UserHasChosen reports whether the environment tunes Go's collector.
func UserHasChosen() bool {
	percent, _ := syscall.Getenv("GOGC")
	limit, _ := syscall.Getenv("GOMEMLIMIT")
	return percent != "" || limit != ""
}

// growStack(0) makes room for a frame that it does not touch, and so grows the
// main goroutine's stack once to what the grammars need. Each doubling has to look
// up every frame on the stack, which is cheapest while there are few.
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
