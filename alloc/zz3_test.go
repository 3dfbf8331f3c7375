package alloc_test
import ("testing";"time";"context";"fmt";"runtime";"github.com/escala/escala/alloc";"github.com/escala/escala/internal/dataset";"github.com/escala/escala/internal/casestudy")
func TestZZNRP(t *testing.T) {
 for _, in := range dataset.NRPInstances(t) { p := in.Problem(t)
  var a,b runtime.MemStats; runtime.ReadMemStats(&a)
  t0:=time.Now(); w := must(p.Validate()); d := time.Since(t0); runtime.ReadMemStats(&b)
  ctx, cancel := context.WithTimeout(context.Background(), 40*time.Second)
  var first time.Duration; t0=time.Now()
  res := must(alloc.Solve(ctx, p, alloc.WithProgress(func(g alloc.Progress){ if g.Roster!=nil && first==0 { first=time.Since(t0); cancel() } }))); cancel()
  fmt.Println(in, len(w), "validate", d, (b.TotalAlloc-a.TotalAlloc)>>20, "MB first", first, "end", time.Since(t0), res.Status, res.Cost) }
}
func TestZZFreeze(t *testing.T) {
 p := casestudy.Problem(1); old := solve(t,p,alloc.Optimal).Roster
 try := func(name string, freeze string, r alloc.Rule) { q := casestudy.Problem(1); q.Rules = append(q.Rules, r)
  ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second); defer cancel(); t0:=time.Now()
  o := []alloc.Option{alloc.WithKeep(old)}; if freeze!="" { o = append(o, alloc.WithFreeze(date(freeze))) }
  res := must(alloc.Solve(ctx,q,o...)); fmt.Println(name, time.Since(t0), res.Status, res.Dropped, res.Cost, res.Bound, res.Conflict) }
 week := alloc.DateRange(date("2009-08-17"),date("2009-08-23"))
 try("week", "2009-08-15", alloc.Rule{Who: alloc.IDs("s40"), Days: week, Kind: alloc.Away{}})
 try("week3", "", alloc.Rule{Who: alloc.IDs("s40","s3","s30"), Days: week, Kind: alloc.Away{}})
 try("past", "2009-08-20", alloc.Rule{Who: alloc.IDs("s40"), Days: week, Kind: alloc.Away{}})
 try("late", "2009-08-25", alloc.Rule{Who: alloc.IDs("s40"), Days: alloc.DateRange(date("2009-08-26"),date("2009-08-31")), Kind: alloc.Never{}})
 try("soft", "2009-08-15", alloc.Rule{Who: alloc.IDs("s40"), Days: week, Kind: alloc.Away{}, Weight: 3})
 try("escort", "2009-08-15", alloc.Rule{Who: alloc.IDs("new"), Kind: alloc.Together{With: alloc.IDs("intermediate")}})
 t0 := time.Now(); rs := must(alloc.Replacements(context.Background(), p, old, old[500])); n:=0; for _,r := range rs { if r.BarredBy==nil {n++} }; fmt.Println(time.Since(t0), len(rs), n)
}
