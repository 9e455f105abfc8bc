// Ask the server, and show its answer without losing the focus.
export const byId = (id) => document.getElementById(id);

export async function post(url, body) {
  const failure = byId("failure");
  try {
    const answer = await fetch(url, { method: "POST", body });
    if (!answer.ok) throw new Error((await answer.json()).problems[0].message);
    failure.hidden = true;
    return await answer.text();
  } catch (error) {
    failure.textContent = `The page is not up to date: ${error.message}.`;
    failure.hidden = false;
    return null;
  }
}

export function replace(element, html, keepsOpen = true) {
  const open = keepsOpen ? [...element.querySelectorAll("details[open][id]")].map((each) => each.id) : [];
  const scrolled = [...element.querySelectorAll(".scrolls, #results")].map((each) => [each.scrollLeft, each.scrollTop]);
  const focused = document.activeElement;
  element.innerHTML = html;
  for (const id of open) if (byId(id)) byId(id).open = true;
  if (keepsOpen) element.querySelectorAll(".scrolls, #results").forEach((each, place) => each.scrollTo(...(scrolled[place] ?? [0, 0])));
  const successor = byId(focused.id) ?? byId(focused.parentElement?.id)?.querySelector("summary");
  if (!focused.isConnected) (successor ?? element.querySelector("summary, h1"))?.focus({ preventScroll: true });
}

// Tell a screen reader what has changed.
export function announce() {
  const said = [...document.querySelectorAll("[data-status]")].map((each) => each.textContent);
  if (byId("status")) byId("status").textContent = said.join("; ");
}
