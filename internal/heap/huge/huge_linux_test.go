package huge

import (
	"fmt"
	"os"
	"runtime"
	"strings"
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
	if got := Extend(size); got < size {
		t.Errorf("only %d bytes are covered", got)
	}
	time.Sleep(50 * time.Millisecond) // for the goroutine to end
	if end := skip(size); !advised(t, end-1) {
		t.Errorf("no huge pages at %#x", end-1)
	}
}
