package heap

import (
	"runtime"
	"testing"
	"time"
)

// settledGoal returns the heap size that the collector aims at, once it has been
// paced after a collection.
func settledGoal() int64 {
	for range 3 {
		runtime.GC()
		time.Sleep(20 * time.Millisecond)
	}
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.NextGC)
}

func TestCollectorFollowsTheBudget(t *testing.T) {
	if !tuned {
		t.Skip("GOGC or GOMEMLIMIT is set")
	}
	state.Lock()
	state.input, state.planned = 0, 0
	state.Unlock()
	const mb = 1 << 20
	var held [][]byte
	for _, step := range []struct {
		name               string
		input, hold        int64
		leastGoal, maxGoal int64
	}{
		{"at the start", 0, 0, baseBudget / 2, baseBudget + mb},
		{"with more input", 10 * mb, 0, 60 * mb, 72 * mb},
		{"within the budget", 0, 40 * mb, 60 * mb, 72 * mb},
		{"past the budget", 0, 60 * mb, 120 * mb, 130 * mb},
	} {
		Expect(step.input)
		held = append(held, make([]byte, step.hold))
		// On a busy machine the new pace may come late.
		goal := settledGoal()
		for try := 0; goal < step.leastGoal || goal > step.maxGoal; try++ {
			if try == 100 {
				t.Fatalf("%s: the goal is %d MB", step.name, goal/mb)
			}
			goal = settledGoal()
		}
	}
	runtime.KeepAlive(held)
}

func TestUsersSettingWins(t *testing.T) {
	defer func(was bool) { tuned = was }(tuned)
	tuned = false
	before := state.planned
	if Expect(maxInput); state.planned != before {
		t.Errorf("the budget is now for %d bytes", state.planned)
	}
}
