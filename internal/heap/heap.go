// Package heap tunes Go's memory management for a command that reads its
// inputs, keeps nearly all that it allocates, writes its outputs and exits.
// Left alone, such a run spends a third of its time on page faults and on
// collections that free little.
//
// Importing it changes the whole process, so only a main package should. If the
// user has set GOGC or GOMEMLIMIT, the collector is left alone, and only the first
// few megabytes get huge pages.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/rckit/rckit/internal/heap/huge"
	_ "github.com/rckit/rckit/internal/heap/stack" // for its init function
)

const (
	// A run on fewer than smallInput bytes fits the heap that it starts with.
	smallInput = 512 << 10
	startHeap  = 12 << 20
	// A larger run allocates about growth times its input.
	growth = 5
	// maxHeap bounds the memory that is set aside.
	maxHeap = 512 << 20
	// defaultHeap is the size at which Go first collects, with GOGC=100.
	defaultHeap = 4 << 20
)

// afterFirst sets the pace of the collections that follow the first.
var afterFirst runtime.Cleanup

// The other packages' init functions allocate too, so this cannot wait for main.
func init() {
	if !userHasChosen() {
		putOffCollection(startHeap, 100)
	}
}

func userHasChosen() bool { return os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" }

// putOffCollection has the first collection end before the heap reaches size
// bytes, and later ones run as with GOGC=percent.
func putOffCollection(size, percent int) {
	debug.SetGCPercent(100 * (size >> 20) / (defaultHeap >> 20))
	afterFirst = runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, percent)
}

// Prepare gets the process ready for compiling the files at paths.
func Prepare(paths []string) {
	var input int64
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			input += info.Size()
		}
	}
	if input < smallInput || userHasChosen() {
		return
	}
	size := int(min(input, maxHeap/growth)) * growth
	afterFirst.Stop()
	huge.Extend(size)
	// A collection starts when the heap is about 70% full. A run that gets that
	// far takes more memory than most, so from then on it collects often.
	putOffCollection(size*3/2+startHeap, 40)
}
