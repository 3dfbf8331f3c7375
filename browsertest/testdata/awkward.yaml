# Names that would be markup, a holiday, a broken wish and seven shifts that lack someone.
name: </title><h2>Ward & co
start: 2026-03-02
end: 2026-03-08
holidays: [2026-03-05]
periods: [{id: day, start: "07:00", end: "19:00"}]
units: [{id: '"><iframe>', name: </script><script>faults.push(2)</script>}]
physicians:
  - {id: '" onfocus="faults.push(3)', name: <img src=x onerror="faults.push(1)">}
  - {id: joão, name: João da Conceição}
demand: [{need: 3, under: 10}]
rules: [{name: <b>No Mondays, kind: never, who: [joão], days: [mon], weight: 1}]
