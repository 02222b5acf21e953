/* eslint-disable @typescript-eslint/no-explicit-any -- tests look into answers of any shape */
export interface Answer {
  status: number;
  headers: Headers;
  /** Parsed when it is JSON, else the text. */
  body: any;
}

/** Calls a route. A path without a leading slash is under `/api/v1/`; a token of `null` sends none. */
export async function callApi(
  url: string,
  method: string,
  path: string,
  body?: unknown,
  token?: string | null,
): Promise<Answer> {
  const response = await fetch(url + (path.startsWith('/') ? path : `/api/v1/${path}`), {
    method,
    headers: {
      ...(token && { authorization: `Bearer ${token}` }),
      ...(body !== undefined && { 'content-type': 'application/json' }),
    },
    body: body === undefined ? undefined : JSON.stringify(body),
  });
  const text = await response.text();
  const json = text && /json/.test(response.headers.get('content-type') ?? '');
  return { status: response.status, headers: response.headers, body: json ? JSON.parse(text) : text };
}

/** The body of an answer that a test's set-up relies on. */
export function succeeded({ status, body }: Answer) {
  if (status >= 300) throw new Error(`Set-up failed with ${status}: ${JSON.stringify(body)}`);
  return body;
}

export const issuerPath = (did: string, action = '') => `issuers/${encodeURIComponent(did)}${action && `/${action}`}`;
