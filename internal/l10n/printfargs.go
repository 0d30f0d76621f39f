package l10n

import "slices"

// A printfArg is one argument of a printf format. It is unused if takes is empty.
type printfArg struct {
	takes string
	index int
	*directive
}

// printfArgs are the arguments of a format.
type printfArgs struct {
	// first has each argument, in their order, as the first verb for it reads it.
	first []printfArg
	// others are the further ways in which verbs read them, as in "%1$c (%1$d)".
	others []printfArg
}

// maxPrintfArgs bounds the arguments that are compared. C promises 127 in a call.
const maxPrintfArgs = 127

// read sets a to the arguments that directives take in notation n.
func (a *printfArgs) read(n notation, directives []directive) {
	a.first, a.others = a.first[:0], a.others[:0]
	next := 0
	for i := range directives {
		d := &directives[i]
		if !n.consumes(d) {
			continue
		}
		for field, position := range d.positions {
			if position == none {
				continue
			}
			if position > 0 {
				next = int(position) - 1
			}
			if next >= maxPrintfArgs {
				return
			}
			arg := printfArg{takesInt, next, d}
			if field == len(d.positions)-1 {
				arg.takes = d.takes()
			}
			a.add(arg)
			next++
		}
	}
}

func (a *printfArgs) add(arg printfArg) {
	for len(a.first) <= arg.index {
		a.first = append(a.first, printfArg{})
	}
	same := func(other printfArg) bool { return other.index == arg.index && other.takes == arg.takes }
	if first := &a.first[arg.index]; first.takes == "" {
		*first = arg
	} else if !same(*first) && !slices.ContainsFunc(a.others, same) {
		a.others = append(a.others, arg)
	}
}

// allow reports whether a translation may read an argument of the original a as arg does.
func (a *printfArgs) allow(arg printfArg) bool {
	return arg.index < len(a.first) && fits(a.first[arg.index], arg) ||
		slices.ContainsFunc(a.others, func(other printfArg) bool { return other.index == arg.index && fits(other, arg) })
}

// fits reports whether a translation's verb suits the argument that the
// original's takes. Only a verb of Go's proves that %v would be understood.
func fits(want, got printfArg) bool {
	if want.takes == got.takes {
		return true
	}
	return want.takes != "" && among(want.letter, goVerbs) &&
		(got.takes == takesAny || want.letter == 'w' && got.takes == takesString)
}
