// The form for an old screw's sizes, with the drawing that follows them.

import { api, Latest } from "./api.js";
import { allLines, changeLine, hasLength, lineOf } from "./basket.js";
import { byId, fill, folded, h } from "./dom.js";
import { asTexts, fields, FormReader, setFields, typedFigure } from "./inputs.js";
import { endFields, knownIn, LENGTH, NUT, NUT_FACES, rarerEndFields, SIDES, withoutKnown } from "./known.js";
import { current, go, href } from "./route.js";
import { Sheet, sheetButton } from "./sheet.js";
import { capital, label } from "./words.js";

const PAUSE_MS = 500;
const form = byId("measure-form");
const sheet = new Sheet(byId("measure-sheet"));
const decoding = new Latest();
let source = null;
let timer;

/** The enquiry's line that the form was opened for, if it still stands in that place. */
function lineIn(route) {
  const line = allLines()[route.line - 1];
  return line?.code === route.code ? line : null;
}

/** An end that the line leaves to a drawing stays so until it is measured. */
function knownFor(line, texts) {
  const { known } = knownIn(texts);
  const open = SIDES.filter((side) => line?.measured?.[side]?.role === "to_drawing");
  if (!open.length) return known;
  return {
    ...known,
    measured: { ...Object.fromEntries(open.map((side) => [side, line.measured[side]])), ...known.measured },
  };
}

function use(texts) {
  const line = lineIn(current());
  if (!line) return go({ ...withoutKnown(current()), view: null, line: null, match: null, vendor: null, ...texts });
  changeLine(line, knownFor(line, texts));
  go({ view: "enquiry" });
}

function redraw() {
  clearTimeout(timer);
  const reader = new FormReader(form);
  const texts = asTexts(reader.values());
  if (!source) return;
  if (!reader.mark(byId("measure-problem"))) return sheet.say("Mend the marked figure to see the drawing.");
  const line = { ...lineOf(source), ...knownFor(lineIn(current()), texts) };
  if (!hasLength(line)) return sheet.say("Give the overall length to see the drawing.");
  sheet.show(line, sheetButton(line, source.canonical ?? source.input, { title: "Enlarge", isZoomed: true }));
}

export function showMeasure(route) {
  const length = form.elements[LENGTH.name];
  source = null;
  fill(byId("measure-code"), route.code);
  byId("measure-back").href = href(lineIn(route) ? { view: "enquiry" } : { ...route, view: null, line: null });
  setFields(form, route);
  sheet.say("Drawing…");
  decoding.run(
    (signal) => api.decode(route.code, signal),
    (decoded) => {
      const { ownLength } = lineOf((source = decoded));
      length.readOnly = Boolean(ownLength) && !length.value;
      length.placeholder = ownLength ? `${typedFigure(ownLength)}, by the code` : "";
      redraw();
    },
    (problem) => sheet.say(problem.message),
  );
}

export function startMeasure() {
  const end = (side) =>
    h(
      "fieldset",
      { "data-names": true },
      h("legend", {}, capital(label(side))),
      fields(...endFields(side)),
      folded("Flats, and the places of groove and keyway", fields(...rarerEndFields(side))),
    );
  fill(
    byId("measure-fields"),
    h("div", { class: "pair" }, fields(LENGTH, NUT_FACES)),
    folded("The nut's sizes, if its code is not known", fields(...NUT)),
    SIDES.map(end),
  );
  form.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(redraw, PAUSE_MS);
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    clearTimeout(timer);
    const reader = new FormReader(form);
    const texts = asTexts(reader.values());
    if (reader.report(byId("measure-problem"))) use(texts);
  });
}
