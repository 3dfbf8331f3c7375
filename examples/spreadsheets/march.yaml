# A month whose lists are spreadsheets. From this folder:
#
#   escala solve march.yaml -o march.xlsx -o march.html
#   escala solve april.yaml -o april.xlsx
version: 1
name: Paediatrics, March 2026
start: 2026-03-01
end: 2026-03-31
timezone: America/Manaus
holidays: [2026-03-19]
periods:
  - {id: day, start: "07:00", end: "19:00"}
  - {id: night, start: "19:00", end: "07:00"}
units: units.csv
physicians: staff.xlsx
demand: demand.csv
rules:
  - {name: A day off after a night, kind: rest, periods: [night], hours: 24}
  - {name: No double shifts, kind: count, per: day, max: 1}
  - {name: 60 hours in any 7 days, kind: count, of: hours, window: 7, max: 60}
  - {name: Seniors on ICU nights, kind: only, who: [senior], units: [icu], periods: [night]}
  - {name: Inês is on leave, kind: away, who: [inês], days: [2026-03-09..2026-03-13]}
  - {name: Fair loads, kind: balance, weight: 10}
  - {name: Fair weekends, kind: balance, days: [weekend, holiday], weight: 5}
  - {name: Rui prefers no Fridays, kind: never, who: [rui], days: [fri], weight: 2}
