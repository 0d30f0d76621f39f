//go:build !linux

package early

func startHugePages() {}

// ExtendHugePages does nothing on this system.
func ExtendHugePages(int) {}
