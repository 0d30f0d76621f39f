//go:build !linux

package huge

// Extend does nothing on this system.
func Extend(int64) int64 { return 0 }
