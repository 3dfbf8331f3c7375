package plan

import (
	"context"

	"github.com/escala/escala/alloc/internal/optimise"
	"github.com/escala/escala/alloc/internal/prim"
)

func (s *solver) prove(ctx context.Context, round int64) {}

func (s *solver) proveNearest(ctx context.Context, round int64) int64 { return 0 }

func (s *solver) resolve(context.Context, optimise.Part) (prim.Roster, int64) { return nil, 1 }
