import { CeError } from '../ce-error.js';
import type { Credentials } from '../registry/client.js';

export function credentialsFor(url: string): Promise<Credentials> {
  const token = process.env.CE_TOKEN?.trim();
  if (!token) throw new CeError('not_signed_in', `You are not signed in to ${url}. Run "ce login", or set CE_TOKEN.`);
  return Promise.resolve({
    token: () => Promise.resolve(token),
    replace: () => Promise.reject(new CeError('not_signed_in', `${url} does not accept the token in CE_TOKEN.`)),
  });
}
