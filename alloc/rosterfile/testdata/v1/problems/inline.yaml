version: 1
name: Pediatria, março
start: 2026-03-23
end: 2026-04-05
timezone: Europe/Lisbon
holidays: [2026-04-03]
periods:
  - {id: day, start: "07:00", end: "19:00"}
  - {id: night, name: Noite, groups: [late], start: "19:00", end: "07:00"}
units:
  - {id: uti, name: Terapia intensiva, groups: [complex]}
  - {id: ps, name: Pronto-socorro}
physicians:
  - {id: ana, name: Ana Conceição, groups: [senior, icu]}
  - {id: joão, name: "Sá, João", groups: [senior]}
  - {id: "007", name: Inês Brandão, groups: [senior], quota: 5}
  - {id: "no", name: Noé Araújo, groups: [senior]}
  - {id: rui, name: Rui Gonçalves, share: 0.5}
  - {id: eva, name: Eva Simões}
  - {id: lia, name: Lia Romão, groups: [resident]}
demand:
  - {need: 1, units: [uti]}
  - {units: [ps], periods: [day], need: 1, under: 20, over: 3}
  - {units: [ps], periods: [day], days: [weekend], need: 0, under: 20, over: 3}
history:
  - {date: 2026-03-12, period: day, unit: ps, physician: rui}
  - {date: 2026-03-21, period: day, unit: uti, physician: "007"}
  - {date: 2026-03-22, period: day, unit: uti, physician: "007"}
  - {date: 2026-03-22, period: night, unit: uti, physician: joão}
rules:
  - {name: Seniors at night, kind: only, who: [senior], periods: [late], units: [complex]}
  - {name: Rest, kind: rest, hours: 10.5}
  - {name: Leave, kind: away, who: [ana], days: [2026-03-30..2026-03-31]}
  - {kind: never, who: [rui], days: [fri, not holiday], weight: 5}
  - {name: Teaching, kind: works, who: [eva], days: [tue], periods: [day], weight: 7}
  - {name: Weekly hours, kind: count, of: hours, per: week, max: 47.5, weight: 1}
  - {name: Spaced nights, kind: count, periods: [night], window: 3, max: 2, weight: 4}
  - {name: Fair, kind: balance, who: ["not 007"], slack: 1, carried: {eva: 1}, weight: 2}
  - {name: One Sunday, kind: different, parts: [{days: [2026-03-29]}, {days: [2026-04-05]}], weight: 6}
  - {name: No night after days, kind: not-all, days: [weekday], parts: [{periods: [day]}, {offset: 1, periods: [night]}], weight: 3}
  - {name: Whole weekends, kind: all-or-none, days: [sat], parts: [{offset: 0}, {offset: 1}], weight: 8}
  - {name: Three days running, kind: run, of: days, max: 3, weight: 9}
  - {name: No resident in the UTI, kind: team, who: [resident], units: [uti], days: [weekend], max: 0, weight: 10}
  - {name: Supervised, kind: together, who: [resident], with: [senior], units: [uti], days: [mon], weight: 11}
