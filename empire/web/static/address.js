// Where the page is: #/ for the start, and #/FILE/PAGE in a campaign.

export const addressOf = (file, page = "galaxy") => `#/${encodeURIComponent(file)}/${page}`;

export const goTo = (file, page) => (location.hash = addressOf(file, page));

export const stem = (file) => file.replace(/\.sqlite$/, "");

export function here() {
  const [, file = "", page = ""] = location.hash.split("/");
  try {
    return { file: decodeURIComponent(file), page };
  } catch {
    return { file: "", page: "" };
  }
}
