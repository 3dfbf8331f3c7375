package main

import (
	"strconv"
	"strings"
	"testing"
)

func TestOutput(t *testing.T) {
	var out strings.Builder
	if err := run(t.Context(), &out); err != nil {
		t.Fatal(err)
	}
	head, board, _ := strings.Cut(out.String(), "[")
	if !strings.HasPrefix(head, "Lowest square first: unknown") || !strings.HasSuffix(head, "rule: feasible after 0 backtracks\n") {
		t.Errorf("want only Warnsdorff's rule to succeed, and at once; got\n%s", head)
	}
	squareOf := map[string]int{}
	for square, step := range strings.Fields(strings.NewReplacer("[", " ", "]", " ").Replace(board)) {
		squareOf[step] = square
	}
	for step := 1; step < squares; step++ {
		if len(squareOf) != squares || !isMove(squareOf[strconv.Itoa(step)], squareOf[strconv.Itoa(step+1)]) {
			t.Fatalf("the tour breaks after step %d:\n%s", step, &out)
		}
	}
}
