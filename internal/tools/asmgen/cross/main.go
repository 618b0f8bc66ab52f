// Command cross writes the vector kernels of the cross method, and the Go
// declarations that go with them, into the directory that it is given.
package main

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: cross DIRECTORY")
	}
	for name, generate := range map[string]func() ([]byte, error){
		"avx512_amd64.s": func() ([]byte, error) { return assemble("AVX512", newAVX512) },
		"avx2_amd64.s":   func() ([]byte, error) { return assemble("AVX2", newAVX2) },
		"steps_amd64.go": func() ([]byte, error) { return declarations("AVX512", "AVX2") },
	} {
		content, err := generate()
		if err == nil {
			err = os.WriteFile(filepath.Join(os.Args[1], name), content, 0o644)
		}
		if err != nil {
			log.Fatalf("%s: %v", name, err)
		}
	}
}

// A kernel declares its constant data, and returns what writes the body of one
// of its routines.
type kernel func(*build.Context) func(step)

func assemble(name string, newKernel kernel) ([]byte, error) {
	c := build.NewContext()
	c.ConstraintExpr("!purego")
	body := newKernel(c)
	for _, s := range steps() {
		c.Function(s.name(name))
		c.Attributes(attr.NOSPLIT)
		c.SignatureExpr("func(in, out *byte, floor int)")
		s.begin(c)
		body(s)
		s.end()
	}
	file, err := c.Result()
	if err != nil {
		return nil, err
	}
	if err := pass.Compile.Execute(file); err != nil {
		return nil, fmt.Errorf("compiling: %w", err)
	}
	text, err := printer.NewGoAsm(printer.Config{Name: "asmgen"}).Print(file)
	return bytes.ReplaceAll(text, []byte("*byte"), []byte("*vectorLevel")), err
}
