import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';

export function organizationRecord(ctid: string, name: string, more: object = {}) {
  return {
    '@context': 'https://credreg.net/ctdl/schema/context/json',
    '@type': 'ceterms:CredentialOrganization',
    'ceterms:ctid': ctid,
    'ceterms:name': { 'en-US': name },
    'ceterms:subjectWebpage': 'https://college.example',
    ...more,
  };
}

/** Answers `/resources/{ctid}` as the Credential Registry does. */
export async function startCredentialRegistry() {
  const answers = new Map<string, RequestListener | object>();
  const server = createServer((request, response) => {
    const answer = answers.get(request.url!.replace(/.*\/resources\//, '').toLowerCase());
    if (typeof answer === 'function') return answer(request, response);
    response.writeHead(answer ? 200 : 404, { 'content-type': 'application/json' });
    response.end(JSON.stringify(answer ?? { errors: ['Resource not found'] }));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    serve: (ctid: string, answer: RequestListener | object) => void answers.set(ctid, answer),
    remove: (ctid: string) => void answers.delete(ctid),
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}
