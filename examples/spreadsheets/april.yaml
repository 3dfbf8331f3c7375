# The month after march.yaml. Solve that first: its roster is the history here, so
# rest and weekly hours hold across the turn of the month.
version: 1
name: Paediatrics, April 2026
start: 2026-04-01
end: 2026-04-30
timezone: America/Manaus
holidays: [2026-04-03, 2026-04-21]
periods:
  - {id: day, start: "07:00", end: "19:00"}
  - {id: night, start: "19:00", end: "07:00"}
units: units.csv
physicians: staff.xlsx
demand: demand.csv
history: march.xlsx
rules:
  - {name: A day off after a night, kind: rest, periods: [night], hours: 24}
  - {name: No double shifts, kind: count, per: day, max: 1}
  - {name: 60 hours in any 7 days, kind: count, of: hours, window: 7, max: 60}
  - {name: Seniors on ICU nights, kind: only, who: [senior], units: [icu], periods: [night]}
  - {name: Fair loads, kind: balance, weight: 10}
  - {name: Fair weekends, kind: balance, days: [weekend, holiday], weight: 5}
  - {name: Rui prefers no Fridays, kind: never, who: [rui], days: [fri], weight: 2}
