// The pages work without this script. It makes the verdicts follow each edit, and keeps the work over a reload.
import { announce, byId, post, replace } from "./server.js";
import { bodyOf, fieldsOf, forgetAll, keep, kept } from "./storage.js";

const PAUSE = 250;
const OPENING = ["example", "example-report", "paste", "blank", "clear"];
let timer, latest = 0;

// Each request takes a turn, and only the answer to the latest is shown.
function begin() {
  clearTimeout(timer);
  document.querySelector("main").setAttribute("aria-busy", "true");
  return ++latest;
}

function finish() {
  document.querySelector("main").removeAttribute("aria-busy");
  keepWork();
  announce();
  kept("previous").then((fields) => byId("go-back")?.toggleAttribute("hidden", !fields));
}

const keepWork = () => byId("bench")?.elements.started && keep("bench", fieldsOf(byId("bench")));

function bodyFor(form, button) {
  const body = new FormData(form, button);
  for (const each of document.querySelectorAll("details[data-lazy][open]")) body.append("open", each.id);
  return body;
}

async function follow(turn) {
  const form = byId("bench");
  keepWork();
  const text = await post("/live", bodyFor(form));
  if (turn !== latest || text === null) return;
  const { parts, errors } = JSON.parse(text);
  for (const [id, html] of Object.entries(parts)) replace(byId(id), html);
  for (const slot of form.querySelectorAll("[data-error]")) {
    slot.textContent = errors[slot.dataset.error] ?? "";
    form.elements[slot.dataset.error]?.setAttribute("aria-invalid", slot.textContent !== "");
  }
  finish();
}

// Whatever replaces the device, or many of its cells, keeps the one before it to go back to.
async function submit(form, body, opens = false, mayGoBack = opens) {
  const turn = begin();
  const before = byId("bench")?.elements.started && fieldsOf(byId("bench"));
  if (opens) body.delete("open");
  const text = await post(form.getAttribute("action"), body);
  if (turn !== latest || text === null) return;
  if (before && mayGoBack) keep("previous", before);
  const page = new DOMParser().parseFromString(text, "text/html");
  document.title = page.title;
  replace(document.querySelector("main"), page.querySelector("main").innerHTML, !opens);
  history.replaceState(null, "", byId("bench") ? "/" : "/check");
  if (opens) scrollTo(0, 0);
  finish();
}

function open(form, file) {
  const body = bodyFor(form);
  body.set("upload", file);
  submit(form, body, true);
}

async function press(form, button) {
  if (button?.name === "solve") {
    const place = button.nextElementSibling;
    place.textContent = "Searching…";
    place.innerHTML = (await post("/passing", bodyFor(form, button))) ?? "";
    return;
  }
  if (button?.value === "clear") {
    if (!confirm("Remove your device and your drafts from this browser?")) return;
    await forgetAll();
  }
  const opens = OPENING.includes(button?.value);
  await submit(form, bodyFor(form, button), opens, opens && button.value !== "clear");
  if (button?.value === "add-row") [...document.querySelectorAll(".grid .of-name input")].at(-1).focus();
}

document.addEventListener("input", ({ target }) => {
  if (target.form?.id !== "bench" || target.matches("[data-quiet], [data-submits]")) return;
  const turn = begin();
  timer = setTimeout(() => follow(turn), PAUSE);
});

document.addEventListener("change", ({ target }) => {
  if (target.files?.length) open(target.form, target.files[0]);
  else if (target.matches("[data-submits]")) submit(target.form, bodyFor(target.form));
});

document.addEventListener("submit", (event) => {
  if (event.target.method !== "post" || event.submitter?.name === "kind") return;
  event.preventDefault();
  press(event.target, document.activeElement.id === "new_position" ? byId("add-position") : event.submitter);
});

// The steps of a result are fetched when it is opened.
document.addEventListener("toggle", ({ target }) => {
  if (target.open && target.matches("[data-lazy]") && target.querySelector(".pending")) follow(begin());
}, true);

document.addEventListener("paste", (event) => {
  const { target } = event, text = event.clipboardData.getData("text/plain");
  if (!target.matches?.(".grid input") || !/[\t\n]/.test(text.replace(/\r?\n$/, ""))) return;
  event.preventDefault();
  const body = bodyFor(target.form);
  body.set("pasted", text);
  body.set("action", target.name.replace("row:", "paste-cells:"));
  submit(target.form, body, false, true);
});

document.addEventListener("click", async ({ target }) => {
  if (target.id === "go-back") submit(byId("bench"), bodyOf(await kept("previous")), true);
});

document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  if (!byId("upload") || !event.dataTransfer.files.length) return;
  event.preventDefault();
  open(byId("upload").form, event.dataTransfer.files[0]);
});

const earlier = byId("bench") && !byId("bench").elements.started && (await kept("bench"));
if (earlier && !latest) submit(byId("bench"), bodyOf(earlier));
