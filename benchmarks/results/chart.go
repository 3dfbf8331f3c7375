package main

import (
	"fmt"
	"html"
	"math"
	"strings"
)

const (
	chartWidth, chartHeight = 760, 700
	plotLeft                = 130
	ink, faint              = "#1f2328", "#d8dee4"
)

// canvas collects the elements of an SVG image.
type canvas struct{ strings.Builder }

func (c *canvas) add(format string, args ...any) { fmt.Fprintf(c, format+"\n", args...) }

func (c *canvas) text(x, y float64, anchor, colour, text string) {
	c.add(`<text x="%.0f" y="%.0f" text-anchor="%s" fill="%s">%s</text>`, x, y, anchor, colour, html.EscapeString(text))
}

func (c *canvas) heading(y float64, title, note string) {
	c.add(`<text x="16" y="%.0f" font-size="15" font-weight="bold" fill="%s">%s</text>`, y, ink, html.EscapeString(title))
	c.text(16, y+19, "start", ink, note)
}

func (r *results) chart() string {
	var c canvas
	c.add(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %[1]d %[2]d" width="%[1]d" height="%[2]d" font-family="sans-serif" font-size="12">`,
		chartWidth, chartHeight)
	c.add(`<title>Strategies on the paper's scenarios and on random problems</title>`)
	c.add(`<rect width="100%%" height="100%%" fill="#fff"/>`)
	r.drawScenarios(&c, 28)
	r.drawTransition(&c, 392)
	c.add(`</svg>`)
	return c.String()
}

// drawScenarios is a grid of the runs solved, darker where fewer are.
func (r *results) drawScenarios(c *canvas, top float64) {
	const width, height, gap = 42.0, 27.0, 8.0
	c.heading(top, "Runs solved in the paper's scenarios, of 40", "A frame marks a cell that did not converge in the paper.")
	kinds := map[int]string{1: "quotas alone", 3: "unary constraints", 5: "multiple constraints", 6: "unary and multiple"}
	rowTop := func(row int) float64 { return top + 70 + height*float64(row) + gap*float64(min(row/len(settings), 1)) }
	for row, strategy := range rosterStrategies {
		c.text(plotLeft-10, rowTop(row)+17, "end", ink, strategy)
	}
	x := plotLeft - gap
	for _, s := range scenarios {
		if s.number == 1 {
			x += gap
			c.text(x+2, top+46, "start", ink, kinds[s.table])
		}
		c.text(x+width/2, top+63, "middle", ink, s.String())
		for row, strategy := range rosterStrategies {
			result, frame := r.at(s.benchmark(), strategy), "none"
			if row < len(settings) && !s.published[row].converged() {
				frame = ink
			}
			c.add(`<rect x="%.0f" y="%.0f" width="%.0f" height="%.0f" fill="%s" stroke="%s" stroke-width="1.5"/>`,
				x+2, rowTop(row)+2, width-4, height-4, shade(result["solved/op"]), frame)
			c.text(x+width/2, rowTop(row)+18, "middle", ink, fmt.Sprint(result.solved()))
		}
		x += width
	}
}

// shade is blue when all runs are solved, and else goes from cream to orange.
func shade(share float64) string {
	if share == 1 {
		return "#cfe5f7"
	}
	mix := func(none, most float64) int { return int(none + (most-none)*share) }
	return fmt.Sprintf("#%02x%02x%02x", mix(235, 255), mix(105, 243), mix(30, 220))
}

// drawTransition plots work against tightness, on a logarithmic scale.
func (r *results) drawTransition(c *canvas, top float64) {
	const width, perDecade = 460.0, 68.0
	c.heading(top, "Mean work on random binary problems", "Lower is better. A run stops at 1,000,000.")
	xOf := func(i int) float64 { return plotLeft + width*float64(i)/float64(len(tightnesses)-1) }
	yOf := func(work float64) float64 { return top + 46 + perDecade*(6-math.Log10(max(work, 1e3))) }
	for work := 1e3; work <= 1e6; work *= 10 {
		c.add(`<path d="M%d %.0fh%.0f" stroke="%s"/>`, plotLeft, yOf(work), width, faint)
		c.text(plotLeft-10, yOf(work)+4, "end", ink, figure(work))
	}
	for i, t := range tightnesses {
		c.text(xOf(i), yOf(0)+18, "middle", ink, fmt.Sprint(t, "%"))
	}
	c.text(plotLeft+width/2, yOf(0)+40, "middle", ink, "tightness: the share of pairs of values that a constraint forbids")

	// A dashed line is the solid one of its colour with DV added.
	for n, line := range []struct{ strategy, colour, dashes string }{
		{"none", "#d55e00", "none"}, {"DV", "#d55e00", "6 4"}, {"FC", "#009e73", "none"},
		{"MRV+Grade+FC", "#0072b2", "none"}, {"all", "#0072b2", "6 4"}, {"csp.Solve", ink, "none"},
	} {
		stroke := fmt.Sprintf(`fill="none" stroke="%s" stroke-width="2" stroke-dasharray="%s"`, line.colour, line.dashes)
		var points []string
		for i, t := range tightnesses {
			points = append(points, fmt.Sprintf("%.0f,%.1f", xOf(i), yOf(r.at(randomProblems(t), line.strategy)["work/op"])))
		}
		c.add(`<polyline points="%s" %s/>`, strings.Join(points, " "), stroke)
		y := yOf(1e6) + 22*float64(n)
		c.add(`<path d="M%.0f %.0fh26" %s/>`, plotLeft+width+20, y, stroke)
		c.text(plotLeft+width+54, y+4, "start", ink, line.strategy)
	}
}
