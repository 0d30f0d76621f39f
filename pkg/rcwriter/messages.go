package rcwriter

import (
	"cmp"
	"slices"

	"github.com/rckit/rckit/pkg/diag"
	"github.com/rckit/rckit/pkg/mcparse"
	"github.com/rckit/rckit/pkg/res"
)

// PackMessages returns the message tables of one file, one for each language
// that has a text. The data of each is what mc.exe writes to a .bin file.
func PackMessages(file *mcparse.File, opts Options) (*res.Set, error) {
	// With nothing to merge, the texts need not be collected first: one sort
	// serves all languages, and their tables are encoded side by side.
	p := NewPacker(opts)
	tables := p.splitByLanguage(file)
	if err := p.log.Err(); err != nil {
		return nil, err
	}
	inParallel(tables, len(file.Messages)*len(tables), func(t *fileTable) { t.data, t.err = res.EncodeMessages(t.messages) })
	set := new(res.Set)
	for _, t := range tables {
		if t.err != nil {
			p.log.Errorf(diag.InFile(file.Name), "%v: %v", tableKey(t.lang), t.err)
			return nil, p.log.Err()
		}
		set.Put(res.Resource{Key: tableKey(t.lang), MemoryFlags: defaultTableFlags, Data: t.data})
	}
	return set, nil
}

// A fileTable is the table of one language of one file.
type fileTable struct {
	lang     res.Lang
	messages []res.Message
	data     []byte
	err      error
}

// splitByLanguage returns a file's messages as each table stores them, by id.
func (p *Packer) splitByLanguage(file *mcparse.File) []*fileTable {
	order, count := make([]*mcparse.Message, len(file.Messages)), 0
	for i := range file.Messages {
		order[i] = &file.Messages[i]
		count += len(order[i].Texts)
	}
	slices.SortFunc(order, func(a, b *mcparse.Message) int { return cmp.Compare(a.ID, b.ID) })

	var tables []*fileTable
	index := make(map[res.Lang]int)
	find := func(lang res.Lang) *fileTable {
		i, ok := index[lang]
		if !ok {
			i, index[lang] = len(tables), len(tables)
			tables = append(tables, &fileTable{lang: lang, messages: make([]res.Message, 0, count/max(len(file.Languages), i+1))})
		}
		return tables[i]
	}
	for _, l := range file.Languages {
		find(l.ID)
	}
	for _, m := range order {
		for i := range m.Texts {
			text := messageText(m, &m.Texts[i])
			// Texts mostly come in the order of the languages' declarations.
			var t *fileTable
			if i < len(tables) && tables[i].lang == text.Lang {
				t = tables[i]
			} else {
				t = find(text.Lang)
			}
			if stored, ok := p.storedMessage(&text); ok {
				t.messages = append(t.messages, stored)
			}
		}
	}
	return slices.DeleteFunc(tables, func(t *fileTable) bool { return len(t.messages) == 0 })
}

func messageText(m *mcparse.Message, t *mcparse.Text) Text {
	return Text{
		Kind: Message, ID: m.ID, Symbol: m.Symbol, Comment: m.Comment,
		Text: t.Text, Pos: t.Pos, Lang: t.Lang, CodePage: t.CodePage,
	}
}

// AddMessages adds the texts of a message file.
func (p *Packer) AddMessages(file *mcparse.File) {
	// Tables come in the order of the languages' declarations, as in the script
	// that mc.exe writes.
	count := 0
	for i := range file.Messages {
		count += len(file.Messages[i].Texts)
	}
	for _, l := range file.Languages {
		tab := p.tables[l.ID]
		if tab == nil {
			tab = p.newTable(res.Resource{Key: tableKey(l.ID), MemoryFlags: defaultTableFlags})
		}
		tab.messages = slices.Grow(tab.messages, count/len(file.Languages))
	}
	for i := range file.Messages {
		m := &file.Messages[i]
		for j := range m.Texts {
			p.addMessage(messageText(m, &m.Texts[j]))
		}
	}
}
