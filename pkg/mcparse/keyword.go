package mcparse

import "strings"

type keyword uint8

const (
	noKeyword keyword = iota
	kwLanguage
	kwMessageID
	kwSeverity
	kwFacility
	kwSymbolicName
	kwTypedef
	kwTypedefMacro
	kwOutputBase
	kwSeverityNames
	kwFacilityNames
	kwLanguageNames
)

var keywords = [...]string{
	kwLanguage: "Language", kwMessageID: "MessageId",
	kwSeverity: "Severity", kwFacility: "Facility", kwSymbolicName: "SymbolicName",
	kwTypedef: "MessageIdTypedef", kwTypedefMacro: "MessageIdTypedefMacro", kwOutputBase: "OutputBase",
	kwSeverityNames: "SeverityNames", kwFacilityNames: "FacilityNames", kwLanguageNames: "LanguageNames",
}

func (k keyword) String() string { return keywords[k] }

// lookupKeyword returns the keyword that word spells in any letter case.
func lookupKeyword(word string) keyword {
	for k := kwLanguage; k <= kwLanguageNames; k++ {
		name := keywords[k]
		if len(name) == len(word) && name[0]|0x20 == word[0]|0x20 && (name == word || strings.EqualFold(name, word)) {
			return k
		}
	}
	return noKeyword
}

// token returns the kind of the token that k starts.
func (k keyword) token() kind {
	switch k {
	case kwLanguage:
		return tokTexts
	case kwMessageID:
		return tokHeading
	case kwSeverity, kwFacility, kwSymbolicName:
		return tokAttribute
	case kwTypedef, kwTypedefMacro, kwOutputBase:
		return tokSetting
	case kwSeverityNames, kwFacilityNames, kwLanguageNames:
		return tokNames
	}
	return tokBad
}

// startsStatement reports whether a token needs no other before it.
func startsStatement(t kind) bool {
	return t == tokHeading || t == tokSetting || t == tokNames
}
