// The page's side of the API. It streams with fetch, since EventSource cannot send a token.
import type { AnalysisJob, JobEvent, ResultLine } from "../service/api-types.js";

export class NeedsToken extends Error {}

const TOKEN_KEY = "tabiya-token";

export const useToken = (token: string) => sessionStorage.setItem(TOKEN_KEY, token);

async function call(
  method: string,
  url: string,
  body?: object,
  signal?: AbortSignal,
): Promise<Response> {
  const token = sessionStorage.getItem(TOKEN_KEY);
  const headers = {
    ...(token && { authorization: `Bearer ${token}` }),
    ...(body && { "content-type": "application/json" }),
  };
  const response = await fetch(url, {
    method,
    headers,
    body: JSON.stringify(body),
    signal,
    keepalive: method === "DELETE",
  }).catch(() => {
    throw new Error("The service cannot be reached. Is it still running?");
  });
  if (response.ok) return response;
  if (response.status === 401) throw new NeedsToken(token ? "That token was not accepted." : "");
  const reasons = Object.values(await response.json().catch(() => ({}))).flat();
  throw new Error(reasons.join(": ") || `The service answered with status ${response.status}.`);
}

async function* eventsOf(response: Response): AsyncGenerator<JobEvent> {
  const reader = (response.body as ReadableStream).pipeThrough(new TextDecoderStream()).getReader();
  let partial = "";
  const read = () => reader.read().catch(() => ({ done: true, value: "" }));
  for (let chunk = await read(); !chunk.done; chunk = await read()) {
    const lines = (partial + chunk.value).split("\n");
    partial = lines.pop() as string;
    for (const line of lines) if (line.startsWith("data: ")) yield JSON.parse(line.slice(6));
  }
}

/** Runs a job to its end. Aborting cancels it, so that it does not hold up a worker. */
export async function analyze(
  job: AnalysisJob,
  signal: AbortSignal,
  onProgress?: (lines: ResultLine[]) => void,
): Promise<ResultLine[]> {
  // The submission itself is never aborted: without its id, the job could not be cancelled.
  const { id } = await (await call("POST", "analyze", job)).json();
  const cancel = () => void call("DELETE", `analysis?id=${id}`).catch(() => {});
  if (signal.aborted) cancel();
  signal.addEventListener("abort", cancel);
  try {
    for await (const event of eventsOf(
      await call("GET", `analysis/events?id=${id}`, undefined, signal),
    )) {
      signal.throwIfAborted();
      if (event.status === "done") return event.result;
      if (event.status === "failed") throw new Error(`The analysis failed: ${event.error}`);
      if (event.status === "cancelled") throw new Error("The analysis was cancelled.");
      if (event.progress) onProgress?.(event.progress);
    }
    throw new Error("The connection to the service was lost.");
  } finally {
    signal.removeEventListener("abort", cancel);
  }
}
