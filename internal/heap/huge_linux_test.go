package heap

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"
	"unsafe"
)

// advised reports whether the kernel lists an address as wanting huge pages.
func advised(t *testing.T, address uintptr) bool {
	t.Helper()
	if _, err := os.Stat("/sys/kernel/mm/transparent_hugepage"); err != nil {
		t.Skip("the kernel has no huge pages")
	}
	maps, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		t.Fatal(err)
	}
	inside := false
	for line := range strings.Lines(string(maps)) {
		var start, end uintptr
		if n, _ := fmt.Sscanf(line, "%x-%x ", &start, &end); n == 2 {
			inside = start <= address && address < end
		} else if inside && strings.HasPrefix(line, "VmFlags:") {
			return strings.Contains(line, " hg")
		}
	}
	return false
}

// Package early has run before this is allocated.
var first = make([]byte, 128<<10)

// These fail if a new Go release places memory in another way.
func TestFirstAllocationsGetHugePages(t *testing.T) {
	if runtime.GOARCH != "amd64" && runtime.GOARCH != "arm64" {
		t.Skip("package early does not know the architecture")
	}
	if at := uintptr(unsafe.Pointer(&first[0])); !advised(t, at) {
		t.Errorf("no huge pages at %#x", at)
	}
}

func TestLaterAllocationsGetHugePages(t *testing.T) {
	runtime.GC() // so that none is running while the stack is freed
	const size = 200 << 20
	if got := extendHugePages(size); got == 0 {
		t.Skip("the address space is limited")
	} else if got < size {
		t.Errorf("only %d bytes are covered", got)
	}
	time.Sleep(50 * time.Millisecond) // for the goroutine to end
	block := make([]byte, size)
	if last := uintptr(unsafe.Pointer(&block[size-1])); !advised(t, last) {
		t.Errorf("no huge pages at %#x", last)
	}
}

func TestNothingIsSetAsideUnderALimit(t *testing.T) {
	var old syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_AS, &old); err != nil {
		t.Fatal(err)
	}
	if err := syscall.Setrlimit(syscall.RLIMIT_AS, &syscall.Rlimit{Cur: min(old.Cur, 1<<46), Max: old.Max}); err != nil {
		t.Fatal(err)
	}
	got := extendHugePages(1)
	if err := syscall.Setrlimit(syscall.RLIMIT_AS, &old); err != nil || got != 0 {
		t.Errorf("%d bytes are covered; restoring the limit: %v", got, err)
	}
}
