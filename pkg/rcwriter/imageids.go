package rcwriter

import (
	"encoding/binary"
	"iter"
	"math"
	"slices"

	"github.com/rckit/rckit/pkg/diag"
	"github.com/rckit/rckit/pkg/res"
)

// An imageKey names an icon or cursor image in all its languages.
type imageKey struct{ typ, id uint16 }

func imageOf(r res.Resource) (imageKey, bool) {
	typ := r.Type.Num()
	return imageKey{typ, r.Name.Num()}, (typ == res.TypeIcon || typ == res.TypeCursor) && r.Name.Name() == ""
}

// groupImages yields each image that an icon or cursor group refers to, with
// the offset of its id. A group is 6 bytes, then 14 per image that end in the id.
func groupImages(r res.Resource) iter.Seq2[int, imageKey] {
	return func(yield func(int, imageKey) bool) {
		var typ uint16
		switch r.Type.Num() {
		case res.TypeGroupIcon:
			typ = res.TypeIcon
		case res.TypeGroupCursor:
			typ = res.TypeCursor
		default:
			return
		}
		for at := 6 + 12; at+2 <= len(r.Data); at += 14 {
			if !yield(at, imageKey{typ, binary.LittleEndian.Uint16(r.Data[at:])}) {
				return
			}
		}
	}
}

// nextImageID returns an unused id from the counter that icons and cursors share.
func (p *Packer) nextImageID(pos diag.Pos) uint16 {
	for p.lastImage < math.MaxUint16 {
		p.lastImage++
		if !p.images[imageKey{res.TypeIcon, p.lastImage}] && !p.images[imageKey{res.TypeCursor, p.lastImage}] {
			return p.lastImage
		}
	}
	p.log.Errorf(pos, "too many icon and cursor images; the limit is 65,535")
	return 0
}

// claimImages reserves the image ids of a set, and returns new ids for those
// that earlier inputs hold.
func (p *Packer) claimImages(set *res.Set, pos diag.Pos) map[imageKey]uint16 {
	var taken, free []imageKey
	for r := range set.All() {
		if key, ok := imageOf(r); ok && p.images[key] {
			taken = append(taken, key)
		} else if ok {
			free = append(free, key)
		}
	}
	for _, key := range free {
		p.images[key] = true
	}
	renamed := make(map[imageKey]uint16)
	for _, key := range taken {
		if _, done := renamed[key]; !done {
			renamed[key] = p.nextImageID(pos)
		}
	}
	return renamed
}

// renumber applies new image ids to an image or a group.
func renumber(r res.Resource, renamed map[imageKey]uint16) res.Resource {
	if key, ok := imageOf(r); ok && renamed[key] != 0 {
		r.Name = res.Num(renamed[key])
	}
	if typ := r.Type.Num(); typ == res.TypeGroupIcon || typ == res.TypeGroupCursor {
		r.Data = slices.Clone(r.Data)
	}
	for at, key := range groupImages(r) {
		if id := renamed[key]; id != 0 {
			binary.LittleEndian.PutUint16(r.Data[at:], id)
		}
	}
	return r
}

// dropOrphans removes the images that only replaced groups referred to.
func (p *Packer) dropOrphans() {
	orphans := make(map[imageKey]bool)
	for _, group := range p.replacedGroups {
		for _, key := range groupImages(group) {
			orphans[key] = true
		}
	}
	if len(orphans) == 0 {
		return
	}
	for r := range p.set.All() {
		for _, key := range groupImages(r) {
			delete(orphans, key)
		}
	}
	p.set.DeleteFunc(func(r res.Resource) bool {
		key, ok := imageOf(r)
		return ok && orphans[key]
	})
}
