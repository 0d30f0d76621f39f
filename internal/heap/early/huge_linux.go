package early

import (
	"runtime"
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

	madvHugePage = 14
)

// rawSyscall is reached without importing package syscall, which starts late. That
// package lets others link to it, as x/sys does.
//
//go:linkname rawSyscall syscall.RawSyscall
func rawSyscall(trap, a1, a2, a3 uintptr) (r1, r2, errno uintptr)

// sysMadvise returns the number of the system call, or 0 on a rare architecture.
func sysMadvise() uintptr {
	switch runtime.GOARCH {
	case "amd64":
		return 28
	case "arm64":
		return 233
	}
	return 0
}

// skipped holds blocks that are never touched, and so take no memory.
var skipped = make([][]byte, 0, 16)

func skip(size uintptr) (end uintptr) {
	block := make([]byte, size)
	skipped = append(skipped, block)
	return uintptr(unsafe.Pointer(&block[0])) + size
}

// startHugePages leaves the heap's first huge page, which has small pages already,
// and asks for huge ones up to the end of a chunk. There one fault does the work of
// 512. It skips too little to start a collection.
func startHugePages() {
	if sysMadvise() == 0 {
		return
	}
	end := skip(pastReserve)
	next := (end + pastReserve + hugePage - 1) &^ (hugePage - 1)
	skip(next - end + page)
	// A kernel without huge pages refuses, and nothing is lost.
	_, _, _ = rawSyscall(sysMadvise(), next, chunk-next%chunk, madvHugePage)
	for range 64 * page / ownPages {
		if skip(ownPages) > next {
			break
		}
	}
}
