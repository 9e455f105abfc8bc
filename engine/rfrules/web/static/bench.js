// The pages work without this script. It makes the verdicts follow each edit, and keeps the work over a reload.
import { announce, byId, post, replace } from "./server.js";
import { bodyOf, fieldsOf, keep, kept } from "./storage.js";

let timer, latest = 0;

function finish() {
  byId("results")?.removeAttribute("aria-busy");
  if (byId("bench")) keep("bench", fieldsOf(byId("bench")));
  announce();
}

function begin() {
  clearTimeout(timer);
  byId("results")?.setAttribute("aria-busy", "true");
  return ++latest;
}

async function follow(form, turn) {
  const text = await post("/live", new FormData(form));
  if (turn !== latest || text === null) return;
  const { parts, errors } = JSON.parse(text);
  for (const [id, html] of Object.entries(parts)) replace(byId(id), html);
  for (const slot of form.querySelectorAll("[data-error]")) {
    slot.textContent = errors[slot.dataset.error] ?? "";
    form.elements[slot.dataset.error].setAttribute("aria-invalid", slot.textContent !== "");
  }
  finish();
}

async function submit(form, button, body = new FormData(form, button)) {
  const turn = begin(), opens = form.elements.upload.value || ["example", "paste"].includes(button?.value);
  const text = await post(form.getAttribute("action"), body);
  if (turn !== latest || text === null) return;
  const page = new DOMParser().parseFromString(text, "text/html");
  document.title = page.title;
  replace(document.querySelector("main"), page.querySelector("main").innerHTML, opens ? ["start"] : []);
  if (button?.value === "add-row") document.querySelector(".grid tr:last-child input").focus();
  finish();
}

document.addEventListener("input", ({ target }) => {
  if (target.form?.id !== "bench" || target.matches("[data-quiet], [data-submits]")) return;
  const turn = begin();
  timer = setTimeout(() => follow(byId("bench"), turn), 250);
});

document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-submits]")) submit(target.form);
});

document.addEventListener("submit", async (event) => {
  const { target: form, submitter: button } = event;
  if (form.method !== "post" || button?.name === "kind") return;
  event.preventDefault();
  if (button?.name !== "solve") return submit(form, button);
  const place = button.nextElementSibling;
  place.textContent = "Searching…";
  place.innerHTML = (await post("/passing", new FormData(form, button))) ?? "";
});

document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  const upload = byId("upload");
  if (!upload || !event.dataTransfer.files.length) return;
  event.preventDefault();
  upload.files = event.dataTransfer.files;
  submit(upload.form);
});

const earlier = byId("bench") && (await kept("bench"));
if (earlier && !latest) submit(byId("bench"), null, bodyOf(earlier));
