// Turns the marks into lines for the study file, and keeps the bar that says what is picked and marked.

const lines = document.getElementById("lines");
const reason = document.getElementById("reason");

/** JSON's strings are YAML's too, once the characters that YAML forbids or folds are escaped. */
function quoted(text) {
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(/[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g, escaped);
}

/** The selections that together match exactly the marked points of one source. */
function selections(source) {
  const chosen = source.points.filter((point) => marked[point]);
  const name = `source: ${quoted(source.name)}`;
  if (!chosen.length) return [];
  if (chosen.length === source.points.length) return [name];
  const keptRows = new Set(source.points.filter((point) => !marked[point]).map((point) => data.rows[point]));
  const sharesItsRow = (point) => keptRows.has(data.rows[point]);
  const rows = new Set(chosen.filter((point) => !sharesItsRow(point)).map((point) => quoted(data.rows[point])));
  const byState = chosen.filter(sharesItsRow).map((point) => {
    const known = Object.entries(data.states).filter(([, values]) => Number.isFinite(values[point]));
    const limits = known.map(([key, values]) => `${key}: [${values[point]}, ${values[point]}]`);
    return [name, `row: ${quoted(data.rows[point])}`, ...limits].join(", ");
  });
  return [...(rows.size ? [`${name}, row: [${[...rows].join(", ")}]`] : []), ...new Set(byState)];
}

function writeLines() {
  const why = quoted(reason.value.trim() || reason.placeholder);
  const rules = sources.flatMap(selections).map((where) => `  - reason: ${why}\n    where: {${where}}\n`);
  // The empty first line keeps them off the last line of a file that does not end in a newline.
  lines.value = rules.length ? `\nleave_out:\n${rules.join("")}` : "";
}

async function copyLines() {
  let copied = true;
  try {
    await navigator.clipboard.writeText(lines.value);
  } catch {
    lines.select();
    copied = document.execCommand("copy");
  }
  document.getElementById("copied").textContent = copied ? "Copied. Paste them at the end of the study." : "The lines are selected: copy them with the keys.";
}

function letGo() {
  picked.clear();
  hideTip();
  changed();
}

const pickedPoints = () => [...picked].flatMap((number) => sources[number].points);
const ACTIONS = {
  copy: copyLines,
  "let-go": letGo,
  "mark-picked": () => mark(pickedPoints(), true),
  unmark: () => {
    marked.fill(0);
    changed();
  },
};
for (const one of document.querySelectorAll("[data-action]")) one.onclick = ACTIONS[one.dataset.action];
reason.oninput = writeLines;
addEventListener("keydown", (event) => event.key === "Escape" && letGo());

listeners.push(writeLines, () => {
  const count = marked.reduce((sum, one) => sum + one, 0);
  const names = [...picked].map((number) => sources[number].name).join(", ");
  document.getElementById("picked-names").textContent = `${names} (${counted(pickedPoints().length, "point")})`;
  document.getElementById("marked-count").textContent = `${counted(count, "point")} marked`;
  document.getElementById("copied").textContent = "";
  document.getElementById("of-picked").hidden = !picked.size;
  document.getElementById("of-marked").hidden = !count;
  document.getElementById("bar").hidden = !picked.size && !count;
  for (const one of document.querySelectorAll("#marks [data-action]")) one.disabled = !count;
});
changed();
