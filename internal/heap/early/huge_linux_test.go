package early

import (
	"syscall"
	"testing"
)

func TestNumbersAreThoseOfPackageSyscall(t *testing.T) {
	if n := sysMadvise(); n != 0 && n != syscall.SYS_MADVISE || madvHugePage != syscall.MADV_HUGEPAGE {
		t.Errorf("madvise is %d with the advice %d; want %d and %d", n, madvHugePage, syscall.SYS_MADVISE, syscall.MADV_HUGEPAGE)
	}
}
