// The page works without this script. It checks the draft after each edit, beside the device of the workbench.
import { announce, byId, post, replace } from "./server.js";
import { bodyOf, forget, keep, kept } from "./storage.js";

const PAUSE = 500;
const draft = byId("draft"), review = byId("review"), base = draft.form.elements.base.value;
const key = `draft ${base}`;
let timer, isChecking = false;

async function withDevice() {
  const device = ((await kept("bench")) ?? []).filter(([name]) => name !== "draft");
  return [...device, ["base", base], ["draft", draft.value]];
}

// A check takes seconds, so only one runs at a time. If the draft has changed meanwhile, another follows.
async function check() {
  if (isChecking) return;
  isChecking = true;
  const checked = draft.value, html = await post("/amend/live", bodyOf(await withDevice()));
  isChecking = false;
  if (checked !== draft.value) return check();
  if (html === null) return;
  replace(review, html);
  review.removeAttribute("aria-busy");
  announce();
}

function checkSoon() {
  review.setAttribute("aria-busy", "true");
  clearTimeout(timer);
  timer = setTimeout(check, PAUSE);
}

draft.addEventListener("input", () => {
  keep(key, draft.value);
  checkSoon();
});

byId("start-over").addEventListener("click", async () => {
  if (!confirm("Discard your changes to this draft?")) return;
  await forget(key);
  draft.value = draft.defaultValue;
  checkSoon();
});

draft.form.addEventListener("submit", async (event) => {
  if (event.submitter?.value !== "use-draft") return;
  event.preventDefault();
  const fields = [...(await withDevice()), ["action", "use-draft"]];
  if (await keep("bench", fields)) return location.assign("/");
  draft.form.action = "/"; // Nothing can be stored, so the draft goes there alone.
  draft.form.append(Object.assign(document.createElement("input"), { type: "hidden", name: "action", value: "use-draft" }));
  draft.form.submit();
});

review.addEventListener("click", (event) => {
  const line = Number(event.target.dataset.line);
  if (!line) return;
  event.preventDefault();
  const lines = draft.value.split("\n"), end = lines.slice(0, line).join("\n").length;
  draft.focus();
  draft.setSelectionRange(end - (lines[line - 1] ?? "").length, end);
  draft.scrollTop = (draft.scrollHeight * (line - 5)) / lines.length;
});

draft.value = (await kept(key)) ?? draft.value;
byId("start-over").hidden = false;
checkSoon();
