// The form that says what to fit. What the user has not chosen follows from the model and the data.
import { $, el, fill, offer } from "./dom.js";
import { dateOf, dayOf, typed } from "./format.js";

/** In a model that marks nothing as fitted, these are ticked to begin with. */
const USUAL = ["N", "R0", "beta", "I0", "E0"];

function choices(form, { outline, reading, columns }) {
  const overlaps = outline.start && outline.start <= reading.last && dayOf(outline.start, reading.first) < outline.days;
  // A list of cases, or a table with a column per date, has no column of counts for a model to name.
  const unnamed = !reading.count && outline.observed.length === 1;
  const speaks = unnamed || (outline.observed.length > 0 && outline.observed.every((name) => columns.includes(name)));
  const quantities = [...outline.flows, ...outline.compartments];
  const valid = (form.mean === "" && outline.observed.length > 0) || quantities.includes(form.mean);
  return {
    start: form.start ?? (overlaps ? outline.start : dateOf(reading.first, -1)),
    days: form.days ?? String(outline.days),
    mean: valid ? form.mean : speaks ? "" : (outline.infections[0] ?? quantities[0]),
    group: reading.groups.includes(form.group) ? form.group : reading.groups[0],
    method: form.method ?? "bayes",
  };
}

const candidates = (outline) => outline.sliders.filter((slider) => slider.kind === "parameter" && !outline.fitted.includes(slider.name));

function estimate(form, outline, slider) {
  const wide = slider.value >= 10 && !slider.day;
  return {
    on: outline.fitted.length === 0 && USUAL.includes(slider.name),
    lower: wide ? slider.value / 1000 : slider.min,
    upper: wide ? slider.value * 100 : slider.max,
    ...form.estimates?.[slider.name],
  };
}

function estimateRow(form, outline, slider) {
  const { name } = slider;
  const now = estimate(form, outline, slider);
  const bound = (side) =>
    el("input", { type: "number", step: "any", required: true, value: typed(now[side]), disabled: !now.on, "aria-label": `${side} bound of ${name}` });
  const [tick, lower, upper] = [el("input", { type: "checkbox", checked: now.on }), bound("lower"), bound("upper")];
  const onchange = () => {
    lower.disabled = upper.disabled = !tick.checked;
    (form.estimates ??= {})[name] = { on: tick.checked, lower: lower.valueAsNumber, upper: upper.valueAsNumber };
  };
  return el("div", { className: "estimate", onchange }, el("label", { className: "check", title: slider.note }, tick, name), lower, upper);
}

export function showFitForm(form, subject) {
  const { outline, reading } = subject;
  const fields = $("fit-form").elements;
  const now = choices(form, subject);
  offer(fields.group, reading.groups.map((name) => [name]), now.group);
  $("fit-group-field").hidden = reading.groups.length < 2;
  offer(
    fields.mean,
    [
      ...(outline.observed.length ? [["", `What the model says: ${outline.observed.join(", ")}`]] : []),
      ...outline.flows.map((name) => [name, `People through the flow ${name}`]),
      ...outline.compartments.map((name) => [name, `People in ${name}`]),
    ],
    now.mean,
  );
  for (const name of ["start", "days", "method"]) fields[name].value = now[name];
  const given = (name) =>
    el(
      "div",
      { className: "estimate" },
      el("label", { className: "check" }, el("input", { type: "checkbox", checked: true, disabled: true }), name),
      el("span", { className: "hint" }, "as the model bounds it"),
    );
  fill($("fit-parameters"), outline.fitted.map(given), candidates(outline).map((slider) => estimateRow(form, outline, slider)));
}

/** The form's choices, with the amendment that makes the model say them; null if it already does. */
export function plan(form, subject) {
  const { outline, reading } = subject;
  const now = choices(form, subject);
  const ranges = candidates(outline)
    .map((slider) => [slider.name, estimate(form, outline, slider)])
    .filter(([, { on }]) => on)
    .map(([name, { lower, upper }]) => [name, [lower, upper]]);
  const same = now.start === outline.start && +now.days === outline.days && ranges.length === 0 && !now.mean;
  const observe = now.mean ? { [reading.count ?? "cases"]: now.mean } : {};
  return { ...now, amend: same ? null : { start: now.start, days: +now.days, ranges: Object.fromEntries(ranges), observe } };
}
