package unwrap

import (
	"bytes"
	"encoding/json"
	"errors"
)

// errShape means that valid JSON has a value of another kind than was expected.
var errShape = errors.New("this part is not laid out as in a notebook")

// A walker goes through a JSON text value by value, and knows the line that it is
// on, which [json.Unmarshal] would not tell.
type walker struct {
	*json.Decoder
	text    []byte
	counted int // line has counted the endings in text[:counted]
	endings int
}

func newWalker(text []byte) *walker {
	return &walker{Decoder: json.NewDecoder(bytes.NewReader(text)), text: text}
}

// line returns the line of the token that was read last.
func (w *walker) line() int {
	offset := int(w.InputOffset())
	w.endings += countEndings(w.text[w.counted:offset])
	w.counted = offset
	return w.endings + 1
}

// object calls member with each key of the next value. It must read that key's value.
func (w *walker) object(member func(key string) error) error {
	return w.within('{', func() error {
		var key string
		token, err := w.Token()
		if err == nil {
			key, _ = token.(string) // the decoder allows nothing else here
			err = member(key)
		}
		return err
	})
}

// array calls element to read each element of the next value.
func (w *walker) array(element func() error) error { return w.within('[', element) }

// within calls next until the object or array that opener starts has ended. A null
// is taken for an empty one.
func (w *walker) within(opener json.Delim, next func() error) error {
	token, err := w.Token()
	if err != nil || token == nil {
		return err
	}
	if token != opener {
		return errShape
	}
	return w.untilCloser(next)
}

func (w *walker) untilCloser(next func() error) error {
	for w.More() {
		if err := next(); err != nil {
			return err
		}
	}
	_, err := w.Token()
	return err
}

// skip reads the next value, whatever it is.
func (w *walker) skip() error { return w.Decode(new(ignored)) }

// An ignored takes any JSON value, and keeps no copy of it.
type ignored struct{}

func (*ignored) UnmarshalJSON([]byte) error { return nil }

// A fragment is a string of a JSON text. It may hold any number of lines, or a part of one.
type fragment struct {
	text string
	line int
}

// fragments reads a notebook's "multiline string": one string, or an array of them.
func (w *walker) fragments() (all []fragment, err error) {
	add := func(token json.Token, err error) error {
		text, isString := token.(string)
		if err == nil && !isString {
			return errShape
		}
		all = append(all, fragment{text, w.line()})
		return err
	}
	token, err := w.Token()
	if token == json.Delim('[') {
		err = w.untilCloser(func() error { return add(w.Token()) })
	} else {
		err = add(token, err)
	}
	return all, err
}
