package main

func Example() {
	main()
	// Output:
	// Two units a week: optimal at a cost of 0
	// One unit a week, if possible: optimal at a cost of 5
	//   ana has 2 units in the week of 2026-03-02, and the most allowed is 1
	// One unit a week: no roster
	//   demand: 6 shifts from 2026-03-02 to 2026-03-07 have 6 vacancies, and these rules let ana and rui fill at most 4
	//   One unit a week: for each physician, the number of units in the week of 2026-03-02 must be at most 1
}
