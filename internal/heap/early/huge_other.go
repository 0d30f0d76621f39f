//go:build !linux

package early

func startHugePages() {}
