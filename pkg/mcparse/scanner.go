package mcparse

import "strings"

const (
	// maxListTokens bounds the lists of names in a file. All 4,096 facilities,
	// each with a symbol, take a third of it.
	maxListTokens = 1 << 16
	// maxRun bounds the pairs of a heading, and the texts that follow it. It is
	// arbitrary, and about ten times the number of Windows's languages.
	maxRun = 1 << 12
)

// A pair is one Keyword=Value. Its fields named At are offsets in the source.
type pair struct {
	value       string
	at, valueAt int
	// The text of a Language is src[textAt:endAt], which excludes the '.' line.
	textAt, endAt int
	keyword       keyword
	flaws         flaws
}

// flaws are what the scanner saw in a text that needs a closer look.
type flaws uint8

const (
	wordsAfterName flaws = 1 << iota // more follows the language's name on its line
	bareLineEnd                      // a line does not end in CRLF
	holdsKeyword                     // a line reads like a statement
	spaceAfterDot
	unclosed
)

// A scanner is the lexer. It reports nothing itself, so that diagnostics come
// in the order of the source.
type scanner struct {
	src string
	at  int

	// These are of the batch that is being filled.
	pairs  []pair
	tokens []token

	comments []block
	openList []token // the start of a list whose next entry is still to be read
	listed   int     // the tokens of all lists so far
	failed   bool    // the last statement did not parse
}

func (s *scanner) done() bool { return s.at == len(s.src) }

// scanStatement adds the tokens of the statement at s.at.
func (s *scanner) scanStatement() {
	if s.openList != nil {
		s.tokens = append(s.tokens, s.openList...)
		s.scanEntry(len(s.tokens) - len(s.openList))
		return
	}
	k, valueAt := s.keywordAt(s.at)
	t := token{kind: k.token(), keyword: k, at: s.at, from: int32(len(s.pairs))}
	switch t.kind {
	case tokHeading:
		s.scanPair(k, valueAt)
		s.scanRun(tokAttribute, tokSetting)
		s.emit(t)
		t = token{kind: tokTexts, at: s.at, from: int32(len(s.pairs))}
		fallthrough
	case tokTexts:
		s.scanRun(tokTexts, tokTexts)
	case tokSetting:
		s.scanPair(k, valueAt)
	case tokNames:
		s.at = valueAt
	default:
		s.skipStatement()
	}
	if s.emit(t); t.kind == tokNames {
		s.scanEntry(len(s.tokens) - 1)
	}
}

func (s *scanner) emit(t token) {
	t.to = int32(len(s.pairs))
	s.tokens = append(s.tokens, t)
}

// scanRun reads pairs while their keywords are of one of two types. It keeps
// at most one more than maxRun, for the parser to report.
func (s *scanner) scanRun(a, b kind) {
	for most := len(s.pairs) + maxRun + 1; ; {
		s.skipBlank()
		k, valueAt := s.keywordAt(s.at)
		if t := k.token(); t != a && t != b {
			return
		}
		s.scanPair(k, valueAt)
		s.pairs = s.pairs[:min(len(s.pairs), most)]
	}
}

// scanEntry reads on in the list whose keyword is s.tokens[first]. After an entry
// it closes the list, and opens it again as the next statement. So a long list has
// no more shapes than a short one, and the names before a fault count.
func (s *scanner) scanEntry(first int) {
	s.openList = nil
	for {
		s.skipBlank()
		// Severity, Facility and Language are good names in a list.
		k, _ := s.keywordAt(s.at)
		list, end := s.tokens[first:], s.wordEnd(s.at)
		unclosed := s.done() || startsStatement(k.token())
		if endsEntry(list) && (unclosed || end > s.at && s.byteAt(s.skip(end, space|newline)) == '=') {
			s.openList = []token{list[0], list[1]}
			s.emit(token{kind: tokPunct, text: ")", at: s.at})
			return
		}
		if unclosed {
			return
		}
		t := token{kind: tokWord, at: s.at}
		if s.listed++; s.listed > maxListTokens {
			s.emit(token{kind: tokBad, at: s.at})
			s.skipStatement()
			return
		}
		if end == s.at {
			t.kind, end = tokPunct, s.at+1
		}
		t.text, s.at = s.src[s.at:end], end
		if s.emit(t); t.text == ")" {
			return
		}
	}
}

// endsEntry reports whether the tokens of a list may end with a whole entry.
func endsEntry(list []token) bool {
	if len(list) <= 2 {
		return false
	}
	before, last := &list[len(list)-2], &list[len(list)-1]
	return last.text == "," || last.kind == tokWord && (before.text == "=" || before.text == ":")
}

// scanPair reads the value that may follow a keyword's '=', and a Language's text.
func (s *scanner) scanPair(k keyword, afterEquals int) {
	s.pairs = append(s.pairs, pair{keyword: k, at: s.at, valueAt: afterEquals})
	p := &s.pairs[len(s.pairs)-1]
	s.at = afterEquals
	start := s.skip(afterEquals, space|newline)
	end := s.wordEnd(start)
	if k == kwMessageID && s.src[start:end] == "+" {
		end = s.wordEnd(s.skip(end, space))
	}
	// A value can be left out, so the word may belong to what follows.
	isValue := end > start && s.byteAt(s.skip(end, space)) != '='
	if isValue && k == kwMessageID && start > s.skip(afterEquals, space) {
		isValue = s.src[start] == '+' || isDigit(s.src[start])
	}
	if isValue {
		p.value, p.valueAt, s.at = s.src[start:end], start, end
	}
	if k == kwLanguage {
		s.scanText(p)
	}
}

