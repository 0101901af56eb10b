// What the user knows besides the code: a length, and sizes measured off the old screw. They travel in the link.

import { readFigure, typedFigure } from "./inputs.js";
import { capital, figure, label, listed } from "./words.js";

export const LENGTH = { name: "overall_length_mm", title: "Overall length, mm" };
export const NUT_FACES = {
  name: "nut_faces",
  title: "The nut's flange faces",
  choices: [
    ["", "Not given"],
    ["left_end", "The left end"],
    ["right_end", "The right end"],
  ],
};
export const NUT = [
  { name: "body_diameter_mm", title: "Body diameter" },
  { name: "flange_diameter_mm", title: "Flange diameter" },
  { name: "length_mm", title: "Nut length" },
  { name: "bolt_circle_mm", title: "Bolt circle" },
  { name: "bolt_hole_mm", title: "Bolt hole" },
  { name: "hole_count", title: "Hole count", whole: true },
  { name: "nose_thread", title: "Nose thread", text: true },
];
export const SIDES = ["left_end", "right_end"];
const END = [
  { name: "bearing_seat_mm", title: "Bearing seat Ø" },
  { name: "bearing_seat_length_mm", title: "Seat length" },
  { name: "bearing_seat_fit", title: "Seat fit", text: true, example: "h6" },
  { name: "locknut_thread", title: "Locknut thread", text: true, example: "M12x1" },
  { name: "locknut_thread_length_mm", title: "Thread length" },
  { name: "circlip_groove_mm", title: "Circlip groove" },
  { name: "drive_diameter_mm", title: "Drive journal Ø" },
  { name: "drive_length_mm", title: "Journal length" },
  { name: "drive_fit", title: "Journal fit", text: true, example: "h7" },
  { name: "keyway_width_mm", title: "Keyway width" },
  { name: "keyway_length_mm", title: "Keyway length" },
  { name: "keyway_depth_mm", title: "Keyway depth" },
  { name: "length_mm", title: "Length of the whole end (0 if it is only cut off)", zero: true, wide: true },
];
const RARER = [
  { name: "circlip_groove_width_mm", title: "Groove width" },
  { name: "circlip_groove_at_mm", title: "Shoulder to groove's far wall" },
  { name: "keyway_at_mm", title: "End face to keyway" },
  { name: "flats_count", title: "Number of flats", whole: true },
  { name: "flats_width_mm", title: "Width at the flats" },
  { name: "flats_length_mm", title: "Length of the flats" },
];

const atSide = (side, fields) => fields.map((it) => ({ ...it, name: `${side}.${it.name}` }));
export const endFields = (side) => atSide(side, END);
export const rarerEndFields = (side) => atSide(side, RARER);
const ALL = [LENGTH, NUT_FACES, ...NUT, ...SIDES.flatMap((side) => atSide(side, [...END, ...RARER]))];

/** The route without them. */
export const withoutKnown = (route) =>
  Object.fromEntries(Object.entries(route).filter(([name]) => !ALL.some((it) => it.name === name)));

/** The route's figures as the fields of a request, and the `faults` of those that cannot be read. */
export function knownIn(route) {
  const [given, faults] = [{}, []];
  for (const { name, text, choices, zero, whole } of ALL.filter(({ name }) => route[name])) {
    const { value, fault } =
      text || choices ? { value: route[name] } : readFigure(route[name], { positive: !zero, whole });
    const [outer, inner] = name.split(".");
    if (fault) faults.push(`${capital(name.split(".").map(label).join(", "))}: ${fault}`);
    else given[outer] = inner ? { ...given[outer], [inner]: value } : value;
  }
  const { overall_length_mm, ...measured } = given;
  return { known: { overall_length_mm, measured: Object.keys(measured).length ? measured : undefined }, faults };
}

/** The other way round: the route that looks up a line of the enquiry. */
export function routeOf({ code, overall_length_mm, measured }) {
  const given = { overall_length_mm, ...measured };
  const text = ({ name }) => [name, typedFigure(name.split(".").reduce((outer, inner) => outer?.[inner], given))];
  return { code, ...Object.fromEntries(ALL.map(text)) };
}

/** Empty where nothing is known. */
export function knownWords({ overall_length_mm: length, measured = {} }) {
  const words = [
    length && `a length of ${figure(LENGTH.name, length)}`,
    NUT.some(({ name }) => name in measured) && "the nut's sizes",
    ...SIDES.map((side) => side in measured && `the ${label(side)}`),
    measured.nut_faces && "the way the nut faces",
  ];
  return listed(words.filter(Boolean));
}
