package rcparse_test

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/rckit/rckit/pkg/diag"
	"github.com/rckit/rckit/pkg/rcparse"
)

// faultyScripts returns the scripts of testdata/diagnostics.txt, each with the
// diagnostics that follow it there on lines that start with "! ".
func faultyScripts(t testing.TB) (scripts, diagnostics []string) {
	data, err := os.ReadFile("testdata/diagnostics.txt")
	if err != nil {
		t.Fatal(err)
	}
	for test := range strings.SplitSeq(string(data), "----\n") {
		src, want, _ := strings.Cut(test, "! ")
		scripts = append(scripts, src)
		diagnostics = append(diagnostics, strings.TrimSpace(strings.ReplaceAll(want, "\n! ", "\n")))
	}
	return scripts, diagnostics
}

func TestDiagnostics(t *testing.T) {
	scripts, diagnostics := faultyScripts(t)
	for i, src := range scripts {
		script, got := run(src, rcparse.Options{})
		check(t, src, got, diagnostics[i])
		check(t, src+"(whether it fails)", script == nil, strings.Contains("\n"+got, "\nerror "))
	}
}

// A directive right after a statement is obeyed before the statement is checked.
func TestDiagnosticsFollowTheScript(t *testing.T) {
	const src = "1 ICON none.ico\n#include \"b.rc\"\n#warning four\n"
	included := files{"b.rc": strings.Repeat("\n", 40) + "2 RCDATA TWO.bin\n#warning three\n"}
	_, got := run(src, rcparse.Options{Open: included.open})
	var places []string
	for line := range strings.Lines(got) {
		places = append(places, strings.Fields(line)[1])
	}
	check(t, src, places, []string{"1:8:", "b.rc:41:10:", "b.rc:42:2:", "3:2:"})
}

func TestDroppedWarningsAreCounted(t *testing.T) {
	log := new(diag.Log)
	if _, err := rcparse.Parse("a.rc", []byte(repeat(300, "#warning %d\n")), rcparse.Options{Log: log}); err != nil {
		t.Fatal(err)
	}
	check(t, "warnings", log.Count(diag.Warning), 300)
	for _, d := range log.Diagnostics() {
		check(t, d.Error(), strings.HasPrefix(d.Message, "#warning"), true)
	}
}

func TestDepthIsBlamedInPlace(t *testing.T) {
	for src, want := range map[string]string{
		"1 RCDATA {\n" + strings.Repeat("(\n", 300):          "error 203:1: an expression",
		"1 MENU {\n" + strings.Repeat("POPUP \"\" {\n", 300): "error 201:10: blocks",
	} {
		if _, got := run(src, rcparse.Options{}); !strings.HasPrefix(got, want) {
			t.Errorf("%.20q... gives %q, want %q", src, got, want)
		}
	}
}

func TestLongWordLeavesRoomForTheCause(t *testing.T) {
	word := strings.Repeat("a\u2060\u200B", 1000)
	for src, want := range map[string]string{
		word:                        "the last word of the script is ignored",
		strings.Repeat("\x01", 999): "the last word of the script is ignored",
		"1 RCDATA {" + word + "}":   "is not defined",
	} {
		// A message is printed up to its 400th character.
		if _, got := run(src, rcparse.Options{}); !strings.Contains(got[:min(len(got), 400)], want) {
			t.Errorf("got %q, want %q within it", got, want)
		}
	}
}

func TestSwitches(t *testing.T) {
	const twice = `1 DIALOG 0,0,1,1 { LTEXT "",5,1,1,1,1 LTEXT "",5,1,1,1,1 }`
	text := func(n int) string { return `STRINGTABLE { 1 "` + strings.Repeat("é", n) + `" }` }
	for _, test := range []struct {
		src  string
		opts rcparse.Options
		want string
	}{
		{twice, rcparse.Options{AllowDuplicateControlIDs: true}, ""},
		{"#pragma code_page(7)", rcparse.Options{}, "error 1:19: code page 7 is not supported"},
		{"#pragma code_page(7)", rcparse.Options{WarnInvalidCodePage: true}, "warning 1:19: code page 7 is not supported"},
		{"1 RCDATA {}\n\x1A\n2 RCDATA {}", rcparse.Options{}, "error 2:1: text follows this Ctrl-Z, at which rc.exe stops reading the file"},
		{"", rcparse.Options{CodePage: 7}, "error  code page 7 is not supported"},
		{text(9000), rcparse.Options{}, ""},
		{text(1228), rcparse.Options{StringLimitPercent: 15}, ""},
		{text(1229), rcparse.Options{StringLimitPercent: 15}, "error 1:17: the string has 1229 characters; the limit that /sl 15 sets is 1228"},
	} {
		_, got := run(test.src, test.opts)
		got, _, _ = strings.Cut(got, " (")
		check(t, test.src[:min(len(test.src), 80)], got, test.want)
	}
}

func TestLimits(t *testing.T) {
	large := make([]byte, 16<<20)
	opts := rcparse.Options{Open: func(name string, _ []string) (string, []byte, error) { return name, large, nil }}
	for src, want := range map[string]string{
		"1 RCDATA {" + strings.Repeat("(", 5000):                      "an expression is nested deeper than the limit of 200 levels",
		"1 RCDATA {" + strings.Repeat("-", 5000):                      "an expression is nested deeper than the limit of 200 levels",
		"1 MENU {" + strings.Repeat(`POPUP "" {`, 5000):               "blocks are nested deeper than the limit of 200 levels",
		`1 VERSIONINFO { VALUE ""` + strings.Repeat(",1", 40_000):     "a row or head of the statement has more than the limit of 40,000 tokens",
		"1 DIALOG 0,0,0,0" + strings.Repeat(" STYLE 1", 20_001):       "a row or head of the statement has more than the limit of 40,000 tokens",
		"1 DIALOG 0,0,0,0 {" + strings.Repeat("ICON 1,0,0,0 ", 1<<16): "the dialog has more than the limit of 65,535 controls",
		"1 VERSIONINFO {" + strings.Repeat(`VALUE "" `, 1<<13):        "the version information has more than the limit of 65,535 bytes",
		repeat(200, "%d RCDATA \"large\"\n"):                          "the script's files exceed the limit of 2 GiB",
		strings.Repeat("😀", 1<<15) + " RCDATA {1}":                    "the name has 65536 UTF-16 units; the limit is 65,535",
		"1 " + strings.Repeat("A", 1<<16) + " {1}":                    "the type has 65536 UTF-16 units; the limit is 65,535",
	} {
		_, err := rcparse.Parse("a.rc", []byte(src), opts)
		if list, _ := errors.AsType[diag.List](err); len(list) != 1 || list[0].Message != want {
			t.Errorf("%.40s... gives %v, want %q", src, err, want)
		}
	}
}
