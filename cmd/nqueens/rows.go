package main

import (
	"encoding/json"
	"io"
)

// writeJSONArray writes the rows of a table as one indented array.
func writeJSONArray[Row any](w io.Writer, rows []Row) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(rows)
}

// writeJSONLines writes each row of a table on a line of its own.
func writeJSONLines[Row any](w io.Writer, rows []Row) error {
	encoder := json.NewEncoder(w)
	for _, row := range rows {
		if err := encoder.Encode(row); err != nil {
			return err
		}
	}
	return nil
}
