import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { sends } from './answers.js';

const API_KEY = 'the-assistant-key-of-the-tests';

export const confirms = sends(200, JSON.stringify({ Successful: true, Messages: null }));

interface PublishRequest {
  PublishForOrganizationIdentifier: string;
  CredentialingAction: { CTID: string; Object: string[]; ActionStatusType: string; EndDate?: string };
}

/** Takes RegistrationActions as the Registry Assistant does. */
export async function startRegistryAssistant() {
  const requests: PublishRequest[] = [];
  const answers = new Map<string, RequestListener>();
  const server = createServer(async (request, response) => {
    if (request.url !== '/assistant/CredentialingAction/publish') return response.writeHead(404).end();
    if (request.headers.authorization !== `ApiToken ${API_KEY}`) return response.writeHead(401).end();
    const body = (await json(request).catch(() => undefined)) as PublishRequest | undefined;
    if (!body) return response.writeHead(400).end();
    requests.push(body);
    (answers.get(body.CredentialingAction.Object[0]!) ?? confirms)(request, response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/assistant`;
  return {
    env: { IIR_ASSISTANT_URL: url, IIR_ASSISTANT_API_KEY: API_KEY },
    requestsFor: (ctid: string) => requests.filter((request) => request.CredentialingAction.Object[0] === ctid),
    /** How actions about this organization are answered from now on. */
    answer: (ctid: string, listener: RequestListener) => void answers.set(ctid, listener),
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}
