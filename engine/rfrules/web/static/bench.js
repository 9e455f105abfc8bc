// The pages work without this script. It makes the verdicts follow each edit, and keeps the focus where it was.
"use strict";
const byId = (id) => document.getElementById(id);
let timer, latest = 0;

async function post(url, body) {
  const failure = byId("failure");
  try {
    const answer = await fetch(url, { method: "POST", body });
    if (!answer.ok) throw new Error((await answer.json()).problems[0].message);
    failure.hidden = true;
    return await answer.text();
  } catch (error) {
    failure.textContent = `The verdicts are not up to date: ${error.message}.`;
    failure.hidden = false;
    return null;
  }
}

function replace(element, html, closed = []) {
  const open = [...element.querySelectorAll("details[open][id]")].map((each) => each.id);
  const focused = document.activeElement;
  element.innerHTML = html;
  for (const id of open) if (byId(id) && !closed.includes(id)) byId(id).open = true;
  if (!focused.isConnected) (byId(focused.id) ?? element.querySelector("summary, h1"))?.focus();
}

function announce() {
  byId("results")?.removeAttribute("aria-busy");
  const said = [...document.querySelectorAll("[data-status]")].map((each) => each.textContent);
  if (byId("status")) byId("status").textContent = said.join("; ");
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
  announce();
}

async function submit(form, button) {
  const turn = begin(), opens = form.elements.upload.value || ["example", "paste"].includes(button?.value);
  const text = await post(form.getAttribute("action"), new FormData(form, button));
  if (turn !== latest || text === null) return;
  const page = new DOMParser().parseFromString(text, "text/html");
  document.title = page.title;
  replace(document.querySelector("main"), page.querySelector("main").innerHTML, opens ? ["start"] : []);
  if (button?.value === "add-row") document.querySelector(".grid tr:last-child input").focus();
  announce();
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
