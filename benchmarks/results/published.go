package main

import "fmt"

// settings are the paper's, in the order of its tables.
var settings = []string{"none", "MRV+Grade", "FC", "DV", "MRV+Grade+DV", "all"}

// figures is a cell of the paper: the mean and deviation of units, and the mean
// time. It is zero where the search did not converge.
type figures struct{ units, deviation, seconds int }

func (f figures) converged() bool { return f != figures{} }

type scenario struct {
	table, number, vacancies int
	published                [6]figures // by setting
}

func (s scenario) String() string { return fmt.Sprintf("%d.%d", s.table, s.number) }

func (s scenario) benchmark() string {
	return fmt.Sprintf("Paper/table=%d/scenario=%d", s.table, s.number)
}

// scenarios holds Tables 1, 3, 5 and 6 of Costa Filho et al.
var scenarios = []scenario{
	{1, 1, 70, [6]figures{{70, 0, 9}, {77, 11, 10}, {70, 0, 147}, {70, 0, 11}, {70, 0, 12}, {70, 0, 150}}},
	{1, 2, 140, [6]figures{{140, 0, 25}, {141, 1, 23}, {140, 1, 757}, {147, 8, 29}, {140, 0, 27}, {140, 0, 809}}},
	{1, 3, 210, [6]figures{{244, 63, 62}, {211, 2, 53}, {271, 133, 2109}, {214, 6, 51}, {214, 5, 60}, {210, 0, 2397}}},
	{3, 1, 140, [6]figures{{150, 10, 31}, {142, 5, 28}, {170, 68, 919}, {141, 9, 28}, {140, 57, 37}, {140, 0, 997}}},
	{3, 2, 140, [6]figures{{168, 48, 34}, {141, 13, 28}, {140, 1, 880}, {146, 14, 29}, {140, 45, 35}, {140, 0, 1039}}},
	{3, 3, 140, [6]figures{{140, 8, 28}, {144, 13, 29}, {}, {145, 28, 29}, {144, 39, 38}, {140, 0, 1057}}},
	{3, 4, 140, [6]figures{{160, 39, 32}, {143, 12, 28}, {141, 1, 890}, {141, 12, 27}, {148, 37, 37}, {140, 0, 1095}}},
	{3, 5, 140, [6]figures{{152, 15, 30}, {142, 6, 28}, {377, 528, 1058}, {141, 15, 27}, {144, 19, 35}, {}}},
	{5, 1, 140, [6]figures{{}, {145, 8, 65}, {}, {135, 10, 64}, {126, 11, 58}, {140, 2, 1514}}},
	{5, 2, 140, [6]figures{{}, {150, 16, 70}, {}, {157, 27, 75}, {}, {}}},
	{5, 3, 140, [6]figures{{}, {}, {196, 97, 2478}, {165, 6, 76}, {143, 4, 65}, {140, 0, 2709}}},
	{6, 1, 140, [6]figures{{}, {148, 15, 64}, {264, 237, 2736}, {140, 1, 59}, {161, 28, 73}, {}}},
	{6, 2, 140, [6]figures{{}, {192, 88, 107}, {}, {173, 56, 93}, {185, 14, 101}, {}}},
	{6, 3, 140, [6]figures{{}, {}, {}, {143, 6, 74}, {}, {}}},
}
