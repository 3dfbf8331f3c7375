"use strict";
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
const people = all("#loads li").map((li) => ({
  number: li.dataset.person,
  words: [fold(li.dataset.name), fold(li.dataset.id)],
}));
const filter = document.getElementById("filter");

function matching(query) {
  // Someone who types s1 does not want s10 as well.
  const exact = people.filter((person) => person.words.includes(query));
  if (exact.length && /\d$/.test(query)) return exact;
  const typed = query.split(/\s+/);
  return people.filter((person) => typed.every((part) => person.words.some((word) => word.includes(part))));
}

function apply() {
  const query = fold(filter.value);
  const shown = new Set(matching(query).map((person) => person.number));
  const unmatched = (element) => query !== "" && !element.querySelector("[data-person]:not([hidden])");
  for (const element of all("[data-person]")) element.hidden = !shown.has(element.dataset.person);
  for (const element of all("[data-group], .day p")) element.hidden = unmatched(element);
  for (const day of all(".day")) day.classList.toggle("unmatched", unmatched(day));
  document.body.classList.toggle("filtered", query !== "");
  document.getElementById("matches").value = query ? shown.size + " of " + people.length : "";
}

filter.hidden = false;
filter.addEventListener("input", apply);
