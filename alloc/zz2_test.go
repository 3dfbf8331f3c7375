package alloc_test
import ("testing";"time";"context";"fmt";"github.com/escala/escala/alloc";"github.com/escala/escala/internal/casestudy")
func TestZZNear(t *testing.T) {
 for _, p := range []*alloc.Problem{casestudy.AsWorded(), casestudy.Type1()} { for seed := range uint64(2) {
  t0:=time.Now(); res := must(alloc.Solve(context.Background(), p, alloc.WithNearest(), alloc.WithSeed(seed), alloc.WithWorkLimit(5e8)))
  fmt.Println(time.Since(t0), brokenAmount(res.Nearest.Report), res.Nearest.Report.ByRule) } }
}
