package rcwriter

import (
	"encoding/binary"
	"slices"

	"github.com/rckit/rckit/pkg/diag"
	"github.com/rckit/rckit/pkg/res"
)

// AddSet adds compiled resources; origin names their file in diagnostics. Icon
// and cursor images whose ids are taken get new ones, and their groups follow.
func (p *Packer) AddSet(origin string, set *res.Set) {
	pos := diag.InFile(origin)
	renamed := p.claimImages(set, pos)
	for r := range set.All() {
		if len(renamed) > 0 {
			r = renumber(r, renamed)
		}
		p.addResource(r, pos)
	}
}

// AddBase is like AddSet, but later inputs replace these resources, strings
// and messages instead of clashing with them. It must be the first input.
func (p *Packer) AddBase(origin string, set *res.Set) {
	if p.entries.Len() > 0 || p.texts.Len() > 0 {
		p.log.Errorf(diag.InFile(origin), "the base must be the first input")
		return
	}
	p.AddSet(origin, set)
	p.baseEntries = p.entries.Len()
	p.baseMessages = make(map[messageKey]int)
	for i := range p.texts.Len() {
		t := p.texts.At(i)
		t.fromBase = true
		if t.Kind == Message {
			p.baseMessages[messageKey{t.Lang, t.ID}] = i
		}
	}
}

// addResource adds one finished resource, joining it with an earlier one where
// its type allows that.
func (p *Packer) addResource(r res.Resource, pos diag.Pos) {
	switch r.Type.Num() {
	case res.TypeString:
		if p.addBundle(r, pos) {
			return
		}
	case res.TypeMessageTable:
		if p.addTable(r, pos) {
			return
		}
	case res.TypeIcon, res.TypeCursor:
		p.images[imageKey{r.Type.Num(), r.Name.Num()}] = true
	case res.TypeFontDir:
		if i, ok := p.index.Find(r.Key, p.keyAt); ok && i >= p.baseEntries && len(r.Data) >= 2 && len(p.entries.At(i).Data) >= 2 {
			p.entries.At(i).Data = joinFontDirs(p.entries.At(i).Data, r.Data)
			return
		}
	}
	p.addEntry(r, pos)
}

func (p *Packer) addEntry(r res.Resource, pos diag.Pos) {
	i, taken := p.index.Find(r.Key, p.keyAt)
	switch {
	case !taken:
		*p.entries.Add() = entry{Resource: r, pos: pos}
		p.index.Extend(p.entries.Len(), p.keyAt)
	case i < p.baseEntries && !p.entries.At(i).replaced:
		p.replacedGroups = append(p.replacedGroups, p.entries.At(i).Resource)
		*p.entries.At(i) = entry{Resource: r, pos: pos, replaced: true}
	default:
		p.log.Errorf(pos, "%v is defined twice", r.Key).
			WithNote(p.entries.At(i).pos, "the first is here").
			WithHint("remove one, or give it another name or language")
	}
}

// joinFontDirs joins two font directories: each is a count, then the entries.
func joinFontDirs(a, b []byte) []byte {
	joined := slices.Concat(a, b[2:])
	binary.LittleEndian.PutUint16(joined, binary.LittleEndian.Uint16(a)+binary.LittleEndian.Uint16(b))
	return joined
}
