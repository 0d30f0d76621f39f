//go:build !linux

package heap

func extendHugePages(int64) int64 { return 0 }
