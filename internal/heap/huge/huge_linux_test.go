package huge

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"
)

// advised reports whether the kernel lists an address as wanting huge pages.
func advised(t *testing.T, address uintptr) bool {
	t.Helper()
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

// This fails if a new Go release places memory in another way.
func TestLaterAllocationsGetHugePages(t *testing.T) {
	if _, err := os.Stat("/sys/kernel/mm/transparent_hugepage"); err != nil {
		t.Skip("the kernel has no huge pages")
	}
	runtime.GC() // so that none is running while the stack is freed
	const size = 200 << 20
	if got := Extend(size); got == 0 {
		t.Skip("the address space is limited")
	} else if got < size {
		t.Errorf("only %d bytes are covered", got)
	}
	time.Sleep(50 * time.Millisecond) // for the goroutine to end
	if end := skip(size); !advised(t, end-1) {
		t.Errorf("no huge pages at %#x", end-1)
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
	got := Extend(1)
	if err := syscall.Setrlimit(syscall.RLIMIT_AS, &old); err != nil || got != 0 {
		t.Errorf("%d bytes are covered; restoring the limit: %v", got, err)
	}
}
