package huge

import (
	"math"
	"syscall"
	"unsafe"
)

// Go's allocator asks the system for an aligned chunk at a time, and hands out
// its pages lowest first. If it, or the kernel, works in another way than this
// file assumes, only the gain is lost.
const (
	page     = 8 << 10
	hugePage = 2 << 20
	chunk    = 4 << 20
	// A block of ownPages has pages to itself, which may come from a small
	// reserve of the current thread. One of pastReserve never does.
	ownPages    = 5 * page
	pastReserve = 16 * page
)

// skipped holds blocks that are never touched, and so take no memory.
var skipped = make([][]byte, 0, 16)

func skip(size uintptr) (end uintptr) {
	block := make([]byte, size)
	skipped = append(skipped, block)
	return uintptr(unsafe.Pointer(&block[0])) + size
}

// init leaves the heap's first huge page, which has small pages already, and asks
// for huge ones up to the end of a chunk. It skips too little to start a collection.
func init() {
	end := skip(pastReserve)
	next := (end + pastReserve + hugePage - 1) &^ (hugePage - 1)
	skip(next - end + page)
	advise(next, chunk-next%chunk)
	for range 64 * page / ownPages {
		if skip(ownPages) > next {
			break
		}
	}
}

// Extend asks for huge pages in the next size bytes of the heap or more, and
// returns in how many.
//
// The advice sticks to addresses that Go has mapped, so it is given for a block
// that is freed at once, untouched. Only one kind of block is freed without a
// collection: the stack of a goroutine that ends.
func Extend(size int64) int64 {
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
			stack += Extend(size - stack)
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
