// Asking the server.

import { retold } from "./retell.js";

/** A refusal, in words for the player. */
export class Refusal extends Error {
  constructor(message) {
    super(retold(message));
  }
}

const UNREACHABLE =
  "The app's server does not answer. Start `empire serve` again, and open the address that it prints.";

async function request(path, options) {
  const response = await fetch(`/api/${path}`, options).catch((error) => {
    throw error.name === "AbortError" ? error : new Refusal(UNREACHABLE);
  });
  if (response.ok) return response;
  const answer = await response.json().catch(() => ({}));
  throw new Refusal(answer.error ?? "That failed unexpectedly. The terminal that runs the app has the details.");
}

const withQuery = (path, values) =>
  `${path}?${new URLSearchParams(Object.entries(values).filter(([, value]) => (value ?? "") !== ""))}`;

export const get = async (path, values = {}) => (await request(withQuery(path, values))).json();

export const send = (path, body = {}, signal) =>
  request(path, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
    signal,
  });

export const post = async (...details) => (await send(...details)).json();

export const upload = async (path, values, file) =>
  (await request(withQuery(path, values), { method: "POST", body: file })).json();

export const campaignPath = (file, action) => `campaigns/${encodeURIComponent(file)}/${action}`;
