// The work is kept in the browser's own database, which has room for a whole report. The server keeps nothing.
const STORE = "work";

const finished = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function inStore(mode, act) {
  try {
    const opening = indexedDB.open("rfrules");
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    const transaction = (await finished(opening)).transaction(STORE, mode);
    const committed = new Promise((resolve) => (transaction.oncomplete = transaction.onabort = resolve));
    const result = await finished(act(transaction.objectStore(STORE)));
    await committed;
    return result;
  } catch {
    return undefined; // A browser may refuse to store anything. The pages still work then.
  }
}

export const kept = (key) => inStore("readonly", (store) => store.get(key));
export const keep = (key, value) => inStore("readwrite", (store) => store.put(value, key));
export const forget = (key) => inStore("readwrite", (store) => store.delete(key));
export const forgetAll = () => inStore("readwrite", (store) => store.clear());

// The fields of a form as pairs that can be stored, and back.
export const fieldsOf = (form) => [...new FormData(form)].filter(([, value]) => typeof value === "string");

export function bodyOf(fields) {
  const body = new FormData();
  for (const [name, value] of fields) body.append(name, value);
  return body;
}
