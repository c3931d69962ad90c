package format_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"lacuna/core/format"
)

func Example() {
	file := strings.NewReader("city;month;rain\nOslo;May;5,5\nOslo;June;7\nRome;May;3,25\n")
	data, err := format.Read(file, file.Size(), format.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(data.Description)
	fmt.Println(data.Dense().Data)

	// A solver's estimate goes back out with the file's labels and punctuation.
	if _, err := data.With([]float64{5.5, 7, 3.25, 4.1}).Write(os.Stdout, ".csv"); err != nil {
		log.Fatal(err)
	}
	// Output:
	// a 2×2 table in long form, with 3 values
	// [5.5 7 3.25 NaN]
	// city;month;rain
	// Oslo;May;5,5
	// Oslo;June;7
	// Rome;May;3,25
	// Rome;June;4,1
}
