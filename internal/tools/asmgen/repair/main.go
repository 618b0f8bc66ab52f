// Command repair writes the vector steps of the genetic algorithm's sweep repair
// into the directory that it is given.
package main

import (
	"log"
	"os"
	"path/filepath"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: repair DIRECTORY")
	}
	if err := generate(filepath.Join(os.Args[1], "avx2_amd64.s")); err != nil {
		log.Fatal(err)
	}
}

func generate(path string) error {
	c := build.NewContext()
	c.ConstraintExpr("!purego")
	writeStepper(c, narrow)
	writeStepper(c, wide)
	file, err := c.Result()
	if err != nil {
		return err
	}
	if err := pass.Compile.Execute(file); err != nil {
		return err
	}
	text, err := printer.NewGoAsm(printer.Config{Name: "asmgen"}).Print(file)
	if err != nil {
		return err
	}
	return os.WriteFile(path, text, 0o644)
}
