package heap

import (
	"math"
	"syscall"
	"unsafe"
)

// page is the size of Go's pages.
const page = 8 << 10

// extendHugePages asks for huge pages in the next size bytes of the heap or more,
// and returns in how many. If Go hands out memory in another order than lowest
// first, only the gain is lost.
//
// The advice sticks to addresses that Go has mapped, so it is given for a block
// that is freed at once, untouched. Only one kind of block is freed without a
// collection: the stack of a goroutine that ends.
func extendHugePages(size int64) int64 {
	// A run under ulimit -v or -d has no addresses to spare.
	for _, resource := range [...]int{syscall.RLIMIT_AS, syscall.RLIMIT_DATA} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) != nil || limit.Cur != math.MaxUint64 {
			return 0
		}
	}
	done := make(chan int64)
	go func() {
		stack := int64(16 << 20)
		if size <= stack {
			growStackFor[[6 << 20]byte](nil)
		} else {
			stack = 128 << 20
			growStackFor[[48 << 20]byte](nil)
		}
		var top byte
		advise((uintptr(unsafe.Pointer(&top))-uintptr(stack)+page)&^(page-1), uintptr(stack))
		if size > stack {
			stack += extendHugePages(size - stack)
		}
		done <- stack
	}()
	return <-done
}

type filler interface{ [6 << 20]byte | [48 << 20]byte }

// growStackFor(nil) grows the stack to hold two Ts, and touches none of it.
//
//go:noinline
func growStackFor[T filler](never *T) {
	if never != nil {
		take(*never)
	}
}

//go:noinline
func take[T filler](T) {}

func advise(start, size uintptr) {
	// A kernel without huge pages refuses, and nothing is lost.
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, start, size, syscall.MADV_HUGEPAGE)
}
