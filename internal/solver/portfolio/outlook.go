package portfolio

// Hope is 1 while a method has spent no more work than it has earned, by its trial and
// its successes, and then falls in proportion.
func Hope(earned, spent int64) float64 { return min(1, float64(earned)/float64(spent+1)) }

// An Outlook follows a method's progress towards a goal. The zero value starts at 0.
type Outlook struct {
	older, newer milestone // the work doubles from one to the next
}

type milestone struct {
	work     int64
	progress float64
}

// Near takes the work and the progress so far, and reports whether the goal is within
// twenty times that work at the recent pace. The first steps are often easy, which says
// nothing about the rest.
func (o *Outlook) Near(work int64, progress, goal float64) bool {
	const sight = 20
	if work >= 2*o.newer.work {
		o.older, o.newer = o.newer, milestone{work, progress}
	}
	pace := (progress - o.older.progress) / float64(work-o.older.work+1)
	return progress+sight*float64(work)*pace > goal
}
