// Package heap tunes Go's memory management for a command that reads its
// inputs, keeps nearly all that it allocates, writes its outputs and exits.
// Left alone, such a run spends a third of its time on page faults and on
// collections that free little, and may take twice the memory that it needs.
//
// So the heap gets a budget in proportion to the input. The collector waits until
// that is used up, and runs often if the run needs more.
//
// Importing the package changes the whole process, so only a main package should.
// If the user has set GOGC or GOMEMLIMIT, the collector is left alone, and only the
// first few megabytes get huge pages.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"

	_ "github.com/rckit/rckit/internal/heap/early" // for its init function
)

const (
	// The budget leaves room for the program and the runtime within the goal for a
	// whole process: 20 MB plus ten times the input.
	baseBudget    = 10 << 20
	budgetPerByte = 6
	// leastPercent is how much the heap may grow between collections, at least.
	leastPercent = 25
	// With GOGC=100, Go does not collect a heap that is smaller than defaultHeap.
	defaultHeap = 4 << 20

	// Up to smallInput bytes, a run fits the huge pages that it starts with. A
	// larger one allocates about growth times its input.
	smallInput = 256 << 10
	growth     = 5
	// maxInput bounds the memory that is set aside.
	maxInput = 128 << 20
)

var state struct {
	sync.Mutex
	input   int64 // bytes announced so far
	planned int64 // those that the budget is for
	advised int64 // bytes of heap with huge pages
	live    int64 // after the last collection
	percent int64 // GOGC
}

var tuned = os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == ""

// The other packages' init functions allocate too, so this cannot wait for main.
func init() {
	if tuned {
		pace()
		awaitCollection()
	}
}

// Expect announces that a file of size bytes is about to be read and compiled.
func Expect(size int64) {
	if !tuned {
		return
	}
	state.Lock()
	defer state.Unlock()
	// A change of pace stops the world, so many small files share one.
	state.input = min(state.input+size, maxInput)
	if state.input < max(smallInput, state.planned+state.planned/4) {
		return
	}
	state.planned = state.input
	if need := growth * state.input; need > state.advised {
		state.advised = extendHugePages(need)
	}
	pace()
}

// pace has the next collection end when the heap reaches its budget.
func pace() {
	room := baseBudget + budgetPerByte*state.planned - state.live
	state.percent = max(100*room/max(state.live, defaultHeap), leastPercent)
	debug.SetGCPercent(int(state.percent))
}

// awaitCollection sets the pace again after each collection.
func awaitCollection() {
	runtime.AddCleanup(new([64]byte), func(struct{}) {
		state.Lock()
		defer state.Unlock()
		// runtime/metrics has the figure itself, but importing it slows every start.
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		state.live = 100 * int64(stats.NextGC) / (100 + state.percent)
		pace()
		awaitCollection()
	}, struct{}{})
}