// scanText reads from the end of a language's name to the end of the '.' line.
func (s *scanner) scanText(p *pair) {
	at := s.skip(s.at, space)
	if c := s.byteAt(at); c == '\n' {
		at++
	} else {
		if c != ';' && c != 0 {
			p.flaws |= wordsAfterName
		}
		at = s.lineEnd(at)
	}
	for p.textAt = at; at < len(s.src); {
		c := s.src[at]
		if c == '.' {
			if end := s.skip(at+1, space); end == len(s.src) || s.src[end] == '\n' {
				if end > at+1 && s.src[at+1] != '\r' {
					p.flaws |= spaceAfterDot
				}
				p.endAt, s.at = at, min(end+1, len(s.src))
				return
			}
		}
		if mayStartKeyword(c, s.byteAt(at+1)) && s.readsLikeStatement(at, at == p.textAt) != noKeyword {
			p.flaws |= holdsKeyword
		}
		at = s.lineEnd(at)
		// The keyword's line comes before, so these offsets exist.
		if s.src[at-1] != '\n' || s.src[at-2] != '\r' || s.src[at-3] == '\r' {
			p.flaws |= bareLineEnd
		}
	}
	p.flaws |= unclosed
	p.endAt, s.at = at, at
}

// mayStartKeyword is a quick test of a line's first two bytes, which spares most
// lines of text the call of [scanner.readsLikeStatement].
func mayStartKeyword(a, b byte) bool {
	switch a | 0x20 {
	case 'f', 'l':
		return b|0x20 == 'a'
	case 'm':
		return b|0x20 == 'e'
	case 's':
		return b|0x20 == 'e' || b|0x20 == 'y'
	}
	return a <= ' '
}

// readsLikeStatement tells whether the line of text at an offset was probably
// meant to start another message or another language or, on the text's first
// line, to be part of the heading.
func (s *scanner) readsLikeStatement(at int, first bool) keyword {
	k, at := s.keywordAt(s.skip(at, space))
	if k != kwMessageID && k != kwLanguage && (!first || k.token() != tokAttribute) {
		return noKeyword
	}
	at = s.skip(at, space)
	end := s.wordEnd(at)
	if k != kwMessageID {
		if c := s.byteAt(s.skip(end, space)); c == '\n' && isIdentifier(s.src[at:end]) {
			return k
		}
		return noKeyword
	}
	if next, _ := s.keywordAt(at); end == at || isDigit(s.src[at]) || s.src[at] == '+' || next != noKeyword {
		return k
	}
	return noKeyword
}

// keywordAt returns the keyword at an offset, and the offset after its '='.
func (s *scanner) keywordAt(at int) (keyword, int) {
	// Most pairs of a file are of this one form.
	if strings.HasPrefix(s.src[at:], "Language=") {
		return kwLanguage, at + len("Language=")
	}
	end := s.wordEnd(at)
	k := lookupKeyword(s.src[at:end])
	if k == noKeyword {
		return noKeyword, at
	}
	if end = s.skip(end, space|newline); s.byteAt(end) != '=' {
		return noKeyword, at
	}
	return k, end + 1
}

// skipStatement moves to the next line that starts a statement.
func (s *scanner) skipStatement() {
	for s.at = s.lineEnd(s.at); !s.done(); s.at = s.lineEnd(s.at) {
		if k, _ := s.keywordAt(s.skip(s.at, space)); startsStatement(k.token()) {
			return
		}
	}
}

// skipBlank passes white space and comments. It keeps the comments that have a
// line to themselves. One after a statement is a remark in prose, not C.
func (s *scanner) skipBlank() {
	for inBlock := false; ; {
		if s.at = s.skip(s.at, space|newline); s.byteAt(s.at) != ';' {
			return
		}
		end := s.lineEnd(s.at)
		if inBlock {
			s.comments[len(s.comments)-1].end = end
		} else if inBlock = s.startsLine(s.at); inBlock {
			s.comments = append(s.comments, block{s.at, end})
		}
		s.at = end
	}
}

// startsLine reports whether only white space precedes an offset on its line.
func (s *scanner) startsLine(at int) bool {
	at = s.indentStart(at)
	return at == 0 || s.src[at-1] == '\n'
}

func (s *scanner) indentStart(at int) int {
	for at > 0 && classes[s.src[at-1]]&space != 0 {
		at--
	}
	return at
}

type class uint8

const (
	space class = 1 << iota
	newline
	punct
)

var classes = [256]class{
	' ': space, '\t': space, '\r': space, '\f': space, '\v': space, '\n': newline,
	'=': punct, '(': punct, ')': punct, ':': punct, ',': punct, ';': punct,
}

// skip returns the first offset from at on whose byte is not of a class.
func (s *scanner) skip(at int, c class) int {
	src := s.src
	for at < len(src) && classes[src[at]]&c != 0 {
		at++
	}
	return at
}

func (s *scanner) wordEnd(at int) int {
	src := s.src
	for at < len(src) && classes[src[at]] == 0 {
		at++
	}
	return at
}

// lineEnd returns the start of the next line, or the end of the source.
func (s *scanner) lineEnd(at int) int {
	if i := strings.IndexByte(s.src[at:], '\n'); i >= 0 {
		return at + i + 1
	}
	return len(s.src)
}

// byteAt returns 0, which no source holds, for the end of the source.
func (s *scanner) byteAt(at int) byte {
	if at < len(s.src) {
		return s.src[at]
	}
	return 0
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
