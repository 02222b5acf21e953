import type { ClientMetadata } from 'oidc-provider';
import { CLI_CLIENT_IDS, PORTAL_CLIENT_ID } from '../realm/realm.js';

/** All are public: neither a browser nor a command can keep a secret. */
export function clientsOf(publicUrl: string): ClientMetadata[] {
  return [
    {
      client_id: PORTAL_CLIENT_ID,
      grant_types: ['authorization_code', 'refresh_token'],
      response_types: ['code'],
      response_modes: ['query'],
      redirect_uris: [`${publicUrl}/signed-in`],
      post_logout_redirect_uris: [`${publicUrl}/`],
    },
    ...CLI_CLIENT_IDS.map((id) => ({
      client_id: id,
      grant_types: ['urn:ietf:params:oauth:grant-type:device_code', 'refresh_token'],
      response_types: [],
      redirect_uris: [],
    })),
  ];
}
