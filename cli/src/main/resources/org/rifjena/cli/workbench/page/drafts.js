// What has been typed, kept over a reload. Each tab has its own. A browser may refuse storage, or have none left.

export function recall(name) {
  try {
    return JSON.parse(sessionStorage.getItem(name));
  } catch {
    return null;
  }
}

export function keep(name, value) {
  try {
    sessionStorage.removeItem(name);
    sessionStorage.setItem(name, JSON.stringify(value));
  } catch {
    // The text is still in its editor.
  }
}
